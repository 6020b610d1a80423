include "lcg.mzn";

predicate fzn_bin_packing_reif(
  int: capacity,
  array [int] of var int: bin,
  array [int] of int: weight,
  var bool: b
) =
  let {
    array [int] of var int: used =
      if length(bin) > 0 /\ lcg_is_narrow(bin) then set2array(dom_array(bin)) else bin endif
  } in
  b <-> forall (place in used) (sum (i in index_set(bin)) (weight[i] * (bin[i] = place)) <= capacity);
