include "lcg.mzn";

predicate array_var_int_element2d_nonshifted(
  var int: idx1,
  var int: idx2,
  array [int, int] of var int: xs,
  var int: y
) =
  length(xs) > 0 /\ lcg_element_2d(
    idx1, idx2, lcg_first(index_set_1of2(xs)), lcg_first(index_set_2of2(xs)),
    max(1, card(index_set_2of2(xs))), array1d(xs), y
  );

predicate array_var_bool_element2d_nonshifted(
  var int: idx1,
  var int: idx2,
  array [int, int] of var bool: xs,
  var bool: y
) =
  length(xs) > 0 /\ lcg_bool_element_2d(
    idx1, idx2, lcg_first(index_set_1of2(xs)), lcg_first(index_set_2of2(xs)),
    max(1, card(index_set_2of2(xs))), array1d(xs), y
  );

% The place of a cell in a matrix laid out by rows, counted from 1.
function var int: lcg_cell(var int: row, var int: column, set of int: rows, set of int: columns) =
  (row - lcg_first(rows)) * card(columns) + column - lcg_first(columns) + 1;

predicate array_var_float_element2d_nonshifted(
  var int: idx1,
  var int: idx2,
  array [int, int] of var float: xs,
  var float: y
) =
  array_var_float_element(lcg_cell(idx1, idx2, index_set_1of2(xs), index_set_2of2(xs)), array1d(xs), y);

predicate array_var_set_element2d_nonshifted(
  var int: idx1,
  var int: idx2,
  array [int, int] of var set of int: xs,
  var set of int: y
) =
  array_var_set_element(lcg_cell(idx1, idx2, index_set_1of2(xs), index_set_2of2(xs)), array1d(xs), y);
