% Set variables become Boolean ones.
include "nosets.mzn";

% Declaring name_imp, which means b -> name, makes the compiler half-reify.
predicate int_eq_imp(var int: x, var int: y, var bool: b);
predicate int_ne_imp(var int: x, var int: y, var bool: b);
predicate int_le_imp(var int: x, var int: y, var bool: b);
predicate int_lt_imp(var int: x, var int: y, var bool: b);
predicate int_lin_eq_imp(array [int] of int: ks, array [int] of var int: xs, int: k, var bool: b);
predicate int_lin_ne_imp(array [int] of int: ks, array [int] of var int: xs, int: k, var bool: b);
predicate int_lin_le_imp(array [int] of int: ks, array [int] of var int: xs, int: k, var bool: b);
predicate int_abs_imp(var int: x, var int: y, var bool: b);
predicate int_plus_imp(var int: x, var int: y, var int: z, var bool: b);
predicate int_times_imp(var int: x, var int: y, var int: z, var bool: b);
predicate int_div_imp(var int: x, var int: y, var int: z, var bool: b);
predicate int_mod_imp(var int: x, var int: y, var int: z, var bool: b);
predicate int_pow_imp(var int: x, var int: y, var int: z, var bool: b);
predicate int_min_imp(var int: x, var int: y, var int: z, var bool: b);
predicate int_max_imp(var int: x, var int: y, var int: z, var bool: b);
predicate array_int_maximum_imp(var int: m, array [int] of var int: xs, var bool: b);
predicate array_int_minimum_imp(var int: m, array [int] of var int: xs, var bool: b);
predicate set_in_imp(var int: x, set of int: s, var bool: b);
predicate bool_eq_imp(var bool: x, var bool: y, var bool: b);
predicate bool_le_imp(var bool: x, var bool: y, var bool: b);
predicate bool_lt_imp(var bool: x, var bool: y, var bool: b);
predicate bool_and_imp(var bool: x, var bool: y, var bool: b);
predicate bool_or_imp(var bool: x, var bool: y, var bool: b);
predicate bool_xor_imp(var bool: x, var bool: y, var bool: b);
predicate bool_not_imp(var bool: x, var bool: y, var bool: b);
predicate bool_clause_imp(array [int] of var bool: xs, array [int] of var bool: ys, var bool: b);
predicate bool_lin_eq_imp(
  array [int] of int: ks,
  array [int] of var bool: xs,
  var int: y,
  var bool: b
);
predicate bool_lin_le_imp(
  array [int] of int: ks,
  array [int] of var bool: xs,
  int: k,
  var bool: b
);
predicate array_bool_and_imp(array [int] of var bool: xs, var bool: b);
predicate array_bool_or_imp(array [int] of var bool: xs, var bool: b);
predicate array_bool_xor_imp(array [int] of var bool: xs, var bool: b);
predicate array_int_element_imp(var int: idx, array [int] of int: xs, var int: y, var bool: b);
predicate array_bool_element_imp(var int: idx, array [int] of bool: xs, var bool: y, var bool: b);
predicate array_var_int_element_imp(
  var int: idx,
  array [int] of var int: xs,
  var int: y,
  var bool: b
);
predicate array_var_bool_element_imp(
  var int: idx,
  array [int] of var bool: xs,
  var bool: y,
  var bool: b
);
