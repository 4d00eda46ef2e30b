{ Sends each line that you type to echoserver.pas, and shows what comes back.
  Start the server first. An empty line ends the talk. }
program echoclient(input, output);

uses network;

const
  server = 'localhost';  { this computer; or the name or address of another }
  port = 7007;
  secure = false;        { must be the same as in the server }

var
  infile, outfile: text;

{ A connection is a pair of ordinary text files, so one procedure copies in both directions. }
procedure copyline(var source, target: text);
var c: char;
begin
  while not eoln(source) do
  begin
    read(source, c);
    write(target, c)
  end;
  readln(source);
  writeln(target)
end;

{ Prompts for a line, and tells whether there is one to send. }
function more: boolean;
begin
  write('You:    ');
  if eof(input) then more := false else more := not eoln(input)
end;

procedure talk;
begin
  opennet(infile, outfile, server, port, secure);
  writeln('Connected. Type some lines, and an empty one to stop.');
  while more do
  begin
    copyline(input, outfile);
    if eof(infile) then throw(ConnectionLost);
    write('Server: ');
    copyline(infile, output)
  end;
  close(outfile);
  close(infile)
end;

begin
  try
    talk
  on ConnectionRefused except
    writeln('Nobody is waiting at port ', port:1, '. Start echoserver.pas first.')
  on ConnectionLost except
    writeln('The server has gone.')
end.
