% Diagrams and automata that have to accept a word, as one table for each letter. Costs are then a plain sum.
include "starfold.mzn";

predicate starfold_diagram(array[int] of var int: x, array[int] of int: level, array[int] of int: from,
                           array[int] of set of int: label, array[int] of int: cost, array[int] of int: to, var int: total) =
    let {
        array[int] of set of int: edges = [{e | e in index_set(from) where level[from[e]] = i} | i in index_set(x)];
        array[0..length(x)] of var 0..length(level): node;
        array[index_set(x)] of var min([0] ++ cost)..max([0] ++ cost): paid;
    } in node[0] = 1 /\ node[length(x)] = 0 /\ total = sum(paid) /\
        forall(i in index_set(x))(starfold_table([node[i - 1], x[i], node[i], paid[i]],
            [[from[e], value, to[e], cost[e]][column] | e in edges[i], value in label[e] intersect dom(x[i]), column in 1..4]));

% The steps are rows of a state, a letter, the next state and a cost.
predicate starfold_automaton(array[int] of var int: word, int: states, array[int] of int: steps, int: start, set of int: final, var int: total) =
    let {
        array[int] of var int: x = array1d(word);
        array[0..length(x)] of var 1..states: state;
        array[index_set(x)] of var {0} union {steps[4 * row] | row in 1..length(steps) div 4}: paid;
    } in state[0] = start /\ state[length(x)] in final /\ total = sum(paid) /\
        forall(i in index_set(x))(starfold_table([state[i - 1], x[i], state[i], paid[i]], steps));

predicate starfold_nfa(array[int] of var int: x, int: states, set of int: alphabet, array[int, int] of set of int: d, int: start, set of int: final) =
    starfold_automaton(x, states, [[q, a, next, 0][column] | q in 1..states, a in alphabet, next in d[q, a], column in 1..4], start, final, 0);
