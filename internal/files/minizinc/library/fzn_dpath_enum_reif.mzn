include "starfold_paths.mzn";

predicate fzn_dpath_reif(array[int] of int: from, array[int] of int: to, var int: s, var int: t,
                         array[int] of var bool: ns, array[int] of var bool: es, var bool: b) =
    b = (starfold_dtree(from, to, s, ns, es) /\ starfold_dtree(to, from, t, ns, es));
