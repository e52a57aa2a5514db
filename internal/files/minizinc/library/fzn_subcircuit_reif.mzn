include "starfold.mzn";

predicate fzn_subcircuit_reif(array[int] of var int: x, var bool: b) =
    starfold_subcircuit_reif(x, starfold_first(index_set(x)), b);
