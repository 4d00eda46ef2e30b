{ Places eight queens on a chess board so that none attacks another.
  It tries each free square of a row, and backs out of dead ends. }
program queens(output);

const
  size = 8;
  twiceSize = 16;

type
  place = 1..size;
  lines = set of 1..twiceSize;

var
  queenIn: array [place] of place; { the column of each row's queen }
  solutions: integer;

procedure printBoard;
var
  row, column: place;
begin
  for row := 1 to size do
  begin
    for column := 1 to size do
      if queenIn[row] = column then
        write(' Q')
      else
        write(' .');
    writeln
  end
end;

{ The sets hold the columns and diagonals that the queens above attack.
  Along a rising diagonal row + column is the same; along a falling one,
  row - column. }
procedure fill(row: place; columns, rising, falling: lines);
var
  column: place;
  up, down: 1..twiceSize;
begin
  for column := 1 to size do
  begin
    up := row + column;
    down := row - column + size;
    if not ((column in columns) or (up in rising) or (down in falling)) then
    begin
      queenIn[row] := column;
      if row < size then
        fill(row + 1, columns + [column], rising + [up], falling + [down])
      else
      begin
        solutions := solutions + 1;
        if solutions = 1 then
          printBoard
      end
    end
  end
end;

begin
  solutions := 0;
  fill(1, [], [], []);
  writeln('This is the first of ', solutions:1, ' solutions.')
end.
