{ Strings, text files and typed files: indexes a book. It writes the book in an invented language,
  enters its words in a hash table, sorts their places on files, prints the index, suggests
  spellings for the rare words, and sets the text in justified lines. }
program concord(input, output);
const longest = 16;
      buckets = 4093;
      vocabulary = 6000;
      runlength = 2048;
      blocklength = 512;
      measure = 66;
      linesperpage = 50;
      commonest = 8;
type spelling = packed array [1..longest] of char;
     size = 0..longest;
     token = record
        letters: spelling;
        count: size
     end;
     entry = ^entrynode;
     entrynode = record
        name: token;
        times, rank: integer;
        chain, left, right: entry
     end;
     place = record rank, leaf, line: integer end;
     block = record
        used: 0..blocklength;
        item: array [1..blocklength] of place
     end;
     places = record
        blocks: file of block;
        current: block;
        at: integer
     end;
var book, listing: text;
    sorted, first, second: places;
    table: array [0..buckets] of entry;
    byrank: array [1..30000] of entry;
    lexicon: array [1..vocabulary] of token;
    root: entry;
    alphabet, capitals: set of char;
    seed, sentences, distinct, total: integer;

function draw(limit: integer): integer;
begin
   seed := (seed * 1366 + 150889) mod 714025;
   draw := seed div 7 mod limit
end;

procedure clear(var t: token);
begin
   t.letters := '                ';
   t.count := 0
end;

procedure extend(var t: token; c: char);
begin
   with t do
      if count < longest then begin
         count := count + 1;
         letters[count] := c
      end
end;

procedure writetoken(var f: text; var t: token);
var i: size;
begin
   for i := 1 to t.count do write(f, t.letters[i])
end;

{ Writing the book }

procedure invent;
var consonants: packed array [1..14] of char;
    vowels: packed array [1..6] of char;
    i, syllable: integer;
begin
   consonants := 'bdfghklmnprstv';
   vowels := 'aeeiou';
   for i := 1 to vocabulary do begin
      clear(lexicon[i]);
      for syllable := 0 to ord(i > 40) + draw(2 + ord(i > 500)) do begin
         extend(lexicon[i], consonants[1 + draw(14)]);
         extend(lexicon[i], vowels[1 + draw(6)]);
         if draw(4) = 0 then extend(lexicon[i], consonants[6 + draw(9)])
      end
   end
end;

procedure compose;
var sentence, words, i, column: integer;
    t: token;
begin
   rewrite(book);
   column := 0;
   for sentence := 1 to sentences do begin
      words := 3 + draw(14);
      for i := 1 to words do begin
         t := lexicon[1 + draw(1 + draw(1 + draw(vocabulary)))];
         if draw(400) = 0 then t.letters[1 + draw(t.count)] := 'z';
         if i = 1 then t.letters[1] := chr(ord(t.letters[1]) - ord('a') + ord('A'));
         if column + t.count > 72 then begin
            writeln(book);
            column := 0
         end;
         writetoken(book, t);
         if i = words then write(book, '.')
         else if draw(9) = 0 then write(book, ',');
         write(book, ' ');
         column := column + t.count + 1
      end
   end;
   writeln(book)
end;

{ The table of words }

function hash(var t: token): integer;
var i, h: integer;
begin
   h := 0;
   for i := 1 to t.count do h := (h * 31 + ord(t.letters[i])) mod buckets;
   hash := h
end;

procedure plant(var tree: entry; e: entry);
begin
   if tree = nil then tree := e
   else if e^.name.letters < tree^.name.letters then plant(tree^.left, e)
   else plant(tree^.right, e)
end;

function lookup(var t: token): entry;
label 1;
var h: integer;
    e: entry;
begin
   h := hash(t);
   e := table[h];
   while e <> nil do begin
      if e^.name.letters = t.letters then goto 1;
      e := e^.chain
   end;
   new(e);
   with e^ do begin
      name := t;
      times := 0;
      rank := 0;
      chain := table[h];
      left := nil;
      right := nil
   end;
   table[h] := e;
   plant(root, e);
1: lookup := e
end;

procedure scan(procedure visit(e: entry; line: integer));
var line: integer;
    c: char;
    t: token;
begin
   reset(book);
   line := 0;
   while not eof(book) do
      if eoln(book) then begin
         readln(book);
         line := line + 1
      end else if book^ in alphabet then begin
         clear(t);
         repeat
            read(book, c);
            if c in capitals then c := chr(ord(c) - ord('A') + ord('a'));
            extend(t, c)
         until not (book^ in alphabet);
         visit(lookup(t), line)
      end else
         get(book)
end;

procedure tally(e: entry; line: integer);
begin
   e^.times := e^.times + 1;
   total := total + 1
end;

procedure number(tree: entry);
begin
   if tree <> nil then begin
      number(tree^.left);
      distinct := distinct + 1;
      tree^.rank := distinct;
      byrank[distinct] := tree;
      number(tree^.right)
   end
end;

{ Files of places, a block at a time }

procedure create(var f: places);
begin
   rewrite(f.blocks);
   f.current.used := 0
end;

procedure store(var f: places; p: place);
begin
   with f, current do begin
      if used = blocklength then begin
         write(blocks, current);
         used := 0
      end;
      used := used + 1;
      item[used] := p
   end
end;

procedure rewind(var f: places);
begin
   with f do begin
      write(blocks, current);
      reset(blocks);
      read(blocks, current);
      at := 1
   end
end;

function ended(var f: places): boolean;
begin
   ended := f.at > f.current.used
end;

procedure fetch(var f: places; var p: place);
begin
   with f do begin
      p := current.item[at];
      at := at + 1;
      if at > blocklength then
         if not eof(blocks) then begin
            read(blocks, current);
            at := 1
         end
   end
end;

{ Sorting the places: runs are sorted in memory, and then merged from file to file }

function before(var a, b: place): boolean;
begin
   if a.rank <> b.rank then before := a.rank < b.rank
   else if a.leaf <> b.leaf then before := a.leaf < b.leaf
   else before := a.line < b.line
end;

procedure makeruns;
var heap: array [1..runlength] of place;
    used: integer;

   procedure sift(at, last: integer);
   var child: integer;
       moving: place;
       settled: boolean;
   begin
      moving := heap[at];
      settled := false;
      while (2 * at <= last) and not settled do begin
         child := 2 * at;
         if child < last then
            if before(heap[child], heap[child + 1]) then child := child + 1;
         settled := not before(moving, heap[child]);
         if not settled then begin
            heap[at] := heap[child];
            at := child
         end
      end;
      heap[at] := moving
   end;

   procedure spill;
   var i: integer;
       top: place;
   begin
      for i := used div 2 downto 1 do sift(i, used);
      for i := used downto 2 do begin
         top := heap[1];
         heap[1] := heap[i];
         heap[i] := top;
         sift(1, i - 1)
      end;
      for i := 1 to used do store(sorted, heap[i]);
      used := 0
   end;

   procedure note(e: entry; at: integer);
   begin
      if e^.times < total div 2000 then begin
         if used = runlength then spill;
         used := used + 1;
         with heap[used] do begin
            rank := e^.rank;
            leaf := 1 + at div linesperpage;
            line := 1 + at mod linesperpage
         end
      end
   end;

begin
   create(sorted);
   used := 0;
   scan(note);
   spill
end;

procedure move(var source: places; var left: integer; var target: places);
var p: place;
begin
   fetch(source, p);
   store(target, p);
   left := left - 1;
   if ended(source) then left := 0
end;

procedure mergeruns;
var run, runs, a, b: integer;
begin
   run := runlength;
   repeat
      rewind(sorted);
      create(first);
      create(second);
      runs := 0;
      while not ended(sorted) do begin
         runs := runs + 1;
         a := run;
         while a > 0 do
            if odd(runs) then move(sorted, a, first) else move(sorted, a, second)
      end;
      create(sorted);
      rewind(first);
      rewind(second);
      while not ended(first) do begin
         a := run;
         b := run * ord(not ended(second));
         while (a > 0) and (b > 0) do
            if before(second.current.item[second.at], first.current.item[first.at]) then move(second, b, sorted)
            else move(first, a, sorted);
         while a > 0 do move(first, a, sorted);
         while b > 0 do move(second, b, sorted)
      end;
      run := 2 * run
   until runs <= 2
end;

{ Reports }

procedure summarise(var f: text);
var lines, check: integer;
    c: char;
begin
   reset(f);
   lines := 0;
   check := 0;
   while not eof(f) do begin
      while not eoln(f) do begin
         read(f, c);
         check := (check * 131 + ord(c)) mod 1000003
      end;
      readln(f);
      lines := lines + 1
   end;
   writeln(lines:1, ' lines, check ', check:1)
end;

procedure printindex;
var p, last: place;
    online: integer;
begin
   rewind(sorted);
   rewrite(listing);
   write(listing, 'Index');
   last.rank := 0;
   online := 0;
   while not ended(sorted) do begin
      fetch(sorted, p);
      if (p.rank <> last.rank) or (online = 6) then begin
         writeln(listing);
         if p.rank = last.rank then write(listing, ' ':longest)
         else write(listing, byrank[p.rank]^.name.letters);
         online := 0
      end;
      write(listing, p.leaf:6, '.', p.line:1);
      online := online + 1;
      last := p
   end;
   writeln(listing);
   write('index: ');
   summarise(listing)
end;

procedure printcommonest;
var best: array [0..commonest] of entry;
    i, j: integer;
begin
   for i := 1 to commonest do best[i] := byrank[1];
   for i := 2 to distinct do begin
      best[0] := byrank[i];
      j := commonest;
      while best[j]^.times < best[0]^.times do begin
         best[j] := best[j - 1];
         j := j - 1
      end;
      if j < commonest then best[j + 1] := best[0]
   end;
   for i := 1 to commonest do writeln(best[i]^.name.letters, best[i]^.times:7)
end;

function distance(var a, b: token): integer;
var d: array [size, size] of integer;
    i, j, least: integer;
begin
   for j := 0 to b.count do d[0, j] := j;
   for i := 1 to a.count do begin
      d[i, 0] := i;
      for j := 1 to b.count do begin
         least := d[i - 1, j - 1] + ord(a.letters[i] <> b.letters[j]);
         if d[i - 1, j] + 1 < least then least := d[i - 1, j] + 1;
         if d[i, j - 1] + 1 < least then least := d[i, j - 1] + 1;
         d[i, j] := least
      end
   end;
   distance := d[a.count, b.count]
end;

procedure suggest;
var i, j, rare, mended: integer;
    best: entry;
begin
   rare := 0;
   mended := 0;
   for i := 1 to distinct do
      if (byrank[i]^.times = 1) and (i mod 8 = 0) then begin
         rare := rare + 1;
         best := byrank[i];
         for j := 1 to distinct do
            with byrank[j]^ do
               if (times > best^.times) and (abs(name.count - byrank[i]^.name.count) <= 1) then
                  if distance(name, byrank[i]^.name) = 1 then best := byrank[j];
         if best <> byrank[i] then begin
            mended := mended + 1;
            if mended <= 4 then writeln(byrank[i]^.name.letters, 'may be ', best^.name.letters, '|')
         end
      end;
   writeln(mended:1, ' of ', rare:1, ' rare words have a likelier spelling')
end;

procedure justify;
var row: array [1..measure] of token;
    words, width: integer;
    t: token;

   procedure setline(spare: integer);
   var i, gap: integer;
   begin
      for i := 1 to words do begin
         writetoken(listing, row[i]);
         if i < words then begin
            gap := spare div (words - i);
            write(listing, ' ':gap + 1);
            spare := spare - gap
         end
      end;
      writeln(listing);
      words := 0;
      width := -1
   end;

begin
   reset(book);
   rewrite(listing);
   words := 0;
   width := -1;
   while not eof(book) do
      if eoln(book) then
         readln(book)
      else if book^ = ' ' then
         get(book)
      else begin
         clear(t);
         while book^ <> ' ' do begin
            extend(t, book^);
            get(book)
         end;
         if width + 1 + t.count > measure then setline(measure - width);
         words := words + 1;
         row[words] := t;
         width := width + 1 + t.count
      end;
   setline(0);
   write('justified: ');
   summarise(listing)
end;

procedure start;
var h: integer;
begin
   capitals := ['A'..'Z'];
   alphabet := ['a'..'z'] + capitals;
   for h := 0 to buckets do table[h] := nil;
   root := nil;
   seed := 1623;
   distinct := 0;
   total := 0
end;

begin
   read(sentences);
   start;
   invent;
   compose;
   scan(tally);
   number(root);
   writeln(total:1, ' words, ', distinct:1, ' different');
   printcommonest;
   makeruns;
   mergeruns;
   printindex;
   suggest;
   justify
end.
