% A tour by predecessors, without the circuit constraint.
include "all_different.mzn";
int: n;
array[1..n] of int: x;
array[1..n] of int: y;
array[1..n, 1..n] of int: distance = array2d(1..n, 1..n, [round(sqrt(pow(x[i] - x[j], 2) + pow(y[i] - y[j], 2))) | i, j in 1..n]);
array[1..n] of var 1..n: previous;
array[1..n] of var 1..n: rank;
constraint all_different(previous) /\ rank[1] = 1 /\ previous[1] != 1;
constraint forall(i in 2..n)(rank[i] = rank[previous[i]] + 1);
solve minimize sum(i in 1..n)(distance[previous[i], i]);
