% A chain of products could overflow in its bounds where the power does not.
predicate int_pow_fixed(var int: x, int: y, var int: z) =
    if y = 2 then z = x * x elseif y = 1 then z = x else int_pow(x, y, z) endif;
