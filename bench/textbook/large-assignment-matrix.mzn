% The problem of large-assignment.mzn, with a 0/1 variable for each worker and task.
include "random.mzn";
array[1..size, 1..size] of int: cost = array2d(1..size, 1..size, [2 * t + draw(1, w, t, 1..40) | w, t in 1..size]);
array[1..size, 1..size] of var 0..1: does;
constraint forall(w in 1..size)(sum(t in 1..size)(does[w, t]) = 1);
constraint forall(t in 1..size)(sum(w in 1..size)(does[w, t]) = 1);
var int: objective = sum(w, t in 1..size)(cost[w, t] * does[w, t]);
solve minimize objective;
