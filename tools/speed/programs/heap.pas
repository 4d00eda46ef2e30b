{ Builds a balanced tree of 1..n, and takes it apart. }
program heap(input, output);
type link = ^node;
     node = record left, right: link; key: integer end;
var n: integer;

function build(low, high: integer): link;
var p: link;
begin
   p := nil;
   if low <= high then begin
      new(p);
      p^.key := (low + high) div 2;
      p^.left := build(low, p^.key - 1);
      p^.right := build(p^.key + 1, high)
   end;
   build := p
end;

function consume(p: link): integer;
begin
   consume := 0;
   if p <> nil then begin
      consume := p^.key + consume(p^.left) + consume(p^.right);
      dispose(p)
   end
end;

begin
   read(n);
   writeln(consume(build(1, n)):1)
end.
