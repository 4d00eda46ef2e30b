{ A program that asks and answers in the console. }
program console(input, output);

var
  number: integer;

begin
  write('Type a number: ');
  readln(number);
  writeln('Twice ', number:1, ' is ', 2 * number:1)
end.
