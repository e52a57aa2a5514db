% Blend barrels of crude into grades of fuel, each of its octane and within its sulphur, for the most profit.
include "random.mzn";
int: grades = 3;
array[1..size] of int: stock = draws(1, size, 50..200);
array[1..size] of int: octane = draws(2, size, 80..104);
array[1..size] of int: sulphur = draws(3, size, 1..9);
array[1..size] of int: cost = [octane[c] - 50 - sulphur[c] | c in 1..size];
array[1..size, 1..grades] of var 0..200: barrels;
constraint forall(c in 1..size)(sum(g in 1..grades)(barrels[c, g]) <= stock[c]);
constraint forall(g in 1..grades)(
  sum(c in 1..size)((octane[c] - 85 - 4 * g) * barrels[c, g]) >= 0 /\
  sum(c in 1..size)((sulphur[c] - 7 + g) * barrels[c, g]) <= 0 /\
  sum(c in 1..size)(barrels[c, g]) <= 35 * size);
var int: objective = sum(c in 1..size, g in 1..grades)((45 + 7 * g - cost[c]) * barrels[c, g]);
solve maximize objective;
