include "starfold.mzn";

predicate fzn_regular_set_reif(
    array[int] of var int: x, int: Q, set of int: S, array[int, int] of int: d, int: q0, set of int: F, var bool: b) =
    b = (starfold_states(x, Q, S, d, q0)[length(x)] in F);

% The older name, which fzn_regular_set.mzn defines too.
predicate fzn_regular_reif(
    array[int] of var int: x, int: Q, set of int: S, array[int, int] of int: d, int: q0, set of int: F, var bool: b) =
    fzn_regular_set_reif(x, Q, S, d, q0, F, b);
