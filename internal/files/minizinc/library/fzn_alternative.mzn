include "starfold_tasks.mzn";

predicate fzn_alternative(var opt int: s0, var int: d0, array[int] of var opt int: s, array[int] of var int: d) =
    sum(start in s)(occurs(start)) = occurs(s0) /\ d0 = sum(i in index_set(s))(occurs(s[i]) * d[i]) /\
    forall(i in index_set(s))(occurs(s[i]) -> starfold_value(s[i]) = starfold_value(s0) /\ d[i] = d0);
