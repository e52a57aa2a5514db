% Give each job to one machine, within the machines' hours, at least cost.
include "random.mzn";
int: machines = 5;
array[1..machines, 1..size] of int: cost = draws(1, machines, size, 10..50);
array[1..machines, 1..size] of int: hours = draws(2, machines, size, 5..25);
array[1..machines, 1..size] of var 0..1: does;
constraint forall(j in 1..size)(sum(m in 1..machines)(does[m, j]) = 1);
constraint forall(m in 1..machines)(sum(j in 1..size)(hours[m, j] * does[m, j]) <= 12 * size div machines);
var int: objective = sum(m in 1..machines, j in 1..size)(cost[m, j] * does[m, j]);
solve minimize objective;
