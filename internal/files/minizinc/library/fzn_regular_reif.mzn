include "starfold.mzn";

predicate fzn_regular_reif(
    array[int] of var int: x, int: Q, int: S, array[int, int] of int: d, int: q0, set of int: F, var bool: b) =
    b = (starfold_states(x, Q, 1..S, d, q0)[length(x)] in F);
