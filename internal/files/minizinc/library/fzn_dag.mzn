predicate fzn_dag(array[int] of int: from, array[int] of int: to, array[int] of var bool: ns, array[int] of var bool: es) =
    let { array[index_set(ns)] of var 0..length(ns) - 1: depth } in
    forall(e in index_set(es))(es[e] -> ns[to[e]] /\ depth[from[e]] < depth[to[e]]);
