% A flexible job shop as boxes: time across, and the machine up.
include "diffn.mzn";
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
array[1..n] of var 1..modes: mode;
array[1..n] of var int: takes = [length[mode[o]] | o in 1..n];
constraint forall(o in 1..n)(mode[o] in modes_of[o]);
constraint forall(o in 1..n)(start[o] + takes[o] <= if o < n /\ job[min(o + 1, n)] = job[o] then start[o + 1] else makespan endif);
constraint diffn(start, [machine[mode[o]] | o in 1..n], takes, [1 | o in 1..n]);
solve minimize makespan;
