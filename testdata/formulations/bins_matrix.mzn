% Bin packing with a 0/1 variable for each item and bin.
int: n;
int: capacity;
array[1..n] of int: size;
int: bins = 3 * sum(size) div (2 * capacity);
array[1..n, 1..bins] of var 0..1: lies;
array[1..bins] of var 0..1: used;
constraint forall(i in 1..n)(sum(lies[i, ..]) = 1);
constraint forall(b in 1..bins)(sum(i in 1..n)(size[i] * lies[i, b]) <= capacity * used[b]);
solve minimize sum(used);
