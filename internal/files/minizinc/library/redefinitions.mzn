% Set variables become arrays of Booleans.
include "nosets.mzn";

% The standard library has no file for this one.
predicate fzn_table_int_opt_reif(array[int] of var opt int: x, array[int, int] of opt int: t, var bool: b) =
    b = exists(row in index_set_1of2(t))(forall(i in index_set(x))(t[row, i] ~= x[i]));
