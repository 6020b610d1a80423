% A quadratic assignment that is priced by the unit at each site.
include "inverse.mzn";
int: n;
array[1..n, 1..n] of int: flow;
array[1..n, 1..n] of int: distance;
array[1..n] of var 1..n: site;
array[1..n] of var 1..n: unit;
constraint inverse(site, unit);
solve minimize sum(a, b in 1..n where a < b)(2 * distance[a, b] * flow[unit[a], unit[b]]);
