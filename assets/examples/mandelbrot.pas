{ The Mandelbrot set. Click to zoom in there, and click with the right button to zoom out.

  Each pixel stands for a complex number c. Starting from 0, square and add c, again and again.
  If the result stays small for ever, c is in the set and is black. Otherwise the colour tells how
  soon it escaped. }
program mandelbrot(input, output);

uses graphics;

const
  left_button = 1;
  zoom = 4;

var
  centrex, centrey: real;  { the number in the middle of the window }
  step: real;              { the distance between the numbers of two pixels }
  mousex, mousey: integer;
  er: evtrec;

{ A ratio that swings smoothly between dark and bright. }
function wave(angle: real): integer;
begin
  result round(500 - 499 * cos(angle)) * (maxint div 1000)
end;

procedure choosecolour(cx, cy: real; limit: integer);
var x, y, next, shade: real; count: integer;
begin
  x := 0;
  y := 0;
  count := 0;
  while (count < limit) and (sqr(x) + sqr(y) < 256) do
  begin
    next := sqr(x) - sqr(y) + cx;
    y := 2 * x * y + cy;
    x := next;
    count := count + 1
  end;
  if count = limit then
    fcolor(black)
  else
  begin
    { How far it overshot blends one band of colour into the next. }
    shade := sqrt(abs(count + 2 - ln(ln(sqr(x) + sqr(y))) / ln(2)));
    fcolor(wave(shade * 0.6 - 0.6), wave(shade * 0.65 - 0.3), wave(shade * 0.8 + 0.2))
  end
end;

procedure draw;
var x, y, width, height, limit: integer;
begin
  width := maxxg;
  height := maxyg;
  limit := round(30 * abs(ln(step)));  { finer detail needs more patience }
  for y := 1 to height do
    for x := 1 to width do
    begin
      choosecolour(centrex + (x - width / 2) * step, centrey + (y - height / 2) * step, limit);
      setpixel(x, y)
    end
end;

begin
  title('Mandelbrot: click to zoom');
  sizbufg(800, 600);
  curvis(false);
  centrex := -0.65;
  centrey := 0;
  step := 1 / 240;
  mousex := 1;
  mousey := 1;
  draw;
  repeat
    event(er);
    if er.etype = etmoumovg then
    begin
      mousex := er.moupxg;
      mousey := er.moupyg
    end
    else if er.etype = etmouba then
    begin
      centrex := centrex + (mousex - maxxg / 2) * step;
      centrey := centrey + (mousey - maxyg / 2) * step;
      if er.amoubn = left_button then step := step / zoom else if step < 0.01 then step := step * zoom;
      draw
    end
  until er.etype = etterm
end.
