% A project in which some tasks may not start together, and a few must start early on average.
include "cumulative.mzn";
int: n;
array[int] of int: capacity;
array[1..n] of int: length;
array[1..n, index_set(capacity)] of int: use;
array[int] of int: before;
array[int] of int: after;
array[1..n] of var 0..sum(length): start;
var 0..sum(length): makespan;
constraint forall(a in index_set(before))(start[before[a]] + length[before[a]] <= start[after[a]]);
constraint forall(t in 1..n)(start[t] + length[t] <= makespan);
constraint forall(r in index_set(capacity))(cumulative(start, length, use[.., r], capacity[r]));
constraint forall(t in 2..n - 2 where t mod 3 = 0)(start[t] != start[t + 1]);
constraint let { set of int: urgent = {t | t in 1..n where t mod 10 = 5} } in 20 * sum(t in urgent)(start[t]) <= 9 * card(urgent) * makespan;
solve minimize makespan;
