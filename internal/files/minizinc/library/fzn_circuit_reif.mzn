include "starfold.mzn";

predicate fzn_circuit_reif(array[int] of var int: x, var bool: b) =
    starfold_circuit_reif(x, starfold_first(index_set(x)), b);
