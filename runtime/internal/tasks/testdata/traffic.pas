{ Two producers send the numbers 1..2*half through the queue to two consumers. }
program traffic(input, output);
uses queue;
var half, count, sum, squares: integer;

thread producer(first, last: integer);
private
var i: integer;
begin
   for i := first to last do send(i)
end.

thread consumer(items: integer);
private
var i, item, sum, squares: integer;
begin
   sum := 0; squares := 0;
   for i := 1 to items do begin
      item := receive;
      sum := sum + item;
      squares := squares + sqr(item)
   end;
   report(items, sum, squares)
end.

procedure run(half: integer);
var low(1, half), high(half + 1, 2 * half): producer;
    left(half), right(half): consumer;
begin
end;

begin
   read(half);
   run(half);
   totals(count, sum, squares);
   writeln(count:1, ' ', sum:1, ' ', squares:1)
end.
