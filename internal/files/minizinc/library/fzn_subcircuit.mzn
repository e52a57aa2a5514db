include "starfold.mzn";

predicate fzn_subcircuit(array[int] of var int: x) =
    starfold_subcircuit(x, starfold_first(index_set(x)));
