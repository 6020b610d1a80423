include "lcg.mzn";

predicate fzn_bin_packing_capa(
  array [int] of int: capacity,
  array [int] of var int: bin,
  array [int] of int: weight
) =
  lcg_bin_packing(
    bin, weight, [let { var 0..c: load } in load | c in capacity], lcg_first(index_set(capacity))
  );
