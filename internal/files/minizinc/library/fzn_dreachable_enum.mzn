include "starfold_trees.mzn";

predicate fzn_dreachable(array[int] of int: from, array[int] of int: to, var int: r,
                         array[int] of var bool: ns, array[int] of var bool: es) =
    starfold_has_dtree(from, to, r, ns, es);
