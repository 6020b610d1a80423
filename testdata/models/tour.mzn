% The shortest round trip through some points of a grid of streets.
include "circuit.mzn";

int: n;
array [1..n] of int: x;
array [1..n] of int: y;

array [1..n] of var 1..n: next;

constraint circuit(next);

solve :: int_search(next, first_fail, indomain_min)
  minimize sum (i in 1..n) ([abs(x[i] - x[j]) + abs(y[i] - y[j]) | j in 1..n][next[i]]);
