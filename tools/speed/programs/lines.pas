{ Writes 1..n to a text file, a line each, and reads them back. }
program lines(input, output);
var f: text;
    n, i, sum: integer;
begin
   read(n);
   rewrite(f);
   for i := 1 to n do writeln(f, i:8, ' is the number');
   reset(f);
   sum := 0;
   while not eof(f) do begin
      readln(f, i);
      sum := sum + i
   end;
   writeln(sum:1)
end.
