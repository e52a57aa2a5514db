% Functions with a value for every graph, diagram and word, so that conditions can be built on them.

% The fewest arcs on a path from a source to each node, or the number of nodes where there is none.
function array[int] of var int: starfold_distances(array[int] of int: from, array[int] of int: to, array[int] of var bool: arcs,
                                                   array[int] of var bool: is_source) :: promise_total =
    let {
        int: never = length(is_source);
        array[index_set(is_source)] of var 0..never: distance;
        constraint forall(n in index_set(is_source))(distance[n] = min([never * (not is_source[n])] ++
            [distance[from[e]] + 1 + never * (not arcs[e]) | e in index_set(arcs) where to[e] = n]));
    } in distance;

predicate starfold_within(array[int] of int: from, array[int] of int: to, array[int] of var bool: ns, array[int] of var bool: es) =
    forall(e in index_set(es))(es[e] -> ns[from[e]] /\ ns[to[e]]);

% The chosen arcs join chosen nodes, and lead from the root to all of those.
predicate starfold_reaches(array[int] of int: from, array[int] of int: to, var int: root,
                           array[int] of var bool: ns, array[int] of var bool: es) =
    let {
        array[int] of var int: distance = starfold_distances(from, to, es, array1d(index_set(ns), [root = n | n in index_set(ns)]));
    } in exists(n in index_set(ns))(root = n /\ ns[n]) /\
        starfold_within(from, to, ns, es) /\
        forall(n in index_set(ns))(ns[n] -> distance[n] < length(ns));

predicate starfold_joins(array[int] of int: from, array[int] of int: to, var int: root,
                         array[int] of var bool: ns, array[int] of var bool: es) =
    starfold_reaches(from ++ to, to ++ from, root, ns, es ++ es);

predicate starfold_dtree(array[int] of int: from, array[int] of int: to, var int: root,
                         array[int] of var bool: ns, array[int] of var bool: es) =
    starfold_reaches(from, to, root, ns, es) /\ sum(es) = sum(ns) - 1;

predicate starfold_tree(array[int] of int: from, array[int] of int: to, var int: root,
                        array[int] of var bool: ns, array[int] of var bool: es) =
    starfold_joins(from, to, root, ns, es) /\ sum(es) = sum(ns) - 1;

function var int: starfold_ends_at(int: node, array[int] of int: ends, array[int] of var bool: es) =
    sum(e in index_set(es) where ends[e] = node)(es[e]);

predicate starfold_path(array[int] of int: from, array[int] of int: to, var int: s, var int: t,
                        array[int] of var bool: ns, array[int] of var bool: es) =
    starfold_tree(from, to, s, ns, es) /\
    forall(n in index_set(ns))(starfold_ends_at(n, from, es) + starfold_ends_at(n, to, es) + (s = n) + (t = n) = 2 * ns[n]);

function var int: starfold_last_chosen(array[int] of var bool: ns) =
    let { int: first = min(index_set(ns)) } in first + max(n in index_set(ns))((n - first) * ns[n]);

function var int: starfold_weight(array[int] of int: w, array[int] of var bool: es) = sum(e in index_set(es))(w[e] * es[e]);

% The most arcs on a path to each node, or the number of nodes behind a cycle.
function array[int] of var int: starfold_depths(array[int] of int: from, array[int] of int: to, set of int: nodes,
                                                array[int] of var bool: arcs) :: promise_total =
    let {
        array[nodes] of var 0..card(nodes): depth;
        constraint forall(n in nodes)(depth[n] = min(card(nodes),
            max([0] ++ [(depth[from[e]] + 1) * arcs[e] | e in index_set(arcs) where to[e] = n])));
    } in depth;

% The edges of a decision diagram that a word follows from node 1.
function array[int] of var bool: starfold_followed(array[int] of var int: x, array[int] of int: level, array[int] of int: from,
                                                   array[int] of set of int: label, array[int] of int: to) :: promise_total =
    let {
        array[index_set(from)] of var bool: followed;
        constraint forall(e in index_set(from))(followed[e] = (x[level[from[e]]] in label[e] /\
            (from[e] = 1 \/ exists(before in index_set(to) where to[before] = from[e])(followed[before]))));
    } in followed;

% Whether a nondeterministic automaton can be in each state after a word.
function array[int] of var bool: starfold_last_states(array[int] of var int: word, int: states, set of int: alphabet,
                                                      array[int, int] of set of int: next, int: start) :: promise_total =
    let {
        array[int] of var int: x = array1d(word);
        array[0..length(x), 1..states] of var bool: is_in;
        constraint forall(q in 1..states)(is_in[0, q] = (q = start));
        constraint forall(i in index_set(x), q in 1..states)(is_in[i, q] =
            exists(p in 1..states)(is_in[i - 1, p] /\ x[i] in {a | a in alphabet where q in next[p, a]}));
    } in [is_in[length(x), q] | q in 1..states];
