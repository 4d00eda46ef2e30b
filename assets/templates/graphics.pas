{ A ball that bounces in a window. Each frame is drawn on the hidden one of
  two screens and then shown, so that nothing flickers. }
program drawing(input, output);

uses graphics;

const
  radius = 30;

var
  x, y, dx, dy: integer;
  hidden: integer;  { the screen that is being drawn on: 1 or 2 }
  er: evtrec;

procedure move;
begin
  if x < radius then dx := abs(dx);
  if x > maxxg - radius then dx := -abs(dx);
  if y < radius then dy := abs(dy);
  if y > maxyg - radius then dy := -abs(dy);
  x := x + dx;
  y := y + dy
end;

procedure draw;
begin
  clear;
  fcolor(black);
  write('Press Esc to quit.');
  fcolor(red);
  fellipse(x - radius, y - radius, x + radius, y + radius);
  hidden := 3 - hidden;
  select(hidden, 3 - hidden)
end;

begin
  title('Bouncing ball');
  autohold(false);  { no waiting for a key at the end }
  curvis(false);
  x := maxxg div 2;
  y := maxyg div 2;
  dx := 4;
  dy := 3;
  hidden := 2;
  select(hidden, 1);
  frametimer(true);
  repeat
    event(er);
    if er.etype = etframe then
    begin
      move;
      draw
    end
  until er.etype in [etcan, etterm]
end.
