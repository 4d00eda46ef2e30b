{ Counts the words of a text, and lists them in alphabetical order.
  They are kept in a binary search tree, which grows as needed. }
program words(input, output);

const
  longest = 20; { a word is cut off after this many letters }

type
  spelling = packed array [1..longest] of char;
  tree = ^node;
  node = record
    word: spelling;
    count: integer;
    before, after: tree
  end;

var
  root: tree;
  word: spelling;

function isLetter(c: char): boolean;
begin
  isLetter := c in ['a'..'z', 'A'..'Z']
end;

function lowerCase(c: char): char;
begin
  if c in ['A'..'Z'] then
    lowerCase := chr(ord(c) - ord('A') + ord('a'))
  else
    lowerCase := c
end;

{ input^ is the next character, which get(input) then passes over. }
procedure readWord(var word: spelling);
var
  i: 1..longest;
begin
  for i := 1 to longest do
    if isLetter(input^) then
    begin
      word[i] := lowerCase(input^);
      get(input)
    end
    else
      word[i] := ' ';
  while isLetter(input^) do
    get(input)
end;

procedure enter(var branch: tree; word: spelling);
begin
  if branch = nil then
  begin
    new(branch);
    branch^.word := word;
    branch^.count := 1;
    branch^.before := nil;
    branch^.after := nil
  end
  else if word < branch^.word then
    enter(branch^.before, word)
  else if word > branch^.word then
    enter(branch^.after, word)
  else
    branch^.count := branch^.count + 1
end;

procedure list(branch: tree);
begin
  if branch <> nil then
    with branch^ do
    begin
      list(before);
      writeln(word, count:4);
      list(after)
    end
end;

begin
  writeln('Type some lines of text. Then press Ctrl+D to end the input.');
  root := nil;
  while not eof do
    if isLetter(input^) then
    begin
      readWord(word);
      enter(root, word)
    end
    else
      get(input);
  list(root)
end.
