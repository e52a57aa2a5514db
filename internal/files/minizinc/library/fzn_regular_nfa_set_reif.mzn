include "starfold_paths.mzn";

predicate fzn_regular_nfa_reif(array[int] of var int: xs, int: Q, set of int: S, array[int, int] of set of int: d,
                               int: q0, set of int: F, var bool: b) =
    b = let { array[int] of var bool: is_in = starfold_last_states(xs, Q, S, d, q0) } in exists(q in F)(is_in[q]);
