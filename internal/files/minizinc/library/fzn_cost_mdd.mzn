include "starfold_layers.mzn";

predicate fzn_cost_mdd(array[int] of var int: x, int: N, array[int] of int: level, int: E, array[int] of int: from,
                       array[int] of set of int: label, array[int] of int: cost, array[int] of int: to, var int: total) =
    starfold_diagram(x, level, from, label, cost, to, total);
