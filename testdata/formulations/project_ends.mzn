% A project stated by the ends of its tasks.
include "cumulative.mzn";
int: n;
array[int] of int: capacity;
array[1..n] of int: length;
array[1..n, index_set(capacity)] of int: use;
array[int] of int: before;
array[int] of int: after;
array[1..n] of var 0..sum(length): finish;
constraint forall(t in 1..n)(finish[t] >= length[t]);
constraint forall(a in index_set(before))(finish[after[a]] - finish[before[a]] >= length[after[a]]);
constraint forall(r in index_set(capacity))(cumulative([finish[t] - length[t] | t in 1..n], length, use[.., r], capacity[r]));
solve minimize max(finish);
