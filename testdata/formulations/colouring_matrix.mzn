% A colouring with a Boolean for each vertex and colour.
int: n;
int: most;
array[int] of int: one;
array[int] of int: other;
array[1..n, 1..most] of var bool: has;
array[1..most] of var bool: used;
constraint forall(v in 1..n)(sum(has[v, ..]) = 1);
constraint forall(e in index_set(one), c in 1..most)(not has[one[e], c] \/ not has[other[e], c]);
constraint forall(v in 1..n, c in 1..most)(has[v, c] -> used[c]);
solve minimize sum(used);
