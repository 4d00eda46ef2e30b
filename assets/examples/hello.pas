{ A first conversation. Press F5, then type your answer in the console. }
program hello(input, output);

var
  letter: char;

begin
  write('What is your name? ');

  { eof is true if there is nothing more to read; eoln, at the end of a line. }
  if eof then
    writeln('Hello, stranger!')
  else
  begin
    write('Hello, ');
    while not eoln do
    begin
      read(letter);
      write(letter)
    end;
    writeln('!')
  end
end.
