% Ship goods at least cost, where using a route at all has a charge.
include "random.mzn";
int: depots = 2 * size div 3;
array[1..size] of int: demand = draws(1, size, 10..50);
array[1..depots] of int: supply = [sum(demand) div depots + draw(2, d, 0, 1..15) | d in 1..depots];
array[1..depots, 1..size] of int: cost = draws(3, depots, size, 1..9);
array[1..depots, 1..size] of int: charge = draws(4, depots, size, 50..200);
array[1..depots, 1..size] of var 0..50: ship;
array[1..depots, 1..size] of var 0..1: used;
constraint forall(d in 1..depots)(sum(s in 1..size)(ship[d, s]) <= supply[d]);
constraint forall(s in 1..size)(sum(d in 1..depots)(ship[d, s]) = demand[s]);
constraint forall(d in 1..depots, s in 1..size)(ship[d, s] <= min(supply[d], demand[s]) * used[d, s]);
var int: objective = sum(d in 1..depots, s in 1..size)(cost[d, s] * ship[d, s] + charge[d, s] * used[d, s]);
solve minimize objective;
