% Meet each week's demand, trading the cost of setting up against that of holding stock.
include "random.mzn";
int: capacity = 300;
array[1..size] of int: demand = draws(1, size, 20..120);
array[1..size] of int: setup_cost = draws(2, size, 200..500);
array[1..size] of int: unit_cost = draws(3, size, 3..6);
array[1..size] of var 0..capacity: make;
array[1..size] of var 0..1: setup;
array[0..size] of var 0..sum(demand): stock;
constraint stock[0] = 0;
constraint forall(w in 1..size)(stock[w - 1] + make[w] = demand[w] + stock[w]);
constraint forall(w in 1..size)(make[w] <= capacity * setup[w]);
var int: objective = sum(w in 1..size)(setup_cost[w] * setup[w] + unit_cost[w] * make[w] + stock[w]);
solve minimize objective;
