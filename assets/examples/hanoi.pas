{ The towers of Hanoi: move a tower of discs to another peg, one disc
  at a time, and never put a disc on a smaller one. }
program hanoi(output);

const
  discs = 3;

var
  moves: integer;

{ To move a tower, move the smaller tower on top of it out of the way,
  move its bottom disc, and put the smaller tower back on that. }
procedure moveTower(height: integer; source, target, spare: char);
begin
  if height > 0 then
  begin
    moveTower(height - 1, source, spare, target);
    moves := moves + 1;
    writeln(moves:3, '. Move disc ', height:1, ' from ', source, ' to ', target);
    moveTower(height - 1, spare, target, source)
  end
end;

begin
  moves := 0;
  moveTower(discs, 'A', 'C', 'B');
  writeln(discs:1, ' discs take ', moves:1, ' moves.')
end.
