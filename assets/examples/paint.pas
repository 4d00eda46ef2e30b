{ A paint program: menus, dialogs, the mouse and pictures. Drag with the left button to draw.
  Screen 1 is on display. Screen 2 keeps the picture as it was before the last stroke, which serves
  both for Undo and to take away a figure while it is still being dragged out. }
program paint(input, output);

uses graphics, strings;

const
  { The items of `stdmenu` have the numbers up to smmax, so ours come after. }
  pen = 30; straight = 31; box = 32; oval = 33; solidbox = 34; solidoval = 35; eraser = 36;
  firstcolor = 40; othercolor = 48;  { black to magenta, and then any }
  widths = 100;                      { plus the width }

var
  er: evtrec;
  tool, width: integer;
  r, g, b: integer;
  x, y, fromx, fromy: integer;  { where the mouse is, and where the stroke began }
  dragging: boolean;
  name: pstring;                { of the file, or empty }

{ Adds an item to the end of a list. Those that are `oneof` form a group with the next. }
procedure add(var list: menuptr; id: integer; view face: string; oneof: boolean; branch: menuptr);
begin
  if list <> nil then
    add(list^.next, id, face, oneof, branch)
  else
  begin
    new(list);
    list^.next := nil; list^.branch := branch;
    list^.onoff := false; list^.oneof := oneof; list^.bar := id = othercolor - 1;
    list^.id := id; list^.face := copy(face)
  end
end;

procedure makemenu;
var tools, colors, pens, ours, all: menuptr;

  procedure option(var list: menuptr; id: integer; view face: string);
  begin add(list, id, face, true, nil) end;

begin
  tools := nil; colors := nil; pens := nil; ours := nil;
  option(tools, pen, 'Pen'); option(tools, straight, 'Line');
  option(tools, box, 'Box'); option(tools, oval, 'Oval');
  option(tools, solidbox, 'Filled box'); option(tools, solidoval, 'Filled oval');
  option(tools, eraser, 'Eraser');
  option(colors, firstcolor + ord(black), 'Black'); option(colors, firstcolor + ord(white), 'White');
  option(colors, firstcolor + ord(red), 'Red'); option(colors, firstcolor + ord(green), 'Green');
  option(colors, firstcolor + ord(blue), 'Blue'); option(colors, firstcolor + ord(cyan), 'Cyan');
  option(colors, firstcolor + ord(yellow), 'Yellow'); option(colors, firstcolor + ord(magenta), 'Magenta');
  option(colors, othercolor, 'Other...');
  option(pens, widths + 1, 'Fine'); option(pens, widths + 4, 'Medium');
  option(pens, widths + 10, 'Broad'); option(pens, widths + 24, 'Very broad');
  add(ours, 0, 'Tool', false, tools);
  add(ours, 0, 'Colour', false, colors);
  add(ours, 0, 'Width', false, pens);
  stdmenu([smnew, smopen, smsave, smsaveas, smexit, smundo, smabout], all, ours);
  menu(all)
end;

procedure copyscreen(source, target: integer);
begin blockcopyg(source, target, 1, 1, maxxg, maxyg, 1, 1, maxxg, maxyg) end;

procedure remember;
begin
  copyscreen(1, 2);
  menuena(smundo, true)
end;

{ A line with round ends. }
procedure stroke(x1, y1, x2, y2, thickness: integer);
var half: integer;
begin
  linewidth(thickness);
  line(x1, y1, x2, y2);
  half := thickness div 2;
  fellipse(x1 - half, y1 - half, x1 + half, y1 + half);
  fellipse(x2 - half, y2 - half, x2 + half, y2 + half)
end;

procedure drag;
begin
  if tool = eraser then fcolor(white) else fcolorg(r, g, b);
  linewidth(width);
  if not (tool in [pen, eraser]) then copyscreen(2, 1);
  case tool of
    pen, straight: stroke(fromx, fromy, x, y, width);
    eraser: stroke(fromx, fromy, x, y, width + 16);
    box: rect(fromx, fromy, x, y);
    oval: ellipse(fromx, fromy, x, y);
    solidbox: frect(fromx, fromy, x, y);
    solidoval: fellipse(fromx, fromy, x, y)
  end;
  if tool in [pen, eraser] then begin fromx := x; fromy := y end
end;

{ Asks for the name of a file, and tells whether the user has given one. }
function asked(saving: boolean): boolean;
var answer: pstring; given: boolean;
begin
  answer := name;
  if saving then querysave(answer) else queryopen(answer);
  given := max(answer^) > 0;
  if given then
  begin
    dispose(name);
    name := answer
  end
  else
    dispose(answer);
  result given
end;

procedure forgetname;
begin dispose(name); name := copy('') end;

procedure load;
begin
  try
    loadpict(1, name^);
    remember;
    page;
    picture(1, 1, 1, pictsizx(1), pictsizy(1));
    delpict(1)
  on PictureFileNotFound except
  begin
    alert('Paint', 'That file is not a picture.');
    forgetname
  end
end;

procedure save;
begin
  try
    savepict(name^)
  on FileWriteFail except
    alert('Paint', 'The picture cannot be saved there.')
end;

procedure choosecolor(c: integer);
begin
  r := maxint * ord(c in [ord(white), ord(red), ord(yellow), ord(magenta)]);
  g := maxint * ord(c in [ord(white), ord(green), ord(yellow), ord(cyan)]);
  b := maxint * ord(c in [ord(white), ord(blue), ord(cyan), ord(magenta)])
end;

procedure choose(id: integer);
begin
  if id > smmax then menusel(id, true);
  case id of
    smnew: begin remember; page; forgetname end;
    smopen: if asked(false) then load;
    smsave: if max(name^) > 0 then save else choose(smsaveas);
    smsaveas: if asked(true) then save;
    smexit: er.etype := etterm;
    smundo: begin copyscreen(2, 1); menuena(smundo, false) end;
    smabout: alert('About Paint', 'Drag with the left button to draw.\lfPictures are saved as PNG files.');
    pen..eraser: tool := id;
    firstcolor..othercolor - 1: choosecolor(id - firstcolor);
    othercolor: querycolor(r, g, b)
    else width := id - widths
  end
end;

begin
  title('Paint');
  curvis(false); autohold(false);
  name := copy('');
  x := 1; y := 1; dragging := false;
  makemenu;
  menuena(smundo, false);
  choose(pen); choose(firstcolor + ord(blue)); choose(widths + 4);
  repeat
    event(er);
    case er.etype of
      etmenus: choose(er.menuid);
      etmoumovg: begin x := er.moupxg; y := er.moupyg; if dragging then drag end;
      etmouba: if er.amoubn = 1 then begin remember; dragging := true; fromx := x; fromy := y; drag end;
      etmoubd: dragging := dragging and (er.dmoubn <> 1)
      else
    end
  until er.etype = etterm
end.
