% Each job visits every machine once, in its own order. Finish all jobs as early as possible.
include "disjunctive.mzn";

int: jobs;
int: machines;
array [1..jobs, 1..machines] of 1..machines: machine;
array [1..jobs, 1..machines] of int: duration;

array [1..jobs, 1..machines] of var 0..sum(duration): start :: add_to_output;
var 0..sum(duration): makespan :: add_to_output;

constraint forall (j in 1..jobs, s in 1..machines) (
  start[j, s] + duration[j, s] <= if s < machines then start[j, s + 1] else makespan endif
);
constraint forall (m in 1..machines) (
  disjunctive(
    [start[j, s] | j in 1..jobs, s in 1..machines where machine[j, s] = m],
    [duration[j, s] | j in 1..jobs, s in 1..machines where machine[j, s] = m]
  )
);

solve minimize makespan;
