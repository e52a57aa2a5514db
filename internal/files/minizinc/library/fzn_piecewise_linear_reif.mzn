include "fzn_piecewise_linear.mzn";

predicate fzn_piecewise_linear_reif(var float: x, var float: y, array[int] of float: xs, array[int] of float: ys, var bool: b) =
    b = (x >= min(xs) /\ x <= max(xs) /\ y = starfold_interpolated(x, array1d(xs), array1d(ys)));
