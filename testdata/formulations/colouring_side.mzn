% A colouring in which some vertices need colours that are two apart.
int: n;
int: most;
array[int] of int: one;
array[int] of int: other;
array[1..n] of var 1..most: colour;
constraint forall(e in index_set(one))(colour[one[e]] != colour[other[e]]);
constraint forall(v in 2..n where v mod 10 = 0)(abs(colour[v] - colour[v - 1]) >= 2);
solve minimize max(colour);
