include "lcg.mzn";

predicate fzn_bin_packing_load(
  array [int] of var int: load,
  array [int] of var int: bin,
  array [int] of int: weight
) =
  forall (l in load) (l in 0..sum(weight)) /\
  lcg_bin_packing(bin, weight, load, lcg_first(index_set(load)));
