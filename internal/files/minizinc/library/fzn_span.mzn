include "starfold_tasks.mzn";

predicate fzn_span(var opt int: s0, var int: d0, array[int] of var opt int: s, array[int] of var int: d) =
    starfold_spans(s0, d0, s, d);
