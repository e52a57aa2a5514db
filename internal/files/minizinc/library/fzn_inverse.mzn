include "starfold.mzn";

predicate fzn_inverse(array[int] of var int: f, array[int] of var int: invf) =
    starfold_inverse(f, invf, starfold_first(index_set(f)), starfold_first(index_set(invf)));
