% Choose crew rosters that fly each flight exactly once. A flight can be flown on its own, at a price.
include "random.mzn";
int: rosters = 7 * size;
array[1..rosters] of set of int: flights =
  [if r <= size then {r} else {draw(1, r, k, 1..size) | k in 1..draw(2, r, 0, 2..5)} endif | r in 1..rosters];
array[1..rosters] of int: cost = [40 * card(flights[r]) + draw(3, r, 0, 30..120) | r in 1..rosters];
array[1..rosters] of var 0..1: choose;
constraint forall(f in 1..size)(sum(r in 1..rosters where f in flights[r])(choose[r]) = 1);
var int: objective = sum(r in 1..rosters)(cost[r] * choose[r]);
solve minimize objective;
