% A job shop in which some operations on different machines may not overlap, and a few must start early on average.
include "disjunctive.mzn";
int: n;
array[1..n] of int: job;
array[1..n] of int: machine;
array[1..n] of int: length;
array[1..n] of var 0..sum(length): start;
var 0..sum(length): makespan;
constraint forall(o in 1..n)(start[o] + length[o] <= if o < n /\ job[min(o + 1, n)] = job[o] then start[o + 1] else makespan endif);
constraint forall(m in min(machine)..max(machine))(
  disjunctive([start[o] | o in 1..n where machine[o] = m], [length[o] | o in 1..n where machine[o] = m]));
constraint forall(a in 1..n div 2 where a mod 11 = 0)(let { int: b = a + n div 2 } in
  start[a] + length[a] <= start[b] \/ start[b] + length[b] <= start[a]);
constraint let { set of int: urgent = {o | o in 1..n where o mod 37 = 3} } in 5 * sum(o in urgent)(start[o]) <= 2 * card(urgent) * makespan;
solve minimize makespan;
