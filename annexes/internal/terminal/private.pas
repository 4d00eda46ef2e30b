procedure takeover(var keys, display, errors: text); external;
procedure openobject(var keys, display, ownkeys, owndisplay: text); external;
procedure closeobject(var f: text); external;
procedure checkmeta(var f: text; x, y: integer); external;
procedure startmeta(var f: text; x, y: integer); external;
procedure step(var f: text; dx, dy: integer); external;
procedure mark(var f: text; bit: integer; e: boolean); external;
procedure nextevent(var f: text; out code: evtcod; out n, x, y: integer); external;
function install(code, handle: integer): integer; external;
function installed(code: integer; out handle: integer): boolean; external;
procedure decline; external;
function swapdeclined(declined: boolean): boolean; external;
function handleof(procedure eh(var er: evtrec)): integer; external;
procedure callhandle(handle: integer; var er: evtrec); external;

{ Offers an event to the handler for a kind, or for all kinds if the code is -1. }
procedure offer(code: integer; var er: evtrec);
var handle: integer;
begin
  if installed(code, handle) then
  begin
    er.handled := true;
    callhandle(handle, er)
  end
end;

{ Waits for an event that no handler takes. }
procedure receive(var f: text; var er: evtrec);
var code: evtcod; n, x, y: integer;
begin
  repeat
    nextevent(f, code, n, x, y);
    er.winid := 1;
    er.handled := false;
    er.etype := code;
    case code of
      etchar: begin er.echar := chr(n); er.char := chr(n) end;
      etfun: er.fkey := n;
      ettim: er.timnum := n;
      etmoumov: begin er.mmoun := 1; er.moupx := x; er.moupy := y end;
      etmouba: begin er.amoun := 1; er.amoubn := n end;
      etmoubd: begin er.dmoun := 1; er.dmoubn := n end;
      etresize: begin er.rszx := x; er.rszy := y end
      else
    end;
    offer(-1, er);
    if not er.handled then offer(ord(er.etype), er)
  until not er.handled
end;

begin
  takeover(input, output, error)
end.
