{ A short tune. The program gives every note its time,
  and then waits while they are played. }
program music(output);

uses sound;

const
  beat = 3000;  { times are in tenths of a millisecond }
  player = 1;   { a channel, from 1 to 16 }
  volume = maxint div 10 * 8;

var
  clock: integer;  { when the next note starts }

procedure play(pitch, beats: integer);
begin
  noteon(synth_out, clock, player, pitch, volume);
  clock := clock + beats * beat;
  noteoff(synth_out, clock - beat div 10, player, pitch)
end;

begin
  opensynthout(synth_out);
  instchange(player, inst_acoustic_grand);
  starttime;
  clock := beat;

  play(note_c + octave_6, 1);
  play(note_e + octave_6, 1);
  play(note_g + octave_6, 1);
  play(note_c + octave_7, 3);

  writeln('Playing...');
  waitsynth(synth_out)
end.
