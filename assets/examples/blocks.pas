{ Falling blocks: fill a row of the well and it vanishes.
  After each event the whole picture is drawn again from the state of the game. That is the
  simplest way to keep it right, and the library sends the terminal only what has changed. }
program blocks(input, output);

uses terminal, sound, random;

const
  columns = 10;
  rows = 20;
  kinds = 7;
  gravity = 1;  { the number of our timer }
  panel = 2 * columns + 7;  { the column of the text beside the well }

type
  kind = 1..kinds;
  offset = record x, y: integer end;
  piece = record
    shape: kind;
    x, y: integer;                 { the corner of the box that it turns in }
    cells: array [1..4] of offset  { from that corner }
  end;

fixed
  { The top two rows of each box, side by side. }
  pictures: array [kind] of packed array [1..8] of char = array
    '....####', '##..##..', '.#..###.', '.##.##..', '##...##.', '#...###.', '..#.###.'
  end;
  boxes: array [kind] of integer = array 4, 2, 3, 3, 3, 3, 3 end;
  colors: array [kind] of color = array cyan, yellow, magenta, green, red, blue, white end;
  points: array [0..4] of integer = array 0, 100, 300, 500, 800 end;
  { How far aside a piece may slip to find room to turn. }
  slips: array [1..5] of integer = array 0, -1, 1, -2, 2 end;

var
  well: array [1..rows, 1..columns] of 0..kinds;  { 0 is empty }
  falling, next: piece;
  { Pieces are dealt from a shuffled set of all seven, so none is ever long in coming. }
  bag(kinds): vector;
  dealt: integer;
  score, lines: integer;
  state: (playing, paused, over);
  er: evtrec;
  key: char;

function level: integer;
begin
  result lines div 10 + 1
end;

function deal: piece;
var p: piece; i, count: integer;
begin
  if dealt mod kinds = 0 then shuffle(bag);
  p.shape := bag[dealt mod kinds + 1];
  dealt := dealt + 1;
  p.x := (columns - boxes[p.shape]) div 2 + 1;
  p.y := 1;
  count := 0;
  for i := 0 to 7 do
    if pictures[p.shape][i + 1] = '#' then
    begin
      count := count + 1;
      p.cells[count].x := i mod 4;
      p.cells[count].y := i div 4
    end;
  result p
end;

function fits(view p: piece): boolean;
var i, x, y: integer; room: boolean;
begin
  room := true;
  for i := 1 to 4 do
  begin
    x := p.x + p.cells[i].x;
    y := p.y + p.cells[i].y;
    if (x < 1) or (x > columns) or (y > rows) then room := false
    else if well[y, x] <> 0 then room := false
  end;
  result room
end;

function moved(p: piece; dx, dy: integer): piece;
begin
  p.x := p.x + dx;
  p.y := p.y + dy;
  result p
end;

{ Where a piece would come to rest. }
function dropped(p: piece): piece;
begin
  while fits(moved(p, 0, 1)) do p.y := p.y + 1;
  result p
end;

procedure slide(dx: integer);
begin
  if fits(moved(falling, dx, 0)) then falling := moved(falling, dx, 0)
end;

{ Turns the falling piece clockwise, if there is room. }
procedure turn;
var p: piece; i: integer;
begin
  p := falling;
  for i := 1 to 4 do
  begin
    p.cells[i].x := boxes[p.shape] - 1 - falling.cells[i].y;
    p.cells[i].y := falling.cells[i].x
  end;
  i := 1;
  while (i < 5) and not fits(moved(p, slips[i], 0)) do i := i + 1;
  if fits(moved(p, slips[i], 0)) then
  begin
    falling := moved(p, slips[i], 0);
    noteon(chan_drum, note_closed_hi_hat)
  end
end;

{ Strikes some bells, one after another and a step in semitones apart. }
procedure chime(count, step: integer);
var i: integer;
begin
  for i := 1 to count do noteon(synth_out, curtime + 800 * i, 1, note_c + octave_7 + step * i)
end;

{ Copies down the rows that have a gap, and so drops those that are full. }
procedure clearlines;
var x, y, target: integer; full: boolean;
begin
  target := rows;
  for y := rows downto 1 do
  begin
    full := true;
    for x := 1 to columns do full := full and (well[y, x] <> 0);
    if not full then
    begin
      well[target] := well[y];
      target := target - 1
    end
  end;
  for y := 1 to target do
    for x := 1 to columns do well[y, x] := 0;
  if target > 0 then chime(target + 1, 5);
  score := score + points[target] * level;
  lines := lines + target
end;

procedure startgravity;
begin
  timer(gravity, 500 + 22500 div (level + 2), true)
end;

{ Makes the falling piece part of the well, and brings on the next. }
procedure land;
var i: integer;
begin
  with falling do
    for i := 1 to 4 do well[y + cells[i].y, x + cells[i].x] := shape;
  noteon(chan_drum, note_low_tom);
  clearlines;
  falling := next;
  next := deal;
  if fits(falling) then
    startgravity
  else
  begin
    state := over;
    chime(6, -5)
  end
end;

procedure fall;
begin
  if fits(moved(falling, 0, 1)) then falling.y := falling.y + 1 else land
end;

procedure plunge;
var p: piece;
begin
  p := dropped(falling);
  score := score + p.y - falling.y;
  falling := p;
  land
end;

procedure newgame;
var x, y: integer;
begin
  for y := 1 to rows do
    for x := 1 to columns do well[y, x] := 0;
  for x := 1 to kinds do bag[x] := x;
  dealt := 0;
  score := 0;
  lines := 0;
  falling := deal;
  next := deal;
  state := playing;
  startgravity
end;

{ A cell of the well is two characters wide, which makes it about square. }
procedure drawcell(x, y: integer; c: color; view look: string);
begin
  cursor(2 * x + 1, y);
  fcolor(c);
  write(look)
end;

procedure drawpiece(view p: piece; view look: string);
var i: integer;
begin
  for i := 1 to 4 do drawcell(p.x + p.cells[i].x, p.y + p.cells[i].y, colors[p.shape], look)
end;

procedure say(row: integer; view words: string);
begin
  cursor(panel, row);
  write(words)
end;

procedure draw;
var x, y: integer;
begin
  for y := 1 to rows + 1 do
    for x := 0 to columns + 1 do
      if (y > rows) or (x = 0) or (x > columns) then drawcell(x, y, white, '▒▒')
      else if well[y, x] = 0 then drawcell(x, y, blue, ' .')
      else drawcell(x, y, colors[well[y, x]], '██');
  if state <> over then
  begin
    drawpiece(dropped(falling), '░░');
    drawpiece(falling, '██')
  end;
  drawpiece(moved(next, columns + 3 - next.x, 7), '██');
  fcolor(white);
  say(2, 'Score '); write(score:1);
  say(3, 'Lines '); write(lines:1);
  say(4, 'Level '); write(level:1);
  say(6, 'Next');
  say(12, 'Left, Right  move');
  say(13, 'Up           turn');
  say(14, 'Down         lower');
  say(15, 'Space        drop');
  say(16, 'P            pause');
  say(17, 'Esc          quit');
  fcolor(yellow);
  case state of
    playing: ;
    paused: say(19, 'Paused: P plays on');
    over: say(19, 'Game over! Enter plays again')
  end
end;

begin
  instchange(1, inst_glockenspiel);
  starttime;
  title('Blocks');
  autohold(false);
  auto(false);
  curvis(false);
  bcolor(black);
  newgame;
  repeat
    clear;
    if maxy > rows then
      draw
    else
    begin
      if state = playing then state := paused;
      fcolor(white);
      write('Please make this window ', rows + 1:1, ' rows high; it has ', maxy:1, '.')
    end;
    event(er);
    if er.etype = etchar then key := er.echar else key := chr(0);
    case state of
      playing:
        if er.etype = etleft then slide(-1)
        else if er.etype = etright then slide(1)
        else if er.etype = etup then turn
        else if er.etype in [etdown, ettim] then fall
        else if key = ' ' then plunge
        else if key in ['p', 'P'] then state := paused;
      paused: if key in ['p', 'P'] then state := playing;
      over: if er.etype = etenter then newgame
    end
  until er.etype in [etcan, etterm];
  closesynthout(synth_out)
end.
