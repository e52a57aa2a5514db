include "starfold_paths.mzn";

predicate fzn_mdd_nondet_reif(array[int] of var int: x, int: N, array[int] of int: level, int: E, array[int] of int: from,
                              array[int] of set of int: label, array[int] of int: to, var bool: b) =
    b = (starfold_ends_at(0, to, starfold_followed(x, level, from, label, to)) > 0);
