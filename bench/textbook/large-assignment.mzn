% Give each worker one task at least cost. All of them find the early tasks cheaper.
include "random.mzn";
include "all_different.mzn";
array[1..size, 1..size] of int: cost = array2d(1..size, 1..size, [2 * t + draw(1, w, t, 1..40) | w, t in 1..size]);
array[1..size] of var 1..size: task;
constraint all_different(task);
var int: objective = sum(w in 1..size)(cost[w, task[w]]);
solve minimize objective;
