{ Bricks: move the bat with the mouse or the arrow keys, and click or press Space to serve.
  Sixty times a second the game moves everything a little, draws it all afresh on a hidden screen,
  and then shows that screen. }
program bricks(input, output);

uses graphics, sound;

const
  width = 800;
  height = 600;
  columns = 10;
  rows = 6;
  brickwidth = width div columns;
  brickheight = 28;
  walltop = 90;
  batwidth = 110;
  battop = height - 40;
  radius = 7;

var
  standing: array [0..columns - 1, 0..rows - 1] of boolean;
  remaining, lives, score: integer;
  bat, goal: real;      { where the middle of the bat is, and where it is gliding to }
  x, y, dx, dy: real;   { the ball, and how far it goes in a frame }
  speed: real;
  state: (serving, playing, over);
  hidden: 1..2;         { the screen that is not on display }
  er: evtrec;

procedure play(pitch: integer);
begin
  noteon(synth_out, 0, 1, pitch, maxint div 3 * 2);
  noteoff(synth_out, curtimeout + 1500, 1, pitch)
end;

procedure buildwall;
var column, row: integer;
begin
  for column := 0 to columns - 1 do
    for row := 0 to rows - 1 do standing[column, row] := true;
  remaining := columns * rows;
  state := serving
end;

procedure newgame;
begin
  lives := 3;
  score := 0;
  speed := 6;
  buildwall
end;

{ Sends the ball upwards, at a slant from -1 for far left to 1 for far right. }
procedure launch(slant: real);
begin
  dx := speed * sin(slant);
  dy := -speed * cos(slant);
  state := playing;
  play(note_c + octave_5)
end;

{ Breaks the brick at a point, and tells whether there was one. }
function breaks(x, y: real): boolean;
var column, row: integer; found: boolean;
begin
  found := false;
  if (x >= 0) and (x < width) and (y >= walltop) and (y < walltop + rows * brickheight) then
  begin
    column := trunc(x / brickwidth);
    row := trunc((y - walltop) / brickheight);
    found := standing[column, row];
    if found then
    begin
      standing[column, row] := false;
      remaining := remaining - 1;
      score := score + 10 * (rows - row);
      play(note_c + octave_6 + 2 * (rows - row))
    end
  end;
  result found
end;

{ The edge of a ball at `middle` that goes first. }
function leading(middle, way: real): real;
begin
  if way < 0 then leading := middle - radius else leading := middle + radius
end;

procedure moveball;
var edge: real;
begin
  { Trying the two directions one at a time tells which side of a brick was hit. }
  edge := leading(x + dx, dx);
  if (edge < 0) or (edge > width) or breaks(edge, y) then dx := -dx else x := x + dx;
  edge := leading(y + dy, dy);
  if (edge < 0) or breaks(x, edge) then dy := -dy else y := y + dy;

  if (dy > 0) and (abs(edge - battop - 8) <= speed) and (abs(x - bat) <= batwidth / 2 + radius) then
    launch((x - bat) / (batwidth / 2))
  else if y > height then
  begin
    play(note_c + octave_3);
    lives := lives - 1;
    if lives = 0 then state := over else state := serving
  end
  else if remaining = 0 then
  begin
    speed := speed + 1;
    buildwall
  end
end;

procedure advance;
begin
  if goal < batwidth / 2 then goal := batwidth / 2;
  if goal > width - batwidth / 2 then goal := width - batwidth / 2;
  bat := bat + (goal - bat) / 3;
  if state = playing then
    moveball
  else
  begin
    x := bat;
    y := battop - radius - 1
  end
end;

procedure centred(y, size: integer; view words: string);
begin
  fontsiz(size);
  cursorg((width - strsiz(words)) div 2, y);
  write(words)
end;

procedure draw;
const tenth = maxint div 10;
var column, row, life: integer;
begin
  bcolor(tenth div 2, tenth, 2 * tenth);
  clear;
  for row := 0 to rows - 1 do
  begin
    fcolor((10 - row * row div 3) * tenth, (3 + row) * tenth, (3 + row * row div 4) * tenth);
    for column := 0 to columns - 1 do
      if standing[column, row] then
        frrect(column * brickwidth + 3, walltop + row * brickheight + 3,
          (column + 1) * brickwidth - 2, walltop + (row + 1) * brickheight - 2, 10, 10)
  end;
  fcolor(white);
  frrect(round(bat - batwidth / 2), battop, round(bat + batwidth / 2), battop + 13, 14, 14);
  fellipse(round(x) - radius, round(y) - radius, round(x) + radius, round(y) + radius);
  for life := 1 to lives do fellipse(width - 26 * life - 10, 26, width - 26 * life + 4, 40);
  fontsiz(32);
  cursorg(24, 16);
  write(score:1);
  if state = over then centred(310, 64, 'Game over');
  if state <> playing then centred(390, 26, 'Click or press Space');

  select(3 - hidden, hidden);
  hidden := 3 - hidden
end;

procedure serve;
begin
  if state = over then newgame else if state = serving then launch(0.4)
end;

begin
  title('Bricks');
  sizbufg(width, height);
  sizable(false);
  auto(false);
  curvis(false);
  binvis;
  font(font_sign);
  opensynthout(synth_out);
  starttimeout;
  instchange(synth_out, 0, 1, inst_marimba);
  bat := width / 2;
  goal := bat;
  newgame;
  hidden := 2;
  select(hidden, 1);
  frametimer(true);
  repeat
    event(er);
    case er.etype of
      etframe: begin advance; draw end;
      etmoumovg: goal := er.moupxg;
      etleft: goal := goal - 50;
      etright: goal := goal + 50;
      etmouba: serve;
      etchar: begin if er.echar = ' ' then serve end
      else
    end
  until er.etype in [etcan, etterm];
  closesynthout(synth_out);
  autohold(false)
end.
