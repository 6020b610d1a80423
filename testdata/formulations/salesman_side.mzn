% A tour in which some pairs of short arcs exclude each other, and the travel north and south has a budget.
include "circuit.mzn";
int: n;
array[1..n] of int: x;
array[1..n] of int: y;
array[1..n, 1..n] of int: distance = array2d(1..n, 1..n, [round(sqrt(pow(x[i] - x[j], 2) + pow(y[i] - y[j], 2))) | i, j in 1..n]);
array[1..n] of var 1..n: next;
array[1..n] of int: nearest = [arg_min([if i = j then max(distance) else distance[i, j] endif | j in 1..n]) | i in 1..n];
var int: length = sum(i in 1..n)(distance[i, next[i]]);
constraint circuit(next);
constraint forall(i in 1..n - 1 where i mod 5 = 0)(next[i] != nearest[i] \/ next[i + 1] != nearest[i + 1]);
constraint 100 * sum(i in 1..n)([abs(y[i] - y[j]) | j in 1..n][next[i]]) <= 60 * length;
solve minimize length;
