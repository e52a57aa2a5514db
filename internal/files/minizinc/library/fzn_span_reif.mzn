include "starfold_tasks.mzn";

% The standard definition fails where every task is absent.
predicate fzn_span_reif(var opt int: s0, var int: d0, array[int] of var opt int: s, array[int] of var int: d, var bool: b) =
    b = starfold_spans(s0, d0, s, d);
