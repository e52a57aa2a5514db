% Cover each hour of a repeating timetable with long and short shifts at least cost.
include "random.mzn";
array[1..size] of int: need = draws(1, size, 5..30);
array[1..size] of int: long_wage = draws(2, size, 80..100);
array[1..size] of int: short_wage = draws(3, size, 50..65);
% A long shift has a break in its fifth hour.
set of int: long_hours = 0..8 diff {4};
array[1..size] of var 0..30: long;
array[1..size] of var 0..30: short;
function int: before(int: hour, int: k) = (hour - 1 - k + size) mod size + 1;
constraint forall(h in 1..size)(sum(k in long_hours)(long[before(h, k)]) + sum(k in 0..3)(short[before(h, k)]) >= need[h]);
var int: objective = sum(h in 1..size)(long_wage[h] * long[h] + short_wage[h] * short[h]);
solve minimize objective;
