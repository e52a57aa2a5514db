include "cumulative.mzn";
include "fzn_cumulatives_decomp.mzn";

% Where nothing is negative, an idle machine keeps its limit too, and so each is a plain cumulative.
predicate fzn_cumulatives(array[int] of var int: s, array[int] of var int: d, array[int] of var int: r,
                          array[int] of var int: machine, array[int] of var int: b, bool: is_upper, int: first_machine) =
    if is_upper /\ lb_array(r) >= 0 /\ lb_array(b) >= 0 then
        forall(m in index_set(b))(
            let { set of int: tasks = {i | i in index_set(s) where m in dom(machine[i])} } in
            cumulative([s[i] | i in tasks], [d[i] | i in tasks], [(machine[i] = m) * r[i] | i in tasks], b[m]))
    else
        fzn_cumulatives_decomp(s, d, r, machine, b, is_upper)
    endif;
