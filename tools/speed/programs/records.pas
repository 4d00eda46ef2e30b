{ Writes 1..n to a typed file, a record each, and reads them back. }
program records(input, output);
type item = record key: integer; weight: real end;
var f: file of item;
    it: item;
    n, i, sum: integer;
begin
   read(n);
   rewrite(f);
   for i := 1 to n do begin
      it.key := i;
      it.weight := i / 2;
      write(f, it)
   end;
   reset(f);
   sum := 0;
   while not eof(f) do begin
      read(f, it);
      sum := sum + it.key
   end;
   writeln(sum:1)
end.
