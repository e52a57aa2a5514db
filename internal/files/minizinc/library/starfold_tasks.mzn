% The value of an optional integer, or any. The compiler refuses deopt of one that it knows to be absent.
function var int: starfold_value(var opt int: x) = if ub(bool2int(occurs(x))) = 0 then 0 else deopt(x) endif;

predicate starfold_spans(var opt int: s0, var int: d0, array[int] of var opt int: s, array[int] of var int: d) =
    let {
        var int: start = starfold_value(s0);
        array[int] of var int: starts = array1d(index_set(s), [starfold_value(task) | task in s]);
    } in occurs(s0) = exists(task in s)(occurs(task)) /\ (absent(s0) -> d0 = 0) /\
        forall(i in index_set(s))(occurs(s[i]) -> start <= starts[i] /\ starts[i] + d[i] <= start + d0) /\
        (occurs(s0) -> exists(i in index_set(s))(occurs(s[i]) /\ starts[i] <= start)) /\
        (occurs(s0) -> exists(i in index_set(s))(occurs(s[i]) /\ starts[i] + d[i] >= start + d0));
