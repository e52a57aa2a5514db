include "starfold.mzn";

predicate fzn_regular_set(array[int] of var int: x, int: Q, set of int: S, array[int, int] of int: d, int: q0, set of int: F) =
    starfold_regular(x, Q, S, array1d(d), q0, F);

% Newer compilers declare this older name without a body, and then reject its matrix.
predicate fzn_regular(array[int] of var int: x, int: Q, set of int: S, array[int, int] of int: d, int: q0, set of int: F) =
    fzn_regular_set(x, Q, S, d, q0, F);
