% Send the most from the first node to the last.
include "random.mzn";
int: arcs = 5 * size;
array[1..arcs] of int: from = tails(size, 5);
array[1..arcs] of int: to = heads(1, size, 5);
array[1..arcs] of int: capacity = draws(2, arcs, 200..9000);
array[1..arcs] of var 0..9000: flow;
function var int: gain(int: v) = sum(a in 1..arcs where to[a] = v)(flow[a]) - sum(a in 1..arcs where from[a] = v)(flow[a]);
constraint forall(a in 1..arcs)(flow[a] <= capacity[a]);
constraint forall(v in 2..size - 1)(gain(v) = 0);
var int: objective = gain(size);
solve maximize objective;
