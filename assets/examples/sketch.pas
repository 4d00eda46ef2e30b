{ A first terminal program: draw with the arrow keys or the mouse.
  It waits for an event, acts on it, and goes round again. }
program sketch(input, output);

uses terminal;

var
  er: evtrec;
  dragging: boolean;

{ Colours the cell under the cursor. Writing moves the cursor on, so it has to step back. }
procedure dab;
begin
  write('█');
  left
end;

procedure newsheet;
begin
  clear;
  write('Arrows or the mouse draw. R, G, B and Y choose a colour. Space wipes. Esc quits.');
  cursor(maxx div 2, maxy div 2)
end;

begin
  auto(false);      { no wrapping or scrolling at the edges }
  autohold(false);  { no waiting for a key at the end }
  dragging := false;
  newsheet;
  repeat
    event(er);
    case er.etype of
      etup: if cury > 1 then up;
      etdown: if cury < maxy then down;
      etleft: if curx > 1 then left;
      etright: if curx < maxx then right;
      etmoumov: cursor(er.moupx, er.moupy);
      etmouba: dragging := true;
      etmoubd: dragging := false;
      etchar:
        case er.echar of
          'r', 'R': fcolor(red);
          'g', 'G': fcolor(green);
          'b', 'B': fcolor(blue);
          'y', 'Y': fcolor(yellow);
          ' ': newsheet
          else  { other characters do nothing }
        end
      else  { nor do other events }
    end;
    if dragging or (er.etype in [etup, etdown, etleft, etright]) then dab
  until er.etype in [etcan, etterm]
end.
