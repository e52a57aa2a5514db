include "starfold_trees.mzn";

predicate fzn_dtree(array[int] of int: from, array[int] of int: to, var int: r,
                    array[int] of var bool: ns, array[int] of var bool: es) =
    starfold_grows(from, to, r, ns, es);
