% Put four clinics in towns so that people travel least.
include "random.mzn";
array[1..size] of int: east = draws(1, size, 0..100);
array[1..size] of int: north = draws(2, size, 0..100);
array[1..size] of int: people = draws(3, size, 1..9);
function int: distance(int: a, int: b) = abs(east[a] - east[b]) + abs(north[a] - north[b]);
array[1..size] of var 0..1: clinic;
array[1..size, 1..size] of var 0..1: goes;
constraint sum(clinic) = 4;
constraint forall(t in 1..size)(sum(c in 1..size)(goes[t, c]) = 1);
constraint forall(t, c in 1..size)(goes[t, c] <= clinic[c]);
var int: objective = sum(t, c in 1..size)(people[t] * distance(t, c) * goes[t, c]);
solve minimize objective;
