{ Builds a linked list, and reverses it by turning each pointer round.
  Step through reverse in the debugger, and watch the memory picture. }
program reversal(output);

type
  list = ^node;
  node = record
    key: integer;
    next: list
  end;

var
  head: list;
  i: integer;

procedure push(var first: list; key: integer);
var
  fresh: list;
begin
  new(fresh);
  fresh^.key := key;
  fresh^.next := first;
  first := fresh
end;

{ done leads to the nodes that are turned round, and rest to the others. }
procedure reverse(var first: list);
var
  done, rest, moving: list;
begin
  done := nil;
  rest := first;
  while rest <> nil do
  begin
    moving := rest;
    rest := rest^.next;
    moving^.next := done;
    done := moving
  end;
  first := done
end;

procedure show(p: list);
begin
  while p <> nil do
  begin
    write(p^.key:1, ' -> ');
    p := p^.next
  end;
  writeln('nil')
end;

begin
  head := nil;
  for i := 4 downto 1 do
    push(head, i);
  show(head);
  reverse(head);
  show(head)
end.
