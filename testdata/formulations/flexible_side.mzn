% A flexible job shop in which some modes exclude each other, and one machine may take only so many operations.
include "cumulative.mzn";
int: n;
int: modes;
array[1..n] of int: job;
array[1..modes] of int: operation;
array[1..modes] of int: machine;
array[1..modes] of int: length;
array[1..n] of set of int: modes_of = [{k | k in 1..modes where operation[k] = o} | o in 1..n];
int: horizon = sum(o in 1..n)(max(k in modes_of[o])(length[k]));
array[1..n] of var 0..horizon: start;
var 0..horizon: makespan;
array[1..modes] of var bool: chosen;
array[1..n] of var int: takes = [sum(k in modes_of[o])(length[k] * chosen[k]) | o in 1..n];
constraint forall(o in 1..n)(sum(k in modes_of[o])(chosen[k]) = 1);
constraint forall(o in 1..n)(start[o] + takes[o] <= if o < n /\ job[min(o + 1, n)] = job[o] then start[o + 1] else makespan endif);
constraint forall(m in min(machine)..max(machine))(let { set of int: here = {k | k in 1..modes where machine[k] = m} } in
  cumulative([start[operation[k]] | k in here], [length[k] | k in here], [bool2int(chosen[k]) | k in here], 1));
set of int: free = {k | k in 1..modes where card(modes_of[operation[k]]) > 1};
constraint forall(k in free where k mod 7 = 0 /\ k + 20 in free)(not chosen[k] \/ not chosen[k + 20]);
constraint let { set of int: here = {k | k in free where machine[k] = max(machine)} } in 3 * sum(k in here)(chosen[k]) <= card(here);
solve minimize makespan;
