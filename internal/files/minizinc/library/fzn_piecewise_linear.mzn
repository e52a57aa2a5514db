% The standard definition has continuous variables. Here y is a function of x.
function var float: starfold_interpolated(var float: x, array[int] of float: xs, array[int] of float: ys) =
    let { int: n = length(xs) } in
    [ys[i] + (ys[i + 1] - ys[i]) / (xs[i + 1] - xs[i]) * (x - xs[i]) | i in 1..n - 1][1 + sum(i in 2..n - 1)(x > xs[i])];

predicate fzn_piecewise_linear(var float: x, var float: y, array[int] of float: xs, array[int] of float: ys) =
    assert(length(xs) > 1 /\ forall(i in index_set(xs) where i > min(index_set(xs)))(xs[i - 1] < xs[i]),
        "piecewise_linear: Starfold needs two or more points, with increasing x",
        x >= min(xs) /\ x <= max(xs) /\ y = starfold_interpolated(x, array1d(xs), array1d(ys)));
