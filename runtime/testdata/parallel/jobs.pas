{ Does two equal jobs: in one task, or in one each. }
program jobs(input, output);
var tasks: integer;

function collatzSteps(limit: integer): integer;
var start, n, steps: integer;
begin
   steps := 0;
   for start := 1 to limit do begin
      n := start;
      while n > 1 do begin
         if odd(n) then n := 3 * n + 1 else n := n div 2;
         steps := steps + 1
      end
   end;
   result steps
end;

thread worker(jobs: integer);
private
var job: integer;
begin
   for job := 1 to jobs do assert(collatzSteps(1000000) = 131434424)
end.

procedure run(tasks: integer);
var workers(tasks, 2 div tasks): array of worker;
begin
end;

begin
   read(tasks);
   run(tasks)
end.
