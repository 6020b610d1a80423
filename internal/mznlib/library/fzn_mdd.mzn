include "lcg.mzn";

% An edge whose label has gaps becomes one edge for each range.
predicate fzn_mdd(
  array [int] of var int: xs,
  int: N,
  array [int] of int: level,
  int: E,
  array [int] of int: from,
  array [int] of set of int: label,
  array [int] of int: to
) =
  lcg_mdd(xs, [
    number
  | e in 1..E where level[from[e]] in 1..length(xs),
    ends = set_to_ranges(label[e]),
    r in 1..length(ends) div 2,
    number in [level[from[e]] - 1, from[e], to[e], ends[2 * r - 1], ends[2 * r]]
  ]);
