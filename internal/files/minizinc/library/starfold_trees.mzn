% Graph constraints that have to hold. Each node but the root picks one arc into it, and lies deeper than where that
% begins. The counts of arcs are equations, which suits the linear relaxation.
include "starfold_paths.mzn";

predicate starfold_grows(array[int] of int: from, array[int] of int: to, var int: root,
                         array[int] of var bool: ns, array[int] of var bool: arcs) =
    let { array[index_set(ns)] of var 0..length(ns) - 1: depth } in
    root in index_set(ns) /\
    forall(n in index_set(ns))(starfold_ends_at(n, to, arcs) + (root = n) = ns[n]) /\
    forall(e in index_set(arcs))(arcs[e] -> ns[from[e]] /\ depth[from[e]] < depth[to[e]]);

predicate starfold_grows_dpath(array[int] of int: from, array[int] of int: to, var int: s, var int: t,
                               array[int] of var bool: ns, array[int] of var bool: arcs) =
    starfold_grows(from, to, s, ns, arcs) /\ t in index_set(ns) /\
    forall(n in index_set(ns))(starfold_ends_at(n, from, arcs) + (t = n) = ns[n]);

% Any chosen node can be the root of an undirected graph. To settle on one saves a proof for each of the others.
function var int: starfold_some_root(array[int] of var bool: ns) =
    let { set of int: sure = {n | n in index_set(ns) where lb(bool2int(ns[n])) = 1} } in
    if card(sure) > 0 then min(sure) else starfold_last_chosen(ns) endif;

% Each chosen edge gets one direction. The arcs are those of from ++ to and to ++ from.
predicate starfold_directs(array[int] of var bool: edges, array[int] of var bool: arcs) =
    let { array[int] of var bool: es = array1d(edges) } in
    forall(e in index_set(es))(arcs[e] + arcs[length(es) + e] = es[e]);

predicate starfold_grows_tree(array[int] of int: from, array[int] of int: to, array[int] of var bool: ns, array[int] of var bool: es) =
    let { array[1..2 * length(es)] of var bool: arcs } in
    starfold_directs(es, arcs) /\ starfold_within(from, to, ns, es) /\
    starfold_grows(from ++ to, to ++ from, starfold_some_root(ns), ns, arcs);

predicate starfold_grows_path(array[int] of int: from, array[int] of int: to, var int: s, var int: t,
                              array[int] of var bool: ns, array[int] of var bool: es) =
    let { array[1..2 * length(es)] of var bool: arcs } in
    starfold_directs(es, arcs) /\ starfold_within(from, to, ns, es) /\ starfold_grows_dpath(from ++ to, to ++ from, s, t, ns, arcs);

predicate starfold_has_dtree(array[int] of int: from, array[int] of int: to, var int: root,
                             array[int] of var bool: ns, array[int] of var bool: es) =
    let { array[index_set(es)] of var bool: used } in
    starfold_within(from, to, ns, es) /\ forall(e in index_set(es))(used[e] -> es[e]) /\ starfold_grows(from, to, root, ns, used);

predicate starfold_has_tree(array[int] of int: from, array[int] of int: to, array[int] of var bool: ns, array[int] of var bool: es) =
    let { array[index_set(es)] of var bool: used } in
    starfold_within(from, to, ns, es) /\ forall(e in index_set(es))(used[e] -> es[e]) /\ starfold_grows_tree(from, to, ns, used);
