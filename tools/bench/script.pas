{ Variant records, recursion and sets: scans and parses the script on its input, folds its
  constants, and runs it by walking the tree. Scripts have integers, lists, strings and functions. }
program script(input, output);
label 99;
const namelength = 10;
      stacksize = 20000;
type name = packed array [1..namelength] of char;
     symbol = (plus, minus, star, slash, percent, equal, unequal, less, atmost, greater, atleast,
               andsym, orsym, ifsym, elsesym, whilesym, defsym, returnsym, printsym,
               becomes, comma, semicolon, lparen, rparen, lbracket, rbracket, lbrace, rbrace,
               identifier, numeral, quotation, finish);
     symbols = set of symbol;
     message = packed array [1..20] of char;

     sort = (whole, pair, empty);
     cell = ^cellnode;
     datum = record
        case kind: sort of
           whole: (n: integer);
           pair: (p: cell);
           empty: ()
     end;
     cellnode = record
        head, tail: datum;
        marked: boolean;
        older: cell
     end;

     builtin = (bcons, bhead, btail, bnull, bchar);
     form = (literal, local, binary, primitive, call, assignment, choice, loop, leave, show);
     tree = ^node;
     routine = ^routinenode;
     node = record
        next: tree;
        case shape: form of
           literal: (constant: datum);
           local: (slot: integer);
           binary: (op: symbol; left, right: tree);
           primitive: (which: builtin; operands: tree);
           call: (callee: routine; arguments: tree);
           assignment: (target: integer; source: tree);
           choice: (test, yes, no: tree);
           loop: (guard, body: tree);
           leave: (answer: tree);
           show: (items: tree)
     end;
     routinenode = record
        title: name;
        arity, slots: integer;
        code: tree;
        earlier: routine
     end;

var sym: symbol;
    spelt: name;
    numeric, line: integer;
    quoted: datum;
    keywords: array [andsym..printsym] of name;
    builtins: array [builtin] of name;
    single: array [char] of symbol;
    locals: array [1..50] of name;
    routines: routine;
    stack: array [1..stacksize] of datum;
    top, frame, permanent: integer;
    nothing, returned: datum;
    newest: cell;
    live, threshold, collections: integer;

procedure fail(why: message);
begin
   writeln('line ', line:1, ': ', why);
   goto 99
end;

{ The heap of pairs, with a collector that marks and sweeps }

procedure mark(d: datum);
var c: cell;
begin
   while d.kind = pair do begin
      c := d.p;
      if c^.marked then
         d := nothing
      else begin
         c^.marked := true;
         mark(c^.head);
         d := c^.tail
      end
   end
end;

procedure collect;
var i: integer;
    c, dead: cell;
begin
   for i := 1 to top do mark(stack[i]);
   c := newest;
   newest := nil;
   while c <> nil do begin
      dead := c;
      c := c^.older;
      if dead^.marked then begin
         dead^.marked := false;
         dead^.older := newest;
         newest := dead
      end else begin
         dispose(dead);
         live := live - 1
      end
   end;
   threshold := 2 * live + 10000;
   collections := collections + 1
end;

procedure push(d: datum);
begin
   if top = stacksize then fail('the stack is full   ');
   top := top + 1;
   stack[top] := d
end;

{ Replaces the two values on top of the stack by their pair. }
procedure join;
var c: cell;
begin
   if live > threshold then collect;
   new(c);
   with c^ do begin
      head := stack[top - 1];
      tail := stack[top];
      marked := false;
      older := newest
   end;
   newest := c;
   live := live + 1;
   top := top - 1;
   stack[top].kind := pair;
   stack[top].p := c
end;

procedure pushwhole(n: integer);
var d: datum;
begin
   d.kind := whole;
   d.n := n;
   push(d)
end;

{ The scanner }

procedure advance;
var c: char;
    i: integer;
    s: symbol;

   procedure either(without, withequal: symbol);
   begin
      sym := without;
      if input^ = '=' then begin
         sym := withequal;
         get(input)
      end
   end;

begin
   c := ' ';
   while (c = ' ') and not eof(input) do begin
      if eoln(input) then line := line + 1;
      read(c);
      if c = '#' then begin
         while not eoln(input) do get(input);
         c := ' '
      end
   end;
   if c = ' ' then
      sym := finish
   else if c in ['a'..'z'] then begin
      spelt := '          ';
      spelt[1] := c;
      i := 1;
      while input^ in ['a'..'z', '0'..'9'] do begin
         if i = namelength then fail('a name is too long  ');
         i := i + 1;
         read(spelt[i])
      end;
      sym := identifier;
      for s := andsym to printsym do
         if keywords[s] = spelt then sym := s
   end else if c in ['0'..'9'] then begin
      numeric := ord(c) - ord('0');
      while input^ in ['0'..'9'] do begin
         read(c);
         numeric := 10 * numeric + ord(c) - ord('0')
      end;
      sym := numeral
   end else if c = '"' then begin
      { A string is a list of codes, which stays at the bottom of the stack. }
      read(c);
      while c <> '"' do begin
         pushwhole(ord(c));
         read(c)
      end;
      push(nothing);
      permanent := permanent + 1;
      while top > permanent do join;
      quoted := stack[top];
      sym := quotation
   end else if c = '<' then either(less, atmost)
   else if c = '>' then either(greater, atleast)
   else if c = '=' then either(becomes, equal)
   else if c = '!' then either(finish, unequal)
   else sym := single[c]
end;

function accept(s: symbol): boolean;
begin
   accept := sym = s;
   if sym = s then advance
end;

procedure expect(s: symbol);
begin
   if not accept(s) then fail('a symbol is missing ')
end;

function operate(op: symbol; a, b: integer): integer;
begin
   if (op in [slash, percent]) and (b <= 0) then fail('a bad divisor       ');
   case op of
      plus: operate := a + b;
      minus: operate := a - b;
      star: operate := a * b;
      slash: operate := a div b;
      percent: operate := a mod b;
      equal: operate := ord(a = b);
      unequal: operate := ord(a <> b);
      less: operate := ord(a < b);
      atmost: operate := ord(a <= b);
      greater: operate := ord(a > b);
      atleast: operate := ord(a >= b);
      andsym: operate := ord((a <> 0) and (b <> 0));
      orsym: operate := ord((a <> 0) or (b <> 0))
   end
end;

{ The parser }

function make(f: form): tree;
var t: tree;
begin
   new(t);
   t^.next := nil;
   t^.shape := f;
   make := t
end;

function slotof(var n: name): integer;
var i: integer;
begin
   locals[routines^.slots + 1] := n;
   i := 1;
   while locals[i] <> n do i := i + 1;
   if i > routines^.slots then routines^.slots := i;
   slotof := i
end;

function expression(level: integer): tree; forward;

function list(closer: symbol; var count: integer): tree;
var t: tree;
begin
   t := nil;
   if not accept(closer) then begin
      count := count + 1;
      t := expression(1);
      if sym <> closer then expect(comma);
      t^.next := list(closer, count)
   end;
   list := t
end;

function application(n: name): tree;
var t: tree;
    r: routine;
    b: builtin;
    count: integer;
begin
   t := nil;
   count := 0;
   for b := bcons to bchar do
      if builtins[b] = n then begin
         t := make(primitive);
         t^.which := b;
         t^.operands := list(rparen, count);
         if count <> 1 + ord(b = bcons) then fail('wrong arguments     ')
      end;
   if t = nil then begin
      r := routines;
      while r^.title <> n do begin
         r := r^.earlier;
         if r = nil then fail('no such function    ')
      end;
      t := make(call);
      t^.callee := r;
      t^.arguments := list(rparen, count);
      if count <> r^.arity then fail('wrong arguments     ')
   end;
   application := t
end;

function factor: tree;
var t: tree;
    n: name;
begin
   n := spelt;
   if sym in [numeral, quotation, lbracket] then begin
      t := make(literal);
      case sym of
         numeral: begin
            t^.constant.kind := whole;
            t^.constant.n := numeric
         end;
         quotation: t^.constant := quoted;
         lbracket: begin
            t^.constant := nothing;
            advance;
            if sym <> rbracket then fail('a symbol is missing ')
         end
      end;
      advance
   end else if accept(lparen) then begin
      t := expression(1);
      expect(rparen)
   end else begin
      expect(identifier);
      if accept(lparen) then
         t := application(n)
      else begin
         t := make(local);
         t^.slot := slotof(n)
      end
   end;
   factor := t
end;

function expression;
var t, u: tree;
    operators: symbols;
begin
   if level = 5 then
      t := factor
   else begin
      case level of
         1: operators := [andsym, orsym];
         2: operators := [equal..atleast];
         3: operators := [plus, minus];
         4: operators := [star..percent]
      end;
      t := expression(level + 1);
      while sym in operators do begin
         u := make(binary);
         u^.op := sym;
         u^.left := t;
         advance;
         u^.right := expression(level + 1);
         if (t^.shape = literal) and (u^.right^.shape = literal) then begin
            t^.constant.n := operate(u^.op, t^.constant.n, u^.right^.constant.n);
            dispose(u^.right);
            dispose(u)
         end else
            t := u
      end
   end;
   expression := t
end;

function block(opener: symbol): tree;
var first, last, t: tree;
    count: integer;
begin
   expect(opener);
   first := nil;
   last := nil;
   while not accept(rbrace) do begin
      if accept(ifsym) then begin
         t := make(choice);
         t^.test := expression(1);
         t^.yes := block(lbrace);
         t^.no := nil;
         if accept(elsesym) then t^.no := block(lbrace)
      end else if accept(whilesym) then begin
         t := make(loop);
         t^.guard := expression(1);
         t^.body := block(lbrace)
      end else if accept(printsym) then begin
         t := make(show);
         count := 0;
         t^.items := list(semicolon, count)
      end else begin
         if accept(returnsym) then begin
            t := make(leave);
            t^.answer := expression(1)
         end else begin
            t := make(assignment);
            t^.target := slotof(spelt);
            expect(identifier);
            expect(becomes);
            t^.source := expression(1)
         end;
         expect(semicolon)
      end;
      if first = nil then first := t else last^.next := t;
      last := t
   end;
   block := first
end;

procedure definition;
var r: routine;
begin
   expect(defsym);
   new(r);
   r^.title := spelt;
   r^.arity := 0;
   r^.slots := 0;
   r^.earlier := routines;
   routines := r;
   expect(identifier);
   expect(lparen);
   while not accept(rparen) do begin
      r^.arity := slotof(spelt);
      expect(identifier);
      if sym <> rparen then expect(comma)
   end;
   r^.code := block(lbrace)
end;

{ The interpreter }

procedure print(d: datum);
begin
   if d.kind = whole then write(d.n:1);
   while d.kind = pair do begin
      if d.p^.head.kind = whole then write(chr(d.p^.head.n)) else print(d.p^.head);
      d := d.p^.tail
   end
end;

procedure invoke(r: routine); forward;

{ Pushes the value of an expression. }
procedure evaluate(t: tree); forward;

function integral(t: tree): integer;
begin
   evaluate(t);
   if stack[top].kind <> whole then fail('not a number        ');
   integral := stack[top].n;
   top := top - 1
end;

procedure evaluate;
var a, b: integer;
    u: tree;
begin
   with t^ do
      case shape of
         literal: push(constant);
         local: push(stack[frame + slot]);
         binary: begin
            a := integral(left);
            b := integral(right);
            pushwhole(operate(op, a, b))
         end;
         primitive: begin
            evaluate(operands);
            if (which in [bhead, btail]) and (stack[top].kind <> pair) then fail('not a pair          ');
            case which of
               bcons: begin
                  evaluate(operands^.next);
                  join
               end;
               bhead: stack[top] := stack[top].p^.head;
               btail: stack[top] := stack[top].p^.tail;
               bnull: begin
                  a := ord(stack[top].kind = empty);
                  top := top - 1;
                  pushwhole(a)
               end;
               bchar: begin
                  push(nothing);
                  join
               end
            end
         end;
         call: begin
            u := arguments;
            while u <> nil do begin
               evaluate(u);
               u := u^.next
            end;
            invoke(callee)
         end
      end
end;

{ Runs statements, and tells whether one of them was a return. }
function execute(t: tree): boolean;
var done: boolean;
    u: tree;
begin
   done := false;
   while (t <> nil) and not done do begin
      with t^ do
         case shape of
            assignment: begin
               evaluate(source);
               stack[frame + target] := stack[top];
               top := top - 1
            end;
            choice:
               if integral(test) <> 0 then done := execute(yes) else done := execute(no);
            loop: begin
               u := body;
               while (u <> nil) and not done do
                  if integral(guard) <> 0 then done := execute(u) else u := nil
            end;
            leave: begin
               evaluate(answer);
               returned := stack[top];
               done := true
            end;
            show: begin
               u := items;
               while u <> nil do begin
                  evaluate(u);
                  print(stack[top]);
                  top := top - 1;
                  u := u^.next
               end;
               writeln
            end
         end;
      t := t^.next
   end;
   execute := done
end;

procedure invoke;
var caller, i: integer;
begin
   caller := frame;
   frame := top - r^.arity;
   for i := r^.arity + 1 to r^.slots do push(nothing);
   if not execute(r^.code) then returned := nothing;
   top := frame;
   frame := caller;
   push(returned)
end;

procedure start;
var i: integer;
begin
   keywords[andsym] := 'and       '; keywords[orsym] := 'or        ';
   keywords[ifsym] := 'if        '; keywords[elsesym] := 'else      ';
   keywords[whilesym] := 'while     '; keywords[defsym] := 'def       ';
   keywords[returnsym] := 'return    '; keywords[printsym] := 'print     ';
   builtins[bcons] := 'cons      '; builtins[bhead] := 'head      ';
   builtins[btail] := 'tail      '; builtins[bnull] := 'null      ';
   builtins[bchar] := 'char      ';
   for i := 0 to 255 do single[chr(i)] := finish;
   single['+'] := plus; single['-'] := minus; single['*'] := star; single['/'] := slash;
   single['%'] := percent; single[','] := comma; single[';'] := semicolon;
   single['('] := lparen; single[')'] := rparen; single['['] := lbracket;
   single[']'] := rbracket; single['{'] := lbrace; single['}'] := rbrace;
   nothing.kind := empty;
   routines := nil;
   newest := nil;
   line := 1;
   top := 0; frame := 0; permanent := 0;
   live := 0; threshold := 10000; collections := 0
end;

begin
   start;
   advance;
   repeat definition until sym = finish;
   invoke(routines);
   writeln(collections:1, ' collections');
99:
end.
