{ Reads what was bought, and prints a receipt. The library `strings` cuts each
  line into words, turns words into numbers, and lays the numbers out. }
program receipt(input, output);

uses strings;

const
  width = 36;
  money = '$$$,$$0.00'; { an image of an amount: see `rouen doc strings` }

var
  line, rows: pstring; { a pstring points to a text of any length }
  total: real;

{ A line of the receipt, with dots between the name and the amount. }
function row(name: pstring; amount: real): pstring;
var
  price: pstring;
  dots: integer;
begin
  price := trim(reals(amount, money));
  dots := width - len(name) - len(price) - 2;
  if dots < 1 then
    dots := 1;
  result name + ' ' + rep('.', dots) + ' ' + price + '\lf'
end;

{ The first word is a count, the last is a price, and the name lies between. }
procedure buy(line: pstring);
var
  last, count: integer;
  amount: real;
  name: pstring;
begin
  last := words(line);
  count := intv(extwords(line, 1, 1));
  amount := count * realv(extwords(line, last, last));
  name := extwords(line, 2, last - 1);
  rows := rows + row(ints(count, 2) + ' x ' + name, amount);
  total := total + amount
end;

begin
  writeln('Type a line for each item, such as: 3 green apples 0.45');
  writeln('Then press Ctrl+D to end the input.');
  openstring; { closestring disposes of every pstring made from here on }
  rows := '';
  total := 0;
  while not eof do
  begin
    reads(line);
    readln;
    if words(line) < 3 then
      writeln('Left out, as it is too short: ', line^)
    else
      try
        buy(line)
      on InvalidIntegerFormat, InvalidRealFormat except
        writeln('Left out, as it needs a count and a price: ', line^)
      on NumberTooLarge, IntegerTooLarge, NumberOverflowsFormat,
        NegativeNotPlaced except
        writeln('Left out, as the amount is out of range: ', line^)
  end;
  writeln(rep('=', width)^);
  write(rows^);
  writeln(rep('-', width)^);
  writeln('Total', reals(total, '$$$,$$$,$$0.00')^:width - 5);
  closestring
end.
