package flat

import (
	"slices"

	"github.com/starfold/starfold/model"
)

// The functions here are total: where the model's operator is undefined they still have one
// value, and the caller says where that is.

func (w *writer) abs(x term) term {
	if x.Min >= 0 {
		return x
	}
	return w.define(w.bounds(model.OpAbs, x), "int_abs(%s,@)", w.text(x))
}

func (w *writer) times(x, y term) term {
	switch {
	case x.isFixed():
		return w.total(w.plus(sum{}, x.Min, single(y)))
	case y.isFixed():
		return w.times(y, x)
	}
	return w.define(w.bounds(model.OpMul, x, y), "int_times(%s,%s,@)", x.name, y.name)
}

func (w *writer) least(operands ...term) term {
	x := operands[0]
	for _, y := range operands[1:] {
		if x.Max > y.Min {
			x = w.define(w.bounds(model.OpMin, x, y), "int_min(%s,%s,@)", w.text(x), w.text(y))
		}
	}
	return x
}

func (w *writer) greatest(operands ...term) term {
	x := operands[0]
	for _, y := range operands[1:] {
		if x.Min < y.Max {
			x = w.define(w.bounds(model.OpMax, x, y), "int_max(%s,%s,@)", w.text(x), w.text(y))
		}
	}
	return x
}

// clamp returns the position nearest to x in a list of the given length.
func (w *writer) clamp(x term, length int) term {
	return w.least(w.greatest(x, constant(0)), constant(int64(length-1)))
}

// divisor is positive, because CP-SAT takes no other.
func (w *writer) divisor(y term) term { return w.greatest(w.abs(y), constant(1)) }

func (w *writer) quotient(x, y term) term {
	d := w.divisor(y)
	q := w.define(w.bounds(model.OpDiv, x, d), "int_div(%s,%s,@)", w.text(x), w.text(d))
	if y.Min >= 0 {
		return q
	}
	return w.choose(w.less(y, constant(0)), w.times(constant(-1), q), q)
}

func (w *writer) remainder(x, y term) term {
	d := w.divisor(y)
	if x.isFixed() && d.isFixed() {
		return constant(x.Min % d.Min)
	}
	return w.define(w.bounds(model.OpMod, x, d), "int_mod(%s,%s,@)", w.text(x), w.text(d))
}

// power picks from a list of products. That is short: unless the base is within ±1, the model
// has ruled out overflow.
func (w *writer) power(base, exponent term) term {
	highest := exponent.Max
	if base.Min >= -1 && base.Max <= 1 {
		highest = min(highest, 1)
	}
	powers := []term{constant(1)}
	for i := range highest {
		powers = append(powers, w.times(powers[i], base))
	}
	listed := w.element(w.clamp(exponent, len(powers)), powers)
	isListed := exponent.Min >= 0 && exponent.Max == highest
	if isListed || base.Min >= 0 {
		return listed
	}
	sign := w.plus(sum{offset: 1}, -2, single(w.remainder(w.abs(exponent), constant(2))))
	return w.choose(w.equal(base, constant(-1)), w.total(sign), listed)
}

func (w *writer) choose(condition literal, then, otherwise term) term {
	return w.element(w.indicator(condition), []term{otherwise, then})
}

// element takes an index whose bounds are positions in the list.
func (w *writer) element(index term, list []term) term {
	list = list[index.Min : index.Max+1]
	if len(list) == 1 {
		return list[0]
	}
	builtin := "array_int_element"
	if slices.ContainsFunc(list, func(x term) bool { return !x.isFixed() }) {
		builtin = "array_var_int_element"
	}
	fromOne := w.total(w.add(index, constant(1-index.Min)))
	bounds := w.bounds(model.OpElement, append([]term{index}, list...)...)
	return w.define(bounds, "%s(%s,%s,@)", builtin, w.text(fromOne), w.list(list))
}

// rank returns the position of x among distinct keys, counting from 1. It must be one of them.
func (w *writer) rank(x term, keys []int64) term {
	return w.define(model.Interval{Min: 1, Max: int64(len(keys))}, "array_int_element(@,%s,%s)", w.numbers(keys), w.text(x))
}

func (w *writer) countDistinct(terms []term) (count sum) {
	for i, x := range terms {
		isFirst := w.and(mapped(terms[:i], func(y term) literal { return w.differ(y, x) })...)
		count = w.plus(count, 1, single(w.indicator(isFirst)))
	}
	return count
}
