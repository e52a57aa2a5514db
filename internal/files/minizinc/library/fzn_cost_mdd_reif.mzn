include "starfold_paths.mzn";

predicate fzn_cost_mdd_reif(array[int] of var int: x, int: N, array[int] of int: level, int: E, array[int] of int: from,
                            array[int] of set of int: label, array[int] of int: cost, array[int] of int: to, var int: total, var bool: b) =
    b = let { array[int] of var bool: followed = starfold_followed(x, level, from, label, to) } in
        (starfold_ends_at(0, to, followed) > 0 /\ total = starfold_weight(cost, followed));
