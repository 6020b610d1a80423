% A quadratic assignment in which some units must lie apart.
include "all_different.mzn";
int: n;
array[1..n, 1..n] of int: flow;
array[1..n, 1..n] of int: distance;
array[1..n] of var 1..n: site;
constraint all_different(site);
constraint forall(i in 2..n where i mod 4 = 0)(abs(site[i] - site[i - 1]) > 2);
solve minimize sum(i, j in 1..n where i < j)(2 * flow[i, j] * distance[site[i], site[j]]);
