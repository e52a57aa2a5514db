% Find the shortest way from the first node to the last.
include "random.mzn";
int: arcs = 3 * size;
array[1..arcs] of int: from = tails(size, 3);
array[1..arcs] of int: to = heads(1, size, 3);
array[1..arcs] of int: distance = draws(2, arcs, 1..99);
array[1..arcs] of var 0..1: take;
constraint forall(v in 1..size)(
  sum(a in 1..arcs where from[a] = v)(take[a]) - sum(a in 1..arcs where to[a] = v)(take[a]) = (v = 1) - (v = size));
var int: objective = sum(a in 1..arcs)(distance[a] * take[a]);
solve minimize objective;
