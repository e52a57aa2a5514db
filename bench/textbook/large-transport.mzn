% Ship goods from depots to shops at least cost.
include "random.mzn";
int: depots = 3 * size div 5;
array[1..size] of int: demand = draws(1, size, 20..120);
array[1..depots] of int: supply = [sum(demand) div depots + draw(2, d, 0, 1..35) | d in 1..depots];
array[1..depots, 1..size] of int: cost = draws(3, depots, size, 4..60);
array[1..depots, 1..size] of var 0..200: ship;
constraint forall(d in 1..depots)(sum(s in 1..size)(ship[d, s]) <= supply[d]);
constraint forall(s in 1..size)(sum(d in 1..depots)(ship[d, s]) >= demand[s]);
var int: objective = sum(d in 1..depots, s in 1..size)(cost[d, s] * ship[d, s]);
solve minimize objective;
