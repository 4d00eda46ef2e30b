{ Prints the calendar of any month. Types of our own say which values
  make sense, and each function answers one question. }
program calendar(input, output);

type
  years = 1..9999;
  months = 1..12;
  days = 1..31;
  weekdays = (monday, tuesday, wednesday, thursday, friday, saturday, sunday);

var
  year, month: integer;

function isLeap(year: years): boolean;
begin
  isLeap := (year mod 4 = 0) and ((year mod 100 <> 0) or (year mod 400 = 0))
end;

function daysIn(year: years; month: months): days;
begin
  case month of
    1, 3, 5, 7, 8, 10, 12: daysIn := 31;
    4, 6, 9, 11: daysIn := 30;
    2: daysIn := 28 + ord(isLeap(year))
  end
end;

function dayAfter(weekday: weekdays): weekdays;
begin
  if weekday = sunday then
    dayAfter := monday
  else
    dayAfter := succ(weekday)
end;

{ Counts the days since 1 January of the year 1, a Monday by today's rules. }
function firstWeekday(year: years; month: months): weekdays;
var
  past, elapsed, i: integer;
  weekday: weekdays;
begin
  past := year - 1;
  elapsed := 365 * past + past div 4 - past div 100 + past div 400;
  for i := 1 to month - 1 do
    elapsed := elapsed + daysIn(year, i);
  weekday := monday;
  for i := 1 to elapsed mod 7 do
    weekday := dayAfter(weekday);
  firstWeekday := weekday
end;

procedure printMonth(year: years; month: months);
var
  day: days;
  weekday: weekdays;
begin
  writeln('  Mo  Tu  We  Th  Fr  Sa  Su');
  weekday := firstWeekday(year, month);
  if weekday <> monday then
    write(' ':4 * ord(weekday));
  for day := 1 to daysIn(year, month) do
  begin
    write(day:4);
    if (weekday = sunday) or (day = daysIn(year, month)) then
      writeln;
    weekday := dayAfter(weekday)
  end
end;

begin
  write('Year and month, such as 1642 6: ');
  readln(year, month);
  if (year >= 1) and (year <= 9999) and (month >= 1) and (month <= 12) then
    printMonth(year, month)
  else
    writeln('The year goes from 1 to 9999, and the month from 1 to 12.')
end.
