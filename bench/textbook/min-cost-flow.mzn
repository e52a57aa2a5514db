% Move goods from the first five nodes to the last five at least cost.
include "random.mzn";
int: arcs = 4 * size;
array[1..arcs] of int: from = tails(size, 4);
array[1..arcs] of int: to = heads(1, size, 4);
array[1..arcs] of int: cost = draws(2, arcs, 1..40);
array[1..arcs] of int: capacity = [if a mod 4 = 1 then 300 else draw(3, a, 0, 10..60) endif | a in 1..arcs];
array[1..size] of int: supply = [if v <= 5 then 60 elseif v > size - 5 then -60 else 0 endif | v in 1..size];
array[1..arcs] of var 0..300: flow;
constraint forall(a in 1..arcs)(flow[a] <= capacity[a]);
constraint forall(v in 1..size)(
  sum(a in 1..arcs where from[a] = v)(flow[a]) - sum(a in 1..arcs where to[a] = v)(flow[a]) = supply[v]);
var int: objective = sum(a in 1..arcs)(cost[a] * flow[a]);
solve minimize objective;
