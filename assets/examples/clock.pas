{ A clock that fits its window, whatever size that is given.
  It shows how a timer drives a program, and how sine and cosine find a point on a circle. }
program clock(input, output);

uses graphics, services;

const
  pi = 3.14159265358979;
  tick = 1;  { the number of our timer }

var
  middlex, middley, radius: integer;
  er: evtrec;

{ The point that lies a share of a turn round from the top, and a share of the way out to the rim. }
function xat(turn, reach: real): integer;
begin
  result middlex + round(sin(2 * pi * turn) * reach * radius)
end;

function yat(turn, reach: real): integer;
begin
  result middley - round(cos(2 * pi * turn) * reach * radius)
end;

procedure disc(size: real);
begin
  fellipse(xat(0.75, size), yat(0, size), xat(0.25, size), yat(0.5, size))
end;

{ Draws a stroke that points away from the middle. }
procedure spoke(turn, inner, outer, thickness: real);
begin
  linewidth(round(thickness * radius));
  line(xat(turn, inner), yat(turn, inner), xat(turn, outer), yat(turn, outer))
end;

procedure drawface;
var mark, width: integer;
begin
  fcolor(maxint div 6, maxint div 5, maxint div 4);
  disc(1.06);
  fcolor(white);
  disc(1);
  fcolor(black);
  for mark := 1 to 60 do
    if mark mod 5 = 0 then spoke(mark / 60, 0.86, 0.96, 0.025) else spoke(mark / 60, 0.92, 0.96, 0.008);
  fontsiz(radius div 5);
  for mark := 1 to 12 do
  begin
    width := strsiz('0') * (1 + mark div 10);
    cursorg(xat(mark / 12, 0.72) - width div 2, yat(mark / 12, 0.72) - chrsizy div 2);
    write(mark:1)
  end
end;

procedure drawclock;
var seconds: integer;
begin
  middlex := maxxg div 2;
  middley := maxyg div 2;
  if middlex < middley then radius := middlex * 9 div 10 else radius := middley * 9 div 10;
  clear;
  drawface;
  seconds := local(time) mod (12 * 60 * 60);
  spoke(seconds / (12 * 60 * 60), -0.1, 0.48, 0.06);
  spoke(seconds / (60 * 60), -0.12, 0.78, 0.04);
  fcolor(red);
  spoke(seconds / 60, -0.2, 0.88, 0.012);
  disc(0.04)
end;

begin
  title('Clock');
  sizbufg(480, 480);
  buffer(false);  { so the screen is always as large as the window }
  auto(false);
  curvis(false);
  font(font_sign);
  binvis;
  bcolor(backcolor);
  timer(tick, 2000, true);  { five times a second }
  repeat
    event(er);
    if er.etype in [ettim, etredraw] then drawclock
  until er.etype = etterm
end.
