{ The sieve of Eratosthenes: cross out the multiples of each prime,
  and only primes are left. }
program primes(output);

const
  limit = 300;
  perLine = 10;

var
  crossedOut: array [2..limit] of boolean;
  number, multiple, found: integer;

begin
  for number := 2 to limit do
    crossedOut[number] := false;

  found := 0;
  for number := 2 to limit do
    if not crossedOut[number] then
    begin
      found := found + 1;
      write(number:5);
      if found mod perLine = 0 then
        writeln;

      { A smaller multiple has a smaller factor, and is crossed out already. }
      multiple := sqr(number);
      while multiple <= limit do
      begin
        crossedOut[multiple] := true;
        multiple := multiple + number
      end
    end;

  if found mod perLine <> 0 then
    writeln;
  writeln('There are ', found:1, ' primes up to ', limit:1, '.')
end.
