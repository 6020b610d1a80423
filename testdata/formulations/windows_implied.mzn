% Time windows where each arc implies its times and loads.
include "circuit.mzn";
int: n;
int: vehicles;
int: capacity;
array[1..n + 1] of int: x;
array[1..n + 1] of int: y;
array[1..n + 1] of int: demand;
array[1..n + 1] of int: opens;
array[1..n + 1] of int: closes;
array[1..n + 1] of int: service;
set of int: NODE = 1..n + vehicles;
array[NODE] of int: place = [if i <= n then i + 1 else 1 endif | i in NODE];
function int: distance(int: i, int: j) = floor(10 * sqrt(pow(x[place[i]] - x[place[j]], 2) + pow(y[place[i]] - y[place[j]], 2)));
array[NODE] of var NODE: next;
array[1..n] of var 0..capacity: load;
array[1..n] of var 0..10 * closes[1]: arrival;
array[1..n] of var int: departure = [arrival[i] + 10 * service[place[i]] | i in 1..n];
constraint circuit(next);
constraint forall(i in 1..n)(arrival[i] in max(distance(n + 1, i), 10 * opens[place[i]])..10 * closes[place[i]]);
constraint forall(i in 1..n)(load[i] >= demand[place[i]] /\ departure[i] + distance(i, n + 1) <= 10 * closes[1]);
constraint forall(i, j in 1..n where i != j)(
  next[i] = j -> arrival[j] >= departure[i] + distance(i, j) /\ load[j] >= load[i] + demand[place[j]]);
array[NODE] of var int: leg = [[distance(i, j) | j in NODE][next[i]] | i in NODE];
solve minimize sum(leg);
