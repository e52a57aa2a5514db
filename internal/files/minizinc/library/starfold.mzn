% FlatZinc loses index sets and has no matrices. These forms take what it would lose.

function int: starfold_first(set of int: indices) = if card(indices) = 0 then 1 else min(indices) endif;

predicate starfold_table(array[int] of var int: x, array[int] of int: rows);
predicate starfold_regular(array[int] of var int: x, int: states, set of int: alphabet,
                           array[int] of int: transitions, int: start, set of int: final);
predicate starfold_inverse(array[int] of var int: f, array[int] of var int: g, int: first_of_f, int: first_of_g);
predicate starfold_circuit(array[int] of var int: x, int: first);
predicate starfold_subcircuit(array[int] of var int: x, int: first);
predicate starfold_table_reif(array[int] of var int: x, array[int] of int: rows, var bool: b);
predicate starfold_circuit_reif(array[int] of var int: x, int: first, var bool: b);
predicate starfold_subcircuit_reif(array[int] of var int: x, int: first, var bool: b);
predicate starfold_bin_packing_capa(array[int] of int: c, array[int] of var int: bin, array[int] of int: w, int: first);
predicate starfold_bin_packing_load(array[int] of var int: load, array[int] of var int: bin, array[int] of int: w, int: first);

% The states of an automaton from position 0, and 0 once it fails. Every word has them: the standard
% library's reified regular loses the words with a value outside the alphabet.
function array[int] of var int: starfold_states(array[int] of var int: word, int: states, set of int: alphabet,
                                                array[int, int] of int: next, int: start) :: promise_total =
    let {
        array[int] of var int: x = array1d(word);
        % One letter on each side of the alphabet stands for all values beyond it.
        set of int: letters = min(alphabet) - 1..max(alphabet) + 1;
        array[int] of int: steps = [
            [q, a, if q > 0 /\ a in alphabet then next[q, a] else 0 endif][column]
            | q in 0..states, a in letters, column in 1..3];
        array[0..length(x)] of var 0..states: state;
        constraint state[0] = start;
        constraint forall(i in index_set(x))(
            starfold_table([state[i - 1], max(min(letters), min(max(letters), x[i])), state[i]], steps));
    } in state;
