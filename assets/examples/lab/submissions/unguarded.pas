{ Forgets that there may be no numbers. }
program summary(input, output);

var
  count, n, largest, sum: integer;

begin
  count := 0;
  sum := 0;
  largest := -maxint;
  while not eof do
  begin
    readln(n);
    count := count + 1;
    sum := sum + n;
    if n > largest then largest := n
  end;
  writeln('count ', count:1);
  if count >= 0 then
  begin
    writeln('largest ', largest:1);
    writeln('mean ', sum / count:1:3)
  end
end.
