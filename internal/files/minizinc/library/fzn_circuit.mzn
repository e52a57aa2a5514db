include "starfold.mzn";

predicate fzn_circuit(array[int] of var int: x) =
    starfold_circuit(x, starfold_first(index_set(x)));
