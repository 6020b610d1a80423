% Sums, unlike the standard decomposition, can be reified.
predicate fzn_bin_packing_load_opt(
  array [int] of var int: load,
  array [int] of var opt int: bin,
  array [int] of int: weight
) =
  forall (b in bin) (absent(b) \/ deopt(b) in index_set(load)) /\
  forall (b in index_set(load)) (load[b] = sum (i in index_set(bin)) (weight[i] * (bin[i] = b)));
