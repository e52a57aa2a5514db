predicate fzn_value_precede_set_reif(int: s, int: t, array[int] of var set of int: sets, var bool: b) =
    let {
        array[int] of var set of int: x = array1d(sets);
        int: never = length(x) + 1;
        var int: only_s = min([never] ++ [never - (never - i) * (s in x[i] /\ not (t in x[i])) | i in index_set(x)]);
        var int: only_t = min([never] ++ [never - (never - i) * (t in x[i] /\ not (s in x[i])) | i in index_set(x)]);
    } in b = (only_s <= only_t);
