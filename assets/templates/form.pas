{ A window with a box to type in and two buttons. Each widget has a number,
  by which its events say where they come from. }
program form(input, output);

uses graphics;

const
  namebox = 1;
  greetbutton = 2;
  quitbutton = 3;

var
  er: evtrec;
  done: boolean;

procedure build;
var width, height: integer;
begin
  title('My form');
  sizbufg(420, 170);
  winclientg(420, 170, width, height, [wmframe, wmsize, wmsysbar]);
  setsizg(width, height);
  curvis(false);
  auto(false);
  bcolor(backcolor);
  font(font_sign);
  fontsiz(17);
  { A widget lies in a box: left, top, right and bottom, in pixels. }
  editboxg(110, 20, 399, 49, namebox);
  buttong(190, 120, 289, 151, 'Quit', quitbutton);
  buttong(300, 120, 399, 151, 'Greet', greetbutton);
  focuswidget(namebox)
end;

procedure drawlabels;
begin
  clear;
  cursorg(20, 26);
  write('Your name')
end;

procedure greet;
var name: pstring;
begin
  getwidgettext(namebox, name);
  drawlabels;
  cursorg(110, 72);
  write('Hello, ', name^, '!');
  dispose(name)
end;

begin
  autohold(false);  { no waiting for a key at the end }
  build;
  drawlabels;
  done := false;
  repeat
    event(er);
    case er.etype of
      etbutton: if er.butid = greetbutton then greet else done := true;
      etedtbox: greet;  { Enter in the box }
      etterm: done := true
      else  { no other event matters here }
    end
  until done
end.
