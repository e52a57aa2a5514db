% An equation makes MiniZinc 2.6 reify in full. It takes the wrong half for a negated comparison.
predicate fzn_at_least_set_reif(int: n, array[int] of var set of int: x, set of int: v, var bool: b) =
    b = (min(n, sum(s in x)(s = v)) = n);
