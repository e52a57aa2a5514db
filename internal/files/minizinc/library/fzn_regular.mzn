include "starfold.mzn";

predicate fzn_regular(array[int] of var int: x, int: Q, int: S, array[int, int] of int: d, int: q0, set of int: F) =
    starfold_regular(x, Q, 1..S, array1d(d), q0, F);
