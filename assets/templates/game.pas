{ A game in the terminal: steer the @ to the * with the arrow keys.
  The loop at the end waits for an event, changes the state and draws it. }
program game(input, output);

uses terminal, random;

const
  clock = 1;       { the number of our timer }
  second = 10000;  { times are in tenths of a millisecond }

var
  x, y, starx, stary: integer;
  score, timeleft: integer;
  er: evtrec;

procedure placestar;
begin
  starx := randint(1, maxx);
  stary := randint(2, maxy)
end;

procedure move(dx, dy: integer);
begin
  if (x + dx >= 1) and (x + dx <= maxx) then x := x + dx;
  if (y + dy >= 2) and (y + dy <= maxy) then y := y + dy;
  if (x = starx) and (y = stary) then
  begin
    score := score + 1;
    placestar
  end
end;

procedure draw;
begin
  bcolor(black);
  clear;
  fcolor(white);
  write('Score ', score:1, '   Time ', timeleft:1, '   Arrows move, Esc quits');
  cursor(starx, stary);
  fcolor(yellow);
  write('*');
  cursor(x, y);
  fcolor(green);
  write('@')
end;

begin
  auto(false);  { no wrapping or scrolling at the edges }
  curvis(false);
  x := maxx div 2;
  y := maxy div 2;
  score := 0;
  timeleft := 60;
  placestar;
  timer(clock, second, true);
  repeat
    draw;
    event(er);
    case er.etype of
      etup: move(0, -1);
      etdown: move(0, 1);
      etleft: move(-1, 0);
      etright: move(1, 0);
      ettim: timeleft := timeleft - 1;
      etresize: placestar
      else  { no other event matters here }
    end
  until (timeleft = 0) or (er.etype in [etcan, etterm]);
  clear;
  write('Your score is ', score:1, '. Press Enter.')
end.
