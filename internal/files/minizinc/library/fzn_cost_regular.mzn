include "starfold_layers.mzn";

predicate fzn_cost_regular(array[int] of var int: x, int: Q, int: S, array[int, int] of int: d, int: q0, set of int: F,
                           array[int, int] of int: c, var int: total) =
    starfold_automaton(x, Q, [[q, a, d[q, a], c[q, a]][column] | q in 1..Q, a in 1..S where d[q, a] > 0, column in 1..4], q0, F, total);
