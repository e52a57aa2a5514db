% The standard definition allows values outside the index set.
predicate fzn_symmetric_all_different_reif(array[int] of var int: x, var bool: b) =
    b = forall(i in index_set(x))(x[x[i]] = i);
