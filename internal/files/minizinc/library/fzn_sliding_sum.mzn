% Running sums keep long windows small. On short ones they tie each move and each reason to all that comes before.
predicate fzn_sliding_sum(int: low, int: up, int: seq, array[int] of var int: values) =
    let {
        array[int] of var int: x = array1d(values);
        set of int: firsts = 1..length(x) - seq + 1;
        int: longest_short_window = 32;
    } in if seq <= longest_short_window then
        forall(i in firsts)(sum(j in i..i + seq - 1)(x[j]) in low..up)
    else
        let { array[0..length(x)] of var int: total } in
        total[0] = 0 /\ forall(i in index_set(x))(total[i] = total[i - 1] + x[i]) /\
        forall(i in firsts)(total[i + seq - 1] - total[i - 1] in low..up)
    endif;
