include "starfold_paths.mzn";

predicate fzn_dconnected_reif(array[int] of int: from, array[int] of int: to,
                              array[int] of var bool: ns, array[int] of var bool: es, var bool: b) =
    b = exists(r in index_set(ns))(starfold_reaches(from, to, r, ns, es));
