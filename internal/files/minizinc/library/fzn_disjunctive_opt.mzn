include "fzn_disjunctive.mzn";
include "starfold_tasks.mzn";

predicate fzn_disjunctive_opt(array[int] of var opt int: s, array[int] of var int: d) =
    fzn_disjunctive([starfold_value(start) | start in s], [occurs(s[i]) * d[i] | i in index_set(s)]);
