% The standard definition ties b to its running sums too, so that a false b says nothing.
predicate fzn_sliding_sum_reif(int: low, int: up, int: seq, array[int] of var int: x, var bool: b) =
    b = forall(i in index_set(x) where i + seq - 1 <= max(index_set(x)))(sum(j in i..i + seq - 1)(x[j]) in low..up);
