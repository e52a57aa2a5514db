include "starfold_paths.mzn";

predicate fzn_steiner_reif(int: N, int: E, array[int] of int: from, array[int] of int: to, array[int] of int: w,
                           array[int] of var bool: ns, array[int] of var bool: es, var int: K, var bool: b) =
    b = (starfold_tree(from, to, starfold_last_chosen(ns), ns, es) /\ K = starfold_weight(w, es));
