% A job shop with ends of their own, and a disjunction for each two operations on a machine.
int: n;
array[1..n] of int: job;
array[1..n] of int: machine;
array[1..n] of int: length;
array[1..n] of var 0..sum(length): start;
array[1..n] of var 0..sum(length): finish;
constraint forall(o in 1..n)(finish[o] = start[o] + length[o]);
constraint forall(o in 2..n where job[o] = job[o - 1])(start[o] >= finish[o - 1]);
constraint forall(a, b in 1..n where a < b /\ machine[a] = machine[b])(finish[a] <= start[b] \/ finish[b] <= start[a]);
solve minimize max(finish);
