% Bin packing in which some items may not share a bin, and the cost is the last bin in use.
include "bin_packing.mzn";
int: n;
int: capacity;
array[1..n] of int: size;
int: bins = 3 * sum(size) div (2 * capacity);
array[1..n] of var 1..bins: bin;
constraint bin_packing(capacity, bin, size);
constraint forall(i in 1..n div 2)(bin[i] != bin[n + 1 - i]);
solve minimize max(bin);
