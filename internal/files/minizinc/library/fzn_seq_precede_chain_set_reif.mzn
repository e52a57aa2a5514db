% As in the standard definition, a set is only empty if it is the first and 0 is a possible member.
predicate fzn_seq_precede_chain_set_reif(array[int] of var set of int: sets, var bool: b) =
    let {
        array[int] of var set of int: x = array1d(sets);
        array[int] of var int: greatest = [max([0] ++ [v * (v in s) | v in ub(s)]) | s in x];
    } in b = forall(i in index_set(x))(
        greatest[i] <= 1 + max([0] ++ [greatest[j] | j in 1..i - 1]) /\
        if i = 1 then greatest[1] in min(ub_array(x))..max(ub_array(x)) else card(x[i]) > 0 endif);
