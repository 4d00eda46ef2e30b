{ Classes, exceptions, containers and the library of strings: a spreadsheet. It writes an order
  book as comma-separated text, loads it, parses the formulas into objects, recalculates after each
  change of a rate, sorts the rows by customer, and saves the values and the formulas. }
program sheet(input, output);
uses strings;

const columns = 9;
      widest = 200;
type address = record row, column: integer end;
     sort = (blank, number, words, fault);
var badformula, badvalue, circular: exception;
    rows, edits, seed, generation, evaluations: integer;

function valueat(a: address): real; forward;

function draw(limit: integer): integer;
begin
   seed := (seed * 1366 + 150889) mod 714025;
   result seed div 7 mod limit
end;

function nameof(a: address): pstring;
var letter(1): string;
begin
   letter[1] := chr(ord('A') + a.column - 1);
   result letter + ints(a.row)
end;

{ Formulas }

class formula;
   virtual function worth: real;
   begin result 0 end;

   virtual function image: pstring;
   begin result copy('') end;
.

type term = reference to formula;

class literal(amount: real);
extends formula;
   override function worth: real;
   begin result amount end;

   override function image: pstring;
   begin result reals(amount, 1, 2) end;
.

class link(target: address);
extends formula;
   override function worth: real;
   begin result valueat(target) end;

   override function image: pstring;
   begin result nameof(target) end;
.

class operation(sign: char; left, right: term);
extends formula;
   override function worth: real;
   var x, y: real;
   begin
      x := left.worth;
      y := right.worth;
      case sign of
         '+': x := x + y;
         '-': x := x - y;
         '*': x := x * y;
         '/': if y = 0 then throw(ZeroDivide) else x := x / y;
         '<': x := ord(x < y);
         '>': x := ord(x > y)
      end;
      result x
   end;

   override function image: pstring;
   var middle(1): string;
   begin
      middle[1] := sign;
      result '(' + left.image + middle + right.image + ')'
   end;
begin
end;
begin
   dispose(left);
   dispose(right)
end.

class condition(test, yes, no: term);
extends formula;
   override function worth: real;
   var x: real;
   begin
      if test.worth <> 0 then x := yes.worth else x := no.worth;
      result x
   end;

   override function image: pstring;
   begin result 'IF(' + test.image + ';' + yes.image + ';' + no.image + ')' end;
begin
end;
begin
   dispose(test);
   dispose(yes);
   dispose(no)
end.

class total(first, last: address);
extends formula;
   virtual function fold(sofar, x: real): real;
   begin result sofar + x end;

   virtual function title: pstring;
   begin result copy('SUM') end;

   override function worth: real;
   var a: address;
       r, c: integer;
       sofar: real;
   begin
      sofar := 0;
      for r := first.row to last.row do
         for c := first.column to last.column do begin
            a.row := r;
            a.column := c;
            sofar := fold(sofar, valueat(a))
         end;
      result sofar
   end;

   override function image: pstring;
   begin result title + '(' + nameof(first) + ':' + nameof(last) + ')' end;
.

class greatest(from, upto: address);
extends total;
   override function fold(sofar, x: real): real;
   begin
      if sofar > x then x := sofar;
      result x
   end;

   override function title: pstring;
   begin result copy('MAX') end;
begin
   total(from, upto)
end.

function parse(view source: string): term;
var at: integer;
    whole: term;

   function next: char;
   var c: char;
   begin
      if at <= max(source) then c := source[at] else c := ' ';
      result c
   end;

   procedure expect(c: char);
   begin
      if next <> c then throw(badformula);
      at := at + 1
   end;

   function span(first, last: char): pstring;
   var from: integer;
   begin
      from := at;
      while (next in [first..last]) or (first = '0') and (next = '.') do at := at + 1;
      if at = from then throw(badformula);
      result extract(source, from, at - 1)
   end;

   function place: address;
   var a: address;
   begin
      a.column := ord(next) - ord('A') + 1;
      at := at + 1;
      a.row := intv(span('0', '9'));
      if not (a.column in [1..columns]) or (a.row < 1) or (a.row > rows) then throw(badformula);
      result a
   end;

   function expression(level: integer): term; forward;

   function application: term;
   var name: pstring;
       a, b: address;
       x, y, t: term;
       sum: reference to total;
       most: reference to greatest;
       choice: reference to condition;
   begin
      name := span('A', 'Z');
      expect('(');
      if name = 'IF' then begin
         x := expression(1);
         expect(';');
         y := expression(1);
         expect(';');
         new(choice, x, y, expression(1));
         t := choice
      end else begin
         a := place;
         expect(':');
         b := place;
         if name = 'SUM' then begin
            new(sum, a, b);
            t := sum
         end else if name = 'MAX' then begin
            new(most, a, b);
            t := most
         end else
            throw(badformula)
      end;
      expect(')');
      result t
   end;

   function factor: term;
   var t: term;
       n: reference to literal;
       l: reference to link;
   begin
      if next = '(' then begin
         expect('(');
         t := expression(1);
         expect(')')
      end else if next in ['0'..'9'] then begin
         new(n, realv(span('0', '9')));
         t := n
      end else if at >= max(source) then
         throw(badformula)
      else if source[at + 1] in ['0'..'9'] then begin
         new(l, place);
         t := l
      end else
         t := application;
      result t
   end;

   function expression(level: integer): term;
   fixed signs: array 3 of packed array 2 of char = array '<>', '+-', '*/' end;
   var t: term;
       o: reference to operation;
       sign: char;
   begin
      if level > 3 then
         t := factor
      else begin
         t := expression(level + 1);
         while (next = signs[level, 1]) or (next = signs[level, 2]) do begin
            sign := next;
            at := at + 1;
            new(o, sign, t, expression(level + 1));
            t := o
         end
      end;
      result t
   end;

begin
   at := 2;
   whole := expression(1);
   if at <= max(source) then throw(badformula);
   result whole
end;

{ Cells }

class cell;
   var kind: sort;
       caption: pstring;
       rule: term;
       kept: real;
       stamp: integer;
       busy: boolean;

   property amount: real;
   begin
      if (rule <> nil) and (stamp <> generation) then begin
         if busy then throw(circular);
         busy := true;
         evaluations := evaluations + 1;
         try
            kept := rule.worth;
            kind := number
         on ZeroDivide, badvalue, circular except kind := fault;
         busy := false;
         stamp := generation
      end;
      if kind in [words, fault] then throw(badvalue);
      amount := kept
   end;
   begin
      kept := amount;
      kind := number;
      generation := generation + 1
   end;

   procedure enter(view field: string);
   begin
      if max(field) = 0 then
         kind := blank
      else if field[1] = '=' then begin
         try rule := parse(field)
         on badformula except kind := fault
      end else if field[1] in ['0'..'9'] then
         amount := realv(field)
      else begin
         kind := words;
         caption := ucases(field);
         exportstring(caption)
      end
   end;

   function shown: pstring;
   var s: pstring;
   begin
      if kind = words then
         s := caption
      else
         try s := reals(amount, 1, 2)
         on badvalue except s := copy('#ERROR');
      result s
   end;
begin
   kind := blank;
   caption := nil;
   rule := nil;
   kept := 0;
   stamp := 0;
   busy := false
end;
begin
   if rule <> nil then dispose(rule);
   if caption <> nil then dispose(caption)
end.

type grid = array of array of reference to cell;
var cells: ^grid;
    order: ^vector;
    book: text;

function valueat(a: address): real;
begin result cells^[a.row, a.column].amount end;

{ The order book: a row of rates, the orders, and a row of totals }

procedure compose;
fixed syllables: array 8 of packed array 3 of char = array 'mar', 'ber', 'lin', 'cot', 'dup', 'ont', 'ros', 'sel' end;
var r, i, back: integer;
begin
   rewrite(book);
   writeln(book, 'rates,0.2,0.05,400,,,,=I1,=H1+');
   for r := 2 to rows - 1 do begin
      for i := 0 to 1 + draw(3) do write(book, syllables[1 + draw(8)]);
      write(book, ' & co, ', draw(40):1, ', ', 1 + draw(90):1, '.', draw(100):#2);
      write(book, ',=B', r:1, '*C', r:1);
      write(book, ',=IF(D', r:1, '>D1;D', r:1, '*(1-C1);D', r:1, ')');
      write(book, ',=E', r:1, '*(1+B1)');
      write(book, ',=F', r:1, '/B', r:1);
      back := r - 11;
      if back < 2 then back := 2;
      writeln(book, ',=SUM(F', back:1, ':F', r:1, ')/', r - back + 1:1, ',=MAX(D', r:1, ':F', r:1, ')-H', r:1)
   end;
   r := rows - 1;
   writeln(book, 'totals,=SUM(B2:B', r:1, '),=MAX(C2:C', r:1, '),=SUM(D2:D', r:1, '),=SUM(E2:E', r:1,
      '),=SUM(F2:F', r:1, '),=G', rows:1, '+1,=MAX(H2:H', r:1, '),=MAX(I2:I', r:1, ')')
end;

procedure load;
var line(widest): string;
    r, c, from, upto, last: integer;
    field: pstring;
begin
   reset(book);
   new(cells, rows, columns);
   for r := 1 to rows do begin
      readln(book, line:*);
      last := len(line);
      from := 1;
      openstring;
      for c := 1 to columns do begin
         upto := from;
         while (upto <= last) and (line[upto] <> ',') do upto := upto + 1;
         field := trim(extract(line, from, upto - 1));
         new(cells^[r, c]);
         cells^[r, c].enter(field^);
         from := upto + 1
      end;
      closestring
   end
end;

function recalculate: integer;
var r, c, faults: integer;
    x: real;
begin
   faults := 0;
   for r := 1 to rows do
      for c := 2 to columns do
         try x := cells^[r, c].amount
         on badvalue except faults := faults + 1;
   result faults
end;

procedure arrange(low, high: integer; var spare: vector);
var middle, i, j, k: integer;
    takeleft: boolean;
begin
   if low < high then begin
      middle := (low + high) div 2;
      arrange(low, middle, spare);
      arrange(middle + 1, high, spare);
      i := low;
      j := middle + 1;
      for k := low to high do begin
         if (i > middle) or (j > high) then takeleft := j > high
         else takeleft := cells^[order^[i], 1].caption <= cells^[order^[j], 1].caption;
         if takeleft then begin spare[k] := order^[i]; i := i + 1 end
         else begin spare[k] := order^[j]; j := j + 1 end
      end;
      for k := low to high do order^[k] := spare[k]
   end
end;

procedure sortrows;
var spare(rows): vector;
    r: integer;
begin
   new(order, rows);
   for r := 1 to rows do order^[r] := r;
   arrange(2, rows - 1, spare)
end;

procedure saverow(var f: text; r: integer; formulas: boolean);
var c: integer;
    line: pstring;
begin
   openstring;
   line := cells^[r, 1].shown;
   for c := 2 to columns do
      with cells^[r, c] do
         if formulas and (rule <> nil) then line := line + ',=' + rule.image
         else line := line + ',' + shown;
   writeln(f, line^);
   closestring
end;

procedure save(formulas: boolean);
var r, check: integer;
    c: char;
begin
   rewrite(book);
   for r := 1 to rows do saverow(book, order^[r], formulas);
   reset(book);
   check := 0;
   while not eof(book) do begin
      read(book, c);
      check := (check * 131 + ord(c)) mod 1000003
   end;
   saverow(output, order^[2], formulas);
   saverow(output, rows, formulas);
   writeln('check ', check:1)
end;

var edit, faults, r, c: integer;
begin
   read(rows, edits);
   seed := 1642;
   generation := 1;
   evaluations := 0;
   compose;
   load;
   faults := 0;
   for edit := 1 to edits do begin
      cells^[1, 2 + edit mod 2].amount := draw(25) / 100;
      cells^[2 + draw(rows - 2), 2].amount := draw(40);
      faults := faults + recalculate
   end;
   writeln(evaluations:1, ' evaluations, ', faults:1, ' faults');
   sortrows;
   save(false);
   save(true);
   for r := 1 to rows do
      for c := 1 to columns do dispose(cells^[r, c])
end.
