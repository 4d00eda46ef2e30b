{ A piano on the keyboard: the middle row of letters is the white keys, and the row above the black.
  A terminal does not say when a key is let go, so a timer ends each note. }
program piano(input, output);

uses terminal, sound;

const
  keys = 17;
  voices = 8;
  pulse = 1;    { the number of our timer }
  tick = 500;   { its time, in tenths of a millisecond }
  ringing = 12; { for how many ticks a note is held }
  top = 5;      { the first row of the picture }

type
  voice = record
    name: packed array [1..11] of char;
    sort: instrument
  end;

fixed
  { A letter for each semitone from C up. }
  letters: packed array [1..keys] of char = 'awsedftgyhujkolp;';
  choices: array [1..voices] of voice = array
    record 'Piano      ', inst_acoustic_grand end,
    record 'Harpsichord', inst_harpsichord end,
    record 'Vibraphone ', inst_vibraphone end,
    record 'Organ      ', inst_church_organ end,
    record 'Guitar     ', inst_nylon_string_guitar end,
    record 'Strings    ', inst_string_ensemble_1 end,
    record 'Trumpet    ', inst_trumpet end,
    record 'Flute      ', inst_flute end
  end;

var
  remaining: array [1..keys] of integer;  { ticks until each key comes up }
  chosen, octave, k: integer;
  er: evtrec;

function isblack(key: integer): boolean;
begin
  result (key - 1) mod 12 + 1 in [note_c_sharp, note_d_sharp, note_f_sharp, note_g_sharp, note_a_sharp]
end;

procedure drawkey(key, x, width, height: integer; paint, ink: color);
var y: integer;
begin
  if remaining[key] > 0 then bcolor(green) else bcolor(paint);
  fcolor(ink);
  for y := top to top + height - 1 do
  begin
    cursor(x, y);
    write(' ':width)
  end;
  cursor(x + width div 2, top + height - 1);
  write(letters[key])
end;

{ The black keys are drawn last, since they lie over the white ones. }
procedure draw;
var key, x: integer; dark: boolean;
begin
  bcolor(black);
  fcolor(white);
  cursor(3, 2);
  write(choices[chosen].name, '  Octave ', octave div 12 + 1:1);
  cursor(3, 3);
  write('Left, Right: instrument   Up, Down: octave   Esc quits');
  for dark := false to true do
  begin
    x := 3;
    for key := 1 to keys do
    begin
      if dark and isblack(key) then drawkey(key, x - 2, 3, 5, black, white);
      if not dark and not isblack(key) then drawkey(key, x, 5, 8, white, black);
      if not isblack(key) then x := x + 6
    end
  end
end;

procedure press(key: integer);
begin
  noteon(1, octave + key);
  remaining[key] := ringing
end;

{ Lets some ticks pass, and ends the notes whose time is up. }
procedure pass(ticks: integer);
var key: integer;
begin
  for key := 1 to keys do
    if remaining[key] > 0 then
    begin
      remaining[key] := remaining[key] - ticks;
      if remaining[key] <= 0 then noteoff(1, octave + key)
    end
end;

procedure shift(semitones: integer);
begin
  pass(ringing);
  if octave + semitones in [octave_3..octave_8] then octave := octave + semitones
end;

procedure choose(step: integer);
begin
  chosen := (chosen - 1 + step) mod voices + 1;
  instchange(1, choices[chosen].sort)
end;

begin
  opensynthout(synth_out);
  reverb(1, maxint div 3);
  title('Piano');
  autohold(false);
  auto(false);
  curvis(false);
  bcolor(black);
  clear;
  for k := 1 to keys do remaining[k] := 0;
  chosen := 1;
  octave := octave_6;
  timer(pulse, tick, true);
  repeat
    draw;
    event(er);
    case er.etype of
      etchar: for k := 1 to keys do if letters[k] = er.echar then press(k);
      ettim: pass(1);
      etup: shift(12);
      etdown: shift(-12);
      etleft: choose(-1);
      etright: choose(1);
      else  { no other event matters here }
    end
  until er.etype in [etcan, etterm];
  closesynthout(synth_out)
end.
