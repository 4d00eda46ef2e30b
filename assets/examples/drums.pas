{ A drum machine. Each pad is a button, which is lit if its drum sounds on that step.
  A timer is too coarse for rhythm, so the program gives each note its exact time a little
  in advance, and the sequencer plays it then. }
program drums(input, output);

uses graphics, sound;

const
  tracks = 6; steps = 16;
  play = 201; tempo = 202; volume = 203; style = 204; swing = 205;  { pads have the ids before }
  leftedge = 110; topedge = 84; pitch = 38;
  ahead = 1000;  { how early a note is given, in tenths of a millisecond }

var
  er: evtrec;
  lit: array [1..tracks, 1..steps] of boolean;
  notes: array [1..tracks] of integer;
  playing, swung: boolean;
  bpm, loudness: integer;
  step, due: integer;                 { the next to be given to the sequencer, and its time }
  heard: array [1..steps] of integer; { when each was last to sound }

function padx(s: integer): integer;
begin result leftedge + (s - 1) * pitch + (s - 1) div 4 * 8 end;

procedure light(t, s: integer; e: boolean);
begin
  lit[t, s] := e;
  selectwidget((t - 1) * steps + s, e)
end;

procedure preset(n: integer);

  procedure pattern(view kick, snare, clap, closed, open, bell: string);
  var s: integer;
  begin
    for s := 1 to steps do
    begin
      light(1, s, kick[s] = 'x'); light(2, s, snare[s] = 'x'); light(3, s, clap[s] = 'x');
      light(4, s, closed[s] = 'x'); light(5, s, open[s] = 'x'); light(6, s, bell[s] = 'x')
    end
  end;

const rest = '................';
begin
  case n of
    1: pattern('x.....x.x.x.....', '....x.......x...', rest, 'x.x.x.x.x.x.x...', '..............x.', rest);
    2: pattern('x...x...x...x...', rest, '....x.......x...', 'xx.xxx.xxx.xxx.x', '..x...x...x...x.', rest);
    3: pattern('x..xx..xx..xx..x', rest, rest, 'x.x.x.x.x.x.x.x.', rest, 'x..x..x...x.x...');
    4: pattern(rest, rest, rest, rest, rest, rest)
  end
end;

procedure caption(x, y: integer; view s: string);
begin fcolor(black); cursorg(x, y); write(s) end;

procedure addtrack(t, n: integer; view name: string);
var s, y: integer;
begin
  notes[t] := n;
  y := topedge + (t - 1) * pitch;
  caption(20, y + 8, name);
  for s := 1 to steps do buttong(padx(s), y, padx(s) + pitch - 5, y + pitch - 5, '', (t - 1) * steps + s)
end;

procedure build;
var styles: strptr; w, h: integer;

  procedure offer(view name: string);
  var item: strptr;
  begin
    new(item);
    new(item^.str, max(name));
    item^.str^ := name;
    item^.next := styles;
    styles := item
  end;

begin
  title('Drum machine');
  sizbufg(758, 330);
  winclientg(758, 330, w, h, [wmframe, wmsize, wmsysbar]);
  setsizg(w, h);
  curvis(false); auto(false); autohold(false);
  bcolor(backcolor); page;
  font(font_sign); fontsiz(17);
  buttong(20, 20, 99, 49, 'Play', play);
  styles := nil;
  offer('Empty'); offer('Bossa'); offer('Disco'); offer('Rock');
  dropboxg(leftedge, 20, 219, 49, styles, style);
  caption(240, 26, 'Tempo');
  numselboxg(296, 20, 375, 49, 40, 240, tempo);
  putwidgettext(tempo, '110');
  checkboxg(396, 20, 485, 49, 'Swing', swing);
  caption(510, 26, 'Volume');
  slidehorizg(570, 20, 745, 49, 0, volume);
  scrollpos(volume, loudness);
  addtrack(1, note_bass_drum_1, 'Kick');
  addtrack(2, note_acoustic_snare, 'Snare');
  addtrack(3, note_hand_clap, 'Clap');
  addtrack(4, note_closed_hi_hat, 'Hi-hat');
  addtrack(5, note_open_hi_hat, 'Open hat');
  addtrack(6, note_cowbell, 'Cowbell');
  focuswidget(play)
end;

{ Gives the sequencer the steps that are nearly due. A step is a quarter of a beat. }
procedure schedule;
var t, length: integer;
begin
  if due < curtime then due := curtime;  { after a hold-up, go on rather than rush }
  while due < curtime + ahead do
  begin
    for t := 1 to tracks do
      if lit[t, step] then noteon(synth_out, due, chan_drum, notes[t], loudness);
    heard[step] := due;
    length := 150000 div bpm;
    if swung then
      if odd(step) then length := length * 4 div 3 else length := length * 2 div 3;
    due := due + length;
    step := step mod steps + 1
  end
end;

{ Draws a lamp above each step. That of the step being heard is on. }
procedure showlamps;
var s, now, latest: integer;
begin
  now := 0; latest := 0;
  if playing then
    for s := 1 to steps do
      if (heard[s] > latest) and (heard[s] <= curtime) then begin now := s; latest := heard[s] end;
  for s := 1 to steps do
  begin
    if s = now then fcolor(red) else fcolorg(maxint div 5 * 4, maxint div 5 * 4, maxint div 5 * 4);
    frect(padx(s) + 6, topedge - 14, padx(s) + pitch - 11, topedge - 10)
  end
end;

procedure toggleplay;
var s: integer;
begin
  playing := not playing;
  frametimer(playing);
  selectwidget(play, playing);
  if playing then putwidgettext(play, 'Stop') else putwidgettext(play, 'Play');
  for s := 1 to steps do heard[s] := 0;
  step := 1;
  due := curtime + ahead;
  showlamps
end;

procedure togglepad(t, s: integer);
begin
  light(t, s, not lit[t, s]);
  if lit[t, s] and not playing then noteon(synth_out, 0, chan_drum, notes[t], loudness)
end;

begin
  playing := false; swung := false; bpm := 110; loudness := maxint div 5 * 4;
  opensynthout(synth_out);
  starttime;
  build;
  preset(1);
  showlamps;
  repeat
    event(er);
    case er.etype of
      etframe: if playing then begin schedule; showlamps end;
      etbutton:
        if er.butid = play then toggleplay else togglepad((er.butid - 1) div steps + 1, (er.butid - 1) mod steps + 1);
      etdrpbox: preset(er.drpbsl);
      etnumbox: bpm := er.numbsl;
      etsldpos: loudness := er.sldpos;
      etchkbox: begin swung := not swung; selectwidget(swing, swung) end
      else
    end
  until er.etype = etterm
end.
