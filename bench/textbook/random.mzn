% Data from a seed and a size, the same on every version of MiniZinc.
int: seed;
int: size;

% Squaring modulo a prime mixes well enough, and stays within 64 bits.
function int: mix(int: state, int: key) =
  let { int: x = (state + 7919 * key + 104729) * 48271 mod 2147483647 } in (x * x + key) mod 2147483647;

% Entry i, j of a numbered table of values in a range.
function int: draw(int: stream, int: i, int: j, set of int: range) =
  min(range) + mix(mix(mix(mix(seed, stream), i), j), 0) mod card(range);

function array[int] of int: draws(int: stream, int: n, set of int: range) = [draw(stream, i, 0, range) | i in 1..n];

function array[int, int] of int: draws(int: stream, int: rows, int: columns, set of int: range) =
  array2d(1..rows, 1..columns, [draw(stream, i, j, range) | i in 1..rows, j in 1..columns]);

% The ends of a network's arcs. Each node has `degree` arcs out, the first of them to the next node.
function array[int] of int: tails(int: nodes, int: degree) = [v | v in 1..nodes, k in 1..degree];

function array[int] of int: heads(int: stream, int: nodes, int: degree) =
  [(v - 1 + if k = 1 then 1 else draw(stream, v, k, 2..nodes - 1) endif) mod nodes + 1 | v in 1..nodes, k in 1..degree];
