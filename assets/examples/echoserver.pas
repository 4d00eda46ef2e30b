{ A server that sends back every line that it is sent. Start it, and then run echoclient.pas in
  another terminal, or in several. Ctrl-C stops it.

  Each clerk is a thread that serves one client at a time. All of them wait at the same port,
  and whichever is free takes the next client. }
program echoserver(output);

uses network;

const
  port = 7007;
  secure = false;  { make it true here and in the client, and the lines travel encrypted }
  staff = 8;       { how many clients are served at once }

{ Copies lines until the client has finished. `eof` waits until the client sends more or leaves. }
procedure echo(var infile, outfile: text);
var c: char;
begin
  while not eof(infile) do
  begin
    while not eoln(infile) do
    begin
      read(infile, c);
      write(outfile, c)
    end;
    readln(infile);
    writeln(outfile)
  end
end;

{ Serves the next client. The connection ends with this procedure, because its files do. }
procedure serve;
var infile, outfile: text;
begin
  waitnet(infile, outfile, port, secure);
  writeln('A client has called from ', peernet(infile), '.');
  echo(infile, outfile);
  writeln('A client has left.')
end;

thread clerk;
begin
  repeat
    { One client's trouble must not stop the server. }
    try
      serve
    on ConnectionLost except
      writeln('A client was cut off.')
  until false
end.

{ Starts the clerks, and waits for them, which is for ever. }
procedure work;
var clerks: array [1..staff] of clerk;
begin
end;

begin
  serveon('localhost');  { with '*', other computers can call too }
  writeln('Waiting at port ', listennet(port):1, '.');
  work
end.
