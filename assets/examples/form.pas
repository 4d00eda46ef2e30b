{ An order form with every kind of widget. A widget only reports what the user has done:
  the program keeps the state, and tells check boxes, radio buttons and scroll bars what to show. }
program form(input, output);

uses graphics, strings;

const
  { Each widget has a number of the program's choosing. }
  tabs = 1; customer = 2; town = 3; pizza = 4; crust = 5; count = 6; spice = 7; tip = 8;
  sizes = 9; small = 10; large = 12; extras = 13; firstextra = 14; lastextra = 16;
  footer = 17; oven = 18; order = 19; quit = 20; across = 21; downwards = 22;
  baking = 1;  { a timer }

var
  er: evtrec;
  plate: text;  { a child window, with the picture of the pizza }
  size, amount, heat, percent, baked, id: integer;
  shiftx, shifty: integer;
  chosen: set of firstextra..lastextra;
  asbill: boolean;

{ Makes a list out of words that each end in a comma. }
function list(view words: string): strptr;
var first, item: strptr; last, i: integer;
begin
  first := nil;
  last := max(words);
  for i := max(words) - 1 downto 0 do
    if (i = 0) or (words[i + ord(i = 0)] = ',') then
    begin
      new(item);
      item^.str := extract(words, i + 1, last - 1);
      item^.next := first;
      first := item;
      last := i
    end;
  result first
end;

{ Turns a ratio into a number from 0 to most. }
function scaled(ratio, most: integer): integer;
begin result round(ratio / maxint * most) end;

procedure paint(r, g, b: integer);
begin fcolorg(plate, maxint div 255 * r, maxint div 255 * g, maxint div 255 * b) end;

procedure disc(x, y, radius: integer);
begin
  x := x + 125 - shiftx;
  y := y + 130 - shifty;
  fellipse(plate, x - radius, y - radius, x + radius, y + radius)
end;

procedure drawpizza;
var radius, extra, i: integer; far: real;
begin
  radius := 75 + 20 * (size - small);
  paint(222 - baked div 2, 170 - baked div 2, 100 - baked div 2); disc(0, 0, radius);
  paint(215, 90 - heat div 2, 45); disc(0, 0, radius - 9);
  paint(250, 222 - heat, 130 - heat); disc(0, 0, radius - 14);
  for extra := firstextra to lastextra do
    if extra in chosen then
    begin
      case extra - firstextra of
        0: paint(50, 45, 40);
        1: paint(60, 140, 60);
        2: paint(190, 50, 50)
      end;
      for i := 0 to 8 do  { the seeds of a sunflower lie like this }
      begin
        far := (radius - 26) * sqrt((3 * i + extra - firstextra + 0.5) / 27);
        disc(round(far * cos(2.4 * (3 * i + extra))), round(far * sin(2.4 * (3 * i + extra))), 5 + 2 * (extra - firstextra))
      end
    end
end;

procedure drawbill;
var name: pstring; cents, extra: integer;
begin
  cents := 700 + 200 * (size - small);
  for extra := firstextra to lastextra do
    if extra in chosen then cents := cents + 80;
  cents := cents * amount;
  fcolor(plate, black);
  getwidgettext(pizza, name);
  writeln(plate);
  writeln(plate, amount:3, ' x ', name^);
  dispose(name);
  writeln(plate);
  writeln(plate, '  Price   ', cents / 100:10:2);
  writeln(plate, '  Tip ', percent:2, '% ', cents * percent / 10000:10:2);
  writeln(plate, '  Total   ', cents * (100 + percent) / 10000:10:2)
end;

procedure redraw;
begin
  page(plate);
  if asbill then drawbill else drawpizza
end;

procedure choosesize(wanted: integer);
var id: integer;
begin
  size := wanted;
  for id := small to large do selectwidget(id, id = size)
end;

procedure caption(x, y: integer; view s: string);
begin cursorg(x, y); write(s) end;

procedure build;
var w, h, ox, oy: integer;
begin
  title('Pizza');
  sizbufg(740, 430);
  winclientg(740, 430, w, h, [wmframe, wmsize, wmsysbar]);
  setsizg(w, h);
  curvis(false); auto(false);
  bcolor(backcolor); page;
  font(font_sign); fontsiz(17);

  caption(20, 26, 'Name');   editboxg(80, 20, 400, 49, customer);
  caption(20, 66, 'Town');   dropeditboxg(80, 60, 400, 89, list('Rouen,Dieppe,Le Havre,Clermont,'), town);
  caption(20, 104, 'Pizza'); listboxg(80, 100, 230, 209, list('Margherita,Marinara,Napoli,Funghi,Diavola,Capricciosa,'), pizza);
  caption(244, 106, 'Crust'); dropboxg(300, 100, 400, 129, list('Thin,Deep,Spelt,'), crust);
  caption(244, 146, 'Count'); numselboxg(300, 140, 400, 169, 1, 20, count);
  caption(244, 186, 'Spice'); slidehorizg(292, 180, 408, 209, 5, spice);
  tabsel(pizza, 1);

  groupg(20, 224, 180, 350, 'Size', sizes);
  radiobuttong(32, 250, 170, 279, 'Small', small);
  radiobuttong(32, 280, 170, 309, 'Medium', small + 1);
  radiobuttong(32, 310, 170, 339, 'Large', large);
  groupg(190, 224, 350, 350, 'Extras', extras);
  checkboxg(202, 250, 340, 279, 'Olives', firstextra);
  checkboxg(202, 280, 340, 309, 'Basil', firstextra + 1);
  checkboxg(202, 310, 340, 339, 'Salami', lastextra);
  caption(370, 226, 'Tip'); slidevertg(366, 246, 395, 350, 5, tip);

  { A size query says where the client area of a tab bar lies. }
  tabbarg(430, 20, 719, 348, list('Picture,Bill,'), totop, tabs);
  tabbarclientg(totop, 290, 329, w, h, ox, oy);
  openwin(input, plate, output, 2);
  frame(plate, false); curvis(plate, false);
  setposg(plate, 430 + ox, 20 + oy);
  setsizg(plate, w - 16, h - 16);
  scrollvertg(414 + ox + w, 20 + oy, 429 + ox + w, 3 + oy + h, downwards);
  scrollhorizg(430 + ox, 4 + oy + h, 413 + ox + w, 19 + oy + h, across);
  scrollsiz(across, maxint div 2);
  scrollsiz(downwards, maxint div 2);

  backgroundg(1, 370, 740, 430, footer);
  progbarg(20, 386, 400, 407, oven);
  buttong(510, 380, 609, 413, 'Quit', quit);
  buttong(620, 380, 719, 413, 'Order', order);
  focuswidget(customer)
end;

{ Moves the picture, and the scroll bar with it. }
procedure shift(bar, by: integer);

  procedure move(var place: integer);
  begin
    place := place + by;
    if place < -50 then place := -50 else if place > 50 then place := 50;
    scrollpos(bar, maxint div 200 * (place + 50))
  end;

begin
  if bar = across then move(shiftx) else move(shifty)
end;

procedure serve;
var name, note: pstring;
begin
  killtimer(baking);
  getwidgettext(customer, name);
  note := cat('Your order is ready.\lfName: ', name^);
  alert('Pizza', note^);
  dispose(name); dispose(note);
  enablewidget(order, true)
end;

begin
  amount := 1; heat := 0; percent := 10; baked := 0; shiftx := 0; shifty := 0; asbill := false;
  chosen := [firstextra + 1, lastextra];
  build;
  choosesize(large);
  for id := firstextra to lastextra do selectwidget(id, id in chosen);
  scrollpos(tip, maxint div 2);
  shift(across, 0); shift(downwards, 0);
  redraw;
  repeat
    event(er);
    case er.etype of
      etradbut: choosesize(er.radbid);
      etchkbox:
        begin
          if er.ckbxid in chosen then chosen := chosen - [er.ckbxid] else chosen := chosen + [er.ckbxid];
          selectwidget(er.ckbxid, er.ckbxid in chosen)
        end;
      etnumbox: amount := er.numbsl;
      etsldpos: if er.sldpid = spice then heat := scaled(er.sldpos, 100) else percent := 20 - scaled(er.sldpos, 20);
      ettabbar: asbill := er.tabsel = 2;
      etsclull: shift(er.sclulid, -5);
      etscldrl: shift(er.scldrid, 5);
      etsclulp: shift(er.sclupid, -25);
      etscldrp: shift(er.scldpid, 25);
      etsclpos:
        if er.sclpid = across then shift(across, scaled(er.sclpos, 200) - 50 - shiftx)
        else shift(downwards, scaled(er.sclpos, 200) - 50 - shifty);
      etbutton:
        if er.butid = quit then
          er.etype := etterm
        else
        begin
          enablewidget(order, false);
          baked := 0;
          timer(baking, 300, true)
        end;
      ettim:
        begin
          baked := baked + 1;
          progbarpos(oven, maxint div 100 * baked + maxint mod 100);
          if baked = 100 then serve
        end
      else
    end;
    if er.etype in [ettim, etbutton..ettabbar] then redraw
  until er.etype = etterm;
  autohold(false)
end.
