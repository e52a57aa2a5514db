include "starfold_paths.mzn";

predicate fzn_connected_reif(array[int] of int: from, array[int] of int: to,
                             array[int] of var bool: ns, array[int] of var bool: es, var bool: b) =
    b = starfold_joins(from, to, starfold_last_chosen(ns), ns, es);
