include "starfold.mzn";

predicate fzn_bin_packing_load(array[int] of var int: load, array[int] of var int: bin, array[int] of int: w) =
    starfold_bin_packing_load(load, bin, w, starfold_first(index_set(load)));
