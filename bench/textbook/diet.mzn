% Buy whole servings that meet each nutrient's need at least cost.
include "random.mzn";
int: nutrients = 6;
array[1..size] of int: price = draws(1, size, 20..90);
array[1..nutrients, 1..size] of int: content = draws(2, nutrients, size, 0..40);
array[1..nutrients] of int: need = draws(3, nutrients, 400..900);
array[1..size] of var 0..10: servings;
constraint forall(n in 1..nutrients)(sum(f in 1..size)(content[n, f] * servings[f]) >= need[n]);
var int: objective = sum(f in 1..size)(price[f] * servings[f]);
solve minimize objective;
