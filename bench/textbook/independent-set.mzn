% Pick the heaviest set of vertices of which no two are neighbours.
include "random.mzn";
array[1..size] of int: weight = draws(1, size, 10..50);
array[1..size] of var 0..1: pick;
constraint forall(u, v in 1..size where u < v /\ draw(2, u, v, 1..size) <= 7)(pick[u] + pick[v] <= 1);
var int: objective = sum(v in 1..size)(weight[v] * pick[v]);
solve maximize objective;
