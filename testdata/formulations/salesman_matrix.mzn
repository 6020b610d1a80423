% A tour with a 0/1 variable for each arc, and the ranks of Miller, Tucker and Zemlin.
int: n;
array[1..n] of int: x;
array[1..n] of int: y;
array[1..n, 1..n] of int: distance = array2d(1..n, 1..n, [round(sqrt(pow(x[i] - x[j], 2) + pow(y[i] - y[j], 2))) | i, j in 1..n]);
array[1..n, 1..n] of var 0..1: goes;
array[2..n] of var 2..n: rank;
constraint forall(i in 1..n)(goes[i, i] = 0 /\ sum(goes[i, ..]) = 1 /\ sum(goes[.., i]) = 1);
constraint forall(i, j in 2..n where i != j)(rank[i] - rank[j] + n * goes[i, j] <= n - 1);
solve minimize sum(i, j in 1..n)(distance[i, j] * goes[i, j]);
