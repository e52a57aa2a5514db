% Cut the fewest rolls into the pieces ordered. A pattern has some pieces of one width, and fills up with another.
include "random.mzn";
int: roll = 100;
array[1..size] of int: width = draws(1, size, 14..48);
array[1..size] of int: ordered = draws(2, size, 20..120);
int: patterns = size * size;
function int: pieces(int: pattern, int: w) =
  let {
    int: first = (pattern - 1) div size + 1,
    int: second = (pattern - 1) mod size + 1,
    int: count = draw(3, pattern, 0, 1..roll div width[first])
  } in (w = first) * count + (w = second) * ((roll - count * width[first]) div width[second]);
array[1..patterns] of var 0..120: rolls;
constraint forall(w in 1..size)(sum(p in 1..patterns)(pieces(p, w) * rolls[p]) >= ordered[w]);
var int: objective = sum(rolls);
solve minimize objective;
