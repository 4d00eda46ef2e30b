{ A first drawing. `uses graphics` opens a window of 800 by 500 pixels, which count from the top left.
  Choose a colour, then draw a figure: later figures cover earlier ones. Try moving the sun! }
program drawing(output);

uses graphics;

var x, y: integer;

{ Mixes a colour from per cents of red, green and blue. }
procedure mix(r, g, b: integer);
begin
  fcolor(maxint div 100 * r, maxint div 100 * g, maxint div 100 * b)
end;

{ A procedure draws the same thing wherever it is wanted. }
procedure tree(x, y: integer);
begin
  mix(45, 30, 15);
  frect(x - 6, y - 25, x + 6, y);
  mix(10, 42, 22);
  ftriangle(x - 40, y - 25, x + 40, y - 25, x, y - 95);
  ftriangle(x - 30, y - 65, x + 30, y - 65, x, y - 125)
end;

begin
  curvis(false);

  { The sky is many lines, each a little paler than the one above. }
  for y := 1 to 380 do
  begin
    mix(35 + y div 7, 62 + y div 12, 98);
    line(1, y, maxxg, y)
  end;
  mix(100, 85, 25);
  fellipse(630, 40, 730, 140);

  { Hills: what falls outside the window is cut off. }
  mix(50, 75, 40);
  fellipse(300, 290, 1100, 700);
  mix(38, 67, 32);
  fellipse(-500, 335, 950, 900);

  { The house. }
  mix(98, 94, 84);
  frect(130, 280, 310, 400);
  mix(75, 25, 20);
  ftriangle(110, 280, 330, 280, 220, 195);
  frrect(160, 330, 200, 400, 12, 12);
  mix(60, 80, 98);
  frect(235, 310, 285, 355);
  mix(30, 25, 25);
  linewidth(3);
  rect(235, 310, 285, 355);
  line(260, 310, 260, 355);

  for x := 1 to 3 do tree(340 + x * 110, 370 + x * 25);

  { Text can go anywhere once it no longer has to keep to the grid. }
  auto(false);
  binvis;
  font(font_book);
  fontsiz(56);
  fcolor(white);
  cursorg(50, 40);
  write('Greetings from Rouen')
end.
