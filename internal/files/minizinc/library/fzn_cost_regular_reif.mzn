include "starfold.mzn";

predicate fzn_cost_regular_reif(array[int] of var int: word, int: Q, int: S, array[int, int] of int: d, int: q0, set of int: F,
                                array[int, int] of int: c, var int: total, var bool: b) =
    let {
        array[int] of var int: x = array1d(word);
        array[int] of var int: state = starfold_states(x, Q, 1..S, d, q0);
    } in b = (state[length(x)] in F /\ total = sum(i in index_set(x))(c[state[i - 1], x[i]]));
