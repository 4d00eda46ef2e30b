{ A melody with chords: Beethoven's Ode to Joy, for flute, piano, bass and drums.
  The program gives every note its time and then only waits. The sequencer does the playing. }
program melody(output);

uses sound;

const
  eighth = 2300;  { times are in tenths of a millisecond }
  bar = 8 * eighth;
  flute = 1;      { a channel for each player }
  piano = 2;
  bass = 3;
  loud = maxint div 10 * 9;
  soft = maxint div 10 * 6;

var
  clock: integer;  { when the next bar starts }

{ The note that a letter names. A small letter is an octave lower. }
function named(letter: char): integer;
var n: integer;
begin
  case letter of
    'C', 'c': n := note_c;
    'D', 'd': n := note_d;
    'E', 'e': n := note_e;
    'F', 'f': n := note_f;
    'G', 'g': n := note_g;
    'A', 'a': n := note_a;
    'B', 'b': n := note_b
  end;
  if letter in ['a'..'g'] then n := n - 12;
  result n
end;

{ Ends a note a little early, which keeps it apart from the next. }
procedure play(player, n, from, duration, volume: integer);
begin
  noteon(synth_out, from, player, n, volume);
  noteoff(synth_out, from + duration - eighth div 6, player, n)
end;

{ Half a bar of a chord: its root, third and fifth. On A, D and E the third is a minor one. }
procedure accompany(letter: char; from: integer);
var root, third: integer;
begin
  root := named(letter) + octave_5;
  if letter in ['A', 'D', 'E'] then third := 3 else third := 4;
  play(piano, root, from, bar div 2, soft);
  play(piano, root + third, from, bar div 2, soft);
  play(piano, root + 7, from, bar div 2, soft);
  play(bass, root - 12, from, bar div 2, soft);
  noteon(synth_out, from, chan_drum, note_bass_drum_1, soft);
  noteon(synth_out, from + bar div 4, chan_drum, note_closed_hi_hat, soft)
end;

{ The tune has a character for each eighth of a bar, and a dash holds the note before it.
  There is a chord for each half. }
procedure phrase(view tune, chords: string);
var i, held: integer;
begin
  held := 1;
  for i := max(tune) downto 1 do
    if tune[i] = '-' then
      held := held + 1
    else
    begin
      play(flute, named(tune[i]) + octave_7, clock + (i - 1) * eighth, held * eighth, loud);
      held := 1
    end;
  for i := 1 to max(chords) do accompany(chords[i], clock + (i - 1) * bar div 2);
  clock := clock + max(tune) * eighth
end;

begin
  opensynthout(synth_out);
  instchange(flute, inst_flute);
  instchange(piano, inst_acoustic_grand);
  instchange(bass, inst_acoustic_bass);
  reverb(flute, maxint div 2);
  pan(piano, -maxint div 3);
  pan(bass, maxint div 3);

  starttime;
  clock := eighth;
  phrase('E-E-F-G-G-F-E-D-C-C-D-E-E--DD---', 'CCGGAACG');
  phrase('E-E-F-G-G-F-E-D-C-C-D-E-D--CC---', 'CCGGAAGC');
  phrase('D-D-E-C-D-EFE-C-D-EFE-D-C-D-g---', 'GCGCGEAG');
  phrase('E-E-F-G-G-F-E-D-C-C-D-E-D--CC---', 'CCGGAAGC');
  writeln('Ode to Joy, in ', clock div 10000:1, ' seconds.');
  waitsynth(synth_out)
end.
