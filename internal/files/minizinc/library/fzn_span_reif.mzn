% The standard definition fails where every task is absent.
predicate fzn_span_reif(var opt int: s0, var int: d0, array[int] of var opt int: s, array[int] of var int: d, var bool: b) =
    b = (absent(s0) /\ d0 = 0 /\ forall(start in s)(absent(start)) \/ occurs(s0) /\
        exists(start in s)(occurs(start) /\ deopt(start) = deopt(s0)) /\
        exists(i in index_set(s))(occurs(s[i]) /\ deopt(s[i]) + d[i] = deopt(s0) + d0) /\
        forall(i in index_set(s))(absent(s[i]) \/ deopt(s[i]) >= deopt(s0) /\ deopt(s[i]) + d[i] <= deopt(s0) + d0));
