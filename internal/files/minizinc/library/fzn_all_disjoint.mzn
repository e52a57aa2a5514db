predicate fzn_all_disjoint(array[int] of var set of int: sets) =
    forall(member in array_union([ub(s) | s in sets]))(sum(s in sets)(member in s) <= 1);
