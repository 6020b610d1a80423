% A flexible job shop with an optional task for each mode.
include "globals.mzn";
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
array[1..modes] of var opt 0..horizon: begins;
array[1..n] of var min(length)..max(length): takes;
constraint forall(o in 1..n)(alternative(start[o], takes[o], [begins[k] | k in modes_of[o]], [length[k] | k in modes_of[o]]));
constraint forall(o in 1..n)(start[o] + takes[o] <= if o < n /\ job[min(o + 1, n)] = job[o] then start[o + 1] else makespan endif);
constraint forall(m in {machine[k] | k in 1..modes})(let { set of int: here = {k | k in 1..modes where machine[k] = m} } in
  disjunctive([begins[k] | k in here], [length[k] | k in here]));
solve minimize makespan;
