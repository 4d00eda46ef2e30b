{ You think of a number, and the program finds it.
  Each answer halves what is left: this is binary search. }
program guess(input, output);

const
  largest = 100;

var
  low, high, middle, tries: integer;
  answer: char;

begin
  writeln('Think of a number from 1 to ', largest:1, '.');
  low := 1;
  high := largest;
  tries := 0;
  repeat
    middle := (low + high) div 2;
    write('Is it ', middle:1, '? (y)es, (h)igher or (l)ower: ');
    readln(answer);
    if answer in ['y', 'h', 'l'] then
    begin
      tries := tries + 1;
      case answer of
        'y': writeln('Found it at try number ', tries:1, '.');
        'h': low := middle + 1;
        'l': high := middle - 1
      end
    end
    else
      writeln('Please answer y, h or l.')
  until (answer = 'y') or (low > high);
  if low > high then
    writeln('No number fits those answers!')
end.
