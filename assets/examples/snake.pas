{ Snake: steer with the arrow keys, eat, grow, and hit nothing.
  A game is a loop that waits for an event, changes the state, and draws what changed. }
program snake(input, output);

uses terminal, sound, random;

const
  widest = 30;     { the field, in squares; a square is two characters wide }
  tallest = 20;
  longest = widest * tallest;
  pulse = 1;       { the number of our timer }
  slowest = 1600;  { the time for a move, in tenths of a millisecond }
  fastest = 600;

type
  thing = (nothing, body, head, food, wall);
  square = record x, y: integer end;

var
  field: array [0..widest + 1, 0..tallest + 1] of thing;
  width, height: integer;
  { The squares of the snake are a queue in a ring: it grows at the front and leaves at the back. }
  trail: array [0..longest - 1] of square;
  front, back: integer;
  dx, dy: integer;
  score, best: integer;
  state: (waiting, running, over);
  er: evtrec;

{ Puts a thing on the field and on the screen, so that the two always agree. }
procedure place(x, y: integer; what: thing);
begin
  field[x, y] := what;
  cursor(2 * x + 1, y + 2);
  case what of
    nothing: write('  ');
    body: begin fcolor(green); write('██') end;
    head: begin fcolor(black); bcolor(green); write('oo') end;
    food: begin fcolor(white); bcolor(red); write('()') end;
    wall: begin fcolor(blue); write('▒▒') end
  end;
  bcolor(black)
end;

procedure showstatus(view message: string);
begin
  cursor(1, 1);
  fcolor(yellow);
  write('Score ', score:-4, 'Best ', best:-4);
  fcolor(white);
  write(message:-maxx)  { a negative width pads on the right, which wipes the last message }
end;

{ Plays some short notes, each a step in semitones from the last. It does not wait for them. }
procedure jingle(first, step, count: integer);
const brief = 700;
var i, now: integer;
begin
  now := curtime;
  for i := 0 to count - 1 do
  begin
    noteon(synth_out, now + i * brief, 1, first + i * step, maxint div 3 * 2);
    noteoff(synth_out, now + (i + 1) * brief, 1, first + i * step)
  end
end;

procedure dropfood;
var x, y: integer;
begin
  repeat
    x := randint(1, width);
    y := randint(1, height)
  until field[x, y] = nothing;
  place(x, y, food)
end;

procedure newgame;
var x, y: integer;
begin
  { As large a field as the terminal has room for. }
  width := widest;
  while (2 * width + 4 > maxx) and (width > 8) do width := width - 1;
  height := tallest;
  while (height + 3 > maxy) and (height > 3) do height := height - 1;
  clear;
  for y := 0 to height + 1 do
    for x := 0 to width + 1 do
      if (x in [1..width]) and (y in [1..height]) then place(x, y, nothing)
      else place(x, y, wall);
  back := 0;
  front := 2;
  for x := back to front do
  begin
    trail[x].x := x + 2;
    trail[x].y := (height + 1) div 2;
    place(trail[x].x, trail[x].y, body)
  end;
  place(trail[front].x, trail[front].y, head);
  dropfood;
  dx := 1;
  dy := 0;
  score := 0;
  state := waiting;
  showstatus('Arrows steer, Space pauses, Esc quits')
end;

procedure finish(view message: string);
begin
  state := over;
  killtimer(pulse);
  showstatus(message)
end;

{ Moves the snake on by one square, and sets the timer for the next move. }
procedure advance;
var next: square; eats: boolean; delay: integer;
begin
  next.x := trail[front].x + dx;
  next.y := trail[front].y + dy;
  eats := field[next.x, next.y] = food;
  if eats then
  begin
    jingle(note_c + octave_7, 7, 2);
    score := score + 1;
    if score > best then best := score
  end
  else
  begin
    place(trail[back].x, trail[back].y, nothing);
    back := (back + 1) mod longest
  end;
  if field[next.x, next.y] in [body, wall] then
  begin
    jingle(note_c + octave_6, -3, 5);
    finish('Game over! Enter plays again, Esc quits')
  end
  else
  begin
    place(trail[front].x, trail[front].y, body);
    front := (front + 1) mod longest;
    trail[front] := next;
    place(next.x, next.y, head);
    if score + 3 = width * height then
      finish('The field is full: you win! Enter plays again')
    else
    begin
      if eats then dropfood;
      state := running;
      showstatus('');
      delay := slowest - 30 * score;
      if delay < fastest then delay := fastest;
      timer(pulse, delay, false)
    end
  end
end;

{ The snake answers a key at once, so holding one down makes it run. It cannot turn back on itself. }
procedure steer(x, y: integer);
begin
  if (state <> over) and ((x <> -dx) or (y <> -dy)) then
  begin
    dx := x;
    dy := y;
    advance
  end
end;

procedure pause;
begin
  if state = waiting then
    advance
  else if state = running then
  begin
    state := waiting;
    killtimer(pulse);
    showstatus('Paused')
  end
end;

begin
  title('Snake');
  autohold(false);
  auto(false);
  curvis(false);
  bcolor(black);
  instchange(1, inst_lead_1_square);
  starttime;
  best := 0;
  newgame;
  repeat
    event(er);
    case er.etype of
      ettim: advance;
      etup: steer(0, -1);
      etdown: steer(0, 1);
      etleft: steer(-1, 0);
      etright: steer(1, 0);
      etchar: if er.echar = ' ' then pause;
      etenter: if state = over then newgame;
      etresize: if (state <> running) and (score = 0) then newgame;
      else  { no other event matters here }
    end
  until er.etype in [etcan, etterm];
  closesynthout(synth_out)
end.
