{ Lists a directory, with the permissions, size and time of each file.

    rouen run listdir.pas             the current directory
    rouen run listdir.pas letters     another one
    rouen run listdir.pas "*.pas"     the files that match

  The library `services` gives the files as a linked list of records. It also
  knows how dates and numbers are written where the user lives. }
program listdir(output, error, command);

uses services;

const
  longest = 1000; { the most characters in a path }
  sizeWidth = 16;

type
  path = packed array [1..longest] of char;

var
  wanted: path;
  files: filptr;

{ Reads what follows the program's name in the command, and pads it with spaces. }
procedure readWanted(out name: path);
var i: integer;
begin
  for i := 1 to longest do
    if eoln(command) then name[i] := ' ' else read(command, name[i]);
  if name[1] = ' ' then name[1] := '.' { the current directory }
end;

{ Gives back the memory of a list. }
procedure release(var first: filptr);
var rest: filptr;
begin
  while first <> nil do
  begin
    rest := first^.next;
    dispose(first^.name);
    dispose(first);
    first := rest
  end
end;

procedure writePermissions(allowed: permset);
begin
  if pmread in allowed then write('r') else write('-');
  if pmwrite in allowed then write('w') else write('-');
  if pmexec in allowed then write('x') else write('-')
end;

{ Writes a number with its digits in groups of three, as in 1,234,567. }
procedure writeGrouped(n, width: integer);
begin
  if n >= 1000 then
  begin
    writeGrouped(n div 1000, width - 4);
    write(numberseparator, n div 100 mod 10:1, n div 10 mod 10:1, n mod 10:1)
  end
  else if width > 1 then
    write(n:width)
  else
    write(n:1)
end;

procedure writeEntry(view entry: filrec);
begin
  writePermissions(entry.user);
  writePermissions(entry.group);
  writePermissions(entry.other);
  if atdir in entry.attr then
    write('<directory>':sizeWidth)
  else
    writeGrouped(entry.size, sizeWidth);
  write('  ');
  writedate(local(entry.modify)); { a file's times are those of Greenwich }
  write(' ');
  writetime(local(entry.modify));
  write('  ', entry.name^);
  if atdir in entry.attr then write(pthchr);
  writeln
end;

procedure writeListing(first: filptr);
var entry: filptr; count, bytes: integer;
begin
  count := 0;
  bytes := 0;
  entry := first;
  while entry <> nil do
  begin
    writeEntry(entry^);
    if not (atdir in entry^.attr) then
    begin
      count := count + 1;
      bytes := bytes + entry^.size
    end;
    entry := entry^.next
  end;
  if count = 1 then write('1 file, ') else write(count:1, ' files, ');
  writeGrouped(bytes, 1);
  writeln(' bytes')
end;

begin
  readWanted(wanted);
  list(wanted, files);
  if files = nil then
  begin
    writeln(error, 'Nothing matches ', wanted:*);
    seterr(1) { tells whoever started this program that it failed }
  end
  else
  begin
    { The name of a directory stands for everything in it. }
    if not wild(wanted) and (atdir in files^.attr) then
    begin
      release(files);
      maknam(wanted, wanted, '*', '');
      list(wanted, files)
    end;
    writeListing(files);
    release(files)
  end
end.
