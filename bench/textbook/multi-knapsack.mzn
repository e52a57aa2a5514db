% Pick the most valuable projects within several budgets.
include "random.mzn";
int: budgets = 4;
array[1..budgets, 1..size] of int: use = draws(1, budgets, size, 1..100);
array[1..size] of int: worth = [sum(b in 1..budgets)(use[b, p]) div budgets + draw(2, p, 0, 1..60) | p in 1..size];
array[1..size] of var 0..1: pick;
constraint forall(b in 1..budgets)(sum(p in 1..size)(use[b, p] * pick[p]) <= sum(p in 1..size)(use[b, p]) div 2);
var int: objective = sum(p in 1..size)(worth[p] * pick[p]);
solve maximize objective;
