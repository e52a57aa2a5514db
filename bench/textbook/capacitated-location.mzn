% Open warehouses of limited capacity, and serve each customer from one of them.
include "random.mzn";
int: sites = size div 3;
array[1..size] of int: demand = draws(1, size, 5..35);
array[1..sites] of int: capacity = draws(2, sites, 110..180);
array[1..sites] of int: rent = draws(3, sites, 200..500);
array[1..sites, 1..size] of int: cost = draws(4, sites, size, 10..120);
array[1..sites] of var 0..1: open;
array[1..sites, 1..size] of var 0..1: serves;
constraint forall(c in 1..size)(sum(s in 1..sites)(serves[s, c]) = 1);
constraint forall(s in 1..sites)(sum(c in 1..size)(demand[c] * serves[s, c]) <= capacity[s] * open[s]);
var int: objective = sum(s in 1..sites)(rent[s] * open[s]) + sum(s in 1..sites, c in 1..size)(cost[s, c] * serves[s, c]);
solve minimize objective;
