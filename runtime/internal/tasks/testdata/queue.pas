{ A ring of 64 places between any number of producers and consumers. }
monitor queue;

procedure send(item: integer); forward;
function receive: integer; forward;
procedure report(count, sum, squares: integer); forward;
procedure totals(out count, sum, squares: integer); forward;

private

const places = 64;
var ring: array [0..places - 1] of integer;
    first, used, allCount, allSum, allSquares: integer;
    notFull, notEmpty: semaphore;

procedure send;
begin
   while used = places do wait(notFull);
   ring[(first + used) mod places] := item;
   used := used + 1;
   signalone(notEmpty)
end;

function receive;
begin
   while used = 0 do wait(notEmpty);
   receive := ring[first];
   first := (first + 1) mod places;
   used := used - 1;
   signalone(notFull)
end;

procedure report;
begin
   allCount := allCount + count; allSum := allSum + sum; allSquares := allSquares + squares
end;

procedure totals;
begin
   count := allCount; sum := allSum; squares := allSquares
end;

begin
   first := 0; used := 0; allCount := 0; allSum := 0; allSquares := 0
end.
