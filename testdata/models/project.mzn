% Tasks with precedences share renewable resources. Finish the project as early as possible.
include "cumulative.mzn";

int: tasks;
array [int] of int: capacity;
array [1..tasks] of int: duration;
array [index_set(capacity), 1..tasks] of int: demand;
array [int, 1..2] of 1..tasks: before;

array [1..tasks] of var 0..sum(duration): start :: add_to_output;
var 0..sum(duration): makespan :: add_to_output;

constraint forall (p in index_set_1of2(before)) (start[before[p, 1]] + duration[before[p, 1]] <= start[before[p, 2]]);
constraint forall (r in index_set(capacity)) (cumulative(start, duration, demand[r, ..], capacity[r]));
constraint forall (t in 1..tasks) (start[t] + duration[t] <= makespan);

solve :: int_search(start, smallest, indomain_min) minimize makespan;
