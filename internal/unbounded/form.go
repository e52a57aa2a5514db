package unbounded

import "github.com/starfold/starfold/model"

// A form bounds the linear functions of the free variables that a term can be equal to.
// Infinity stands for any number that is too large.
type form struct {
	up, down int64 // the sums of the positive and of the negative coefficients
	step     int64 // divides each coefficient; 0 if there are none
	constant int64 // in magnitude
	column   int   // one of its variables, unless it has none
}

func (f form) isFixed() bool { return f.step == 0 }

func (f form) negated() form {
	f.up, f.down = f.down, f.up
	return f
}

// scaled multiplies by some value in an interval.
func (f form) scaled(by model.Interval) form {
	up, down := max(by.Max, 0), max(-by.Min, 0)
	f.up, f.down = max(times(f.up, up), times(f.down, down)), max(times(f.down, up), times(f.up, down))
	f.constant = times(f.constant, reach(by))
	if step := times(f.step, reach(by)); by.Min == by.Max && step != Infinity {
		f.step = step
	}
	return f
}

// weight is the number of differences of two variables that add up to f over its step.
func (f form) weight() int64 {
	if most := max(f.up, f.down); most != Infinity {
		return most / f.step
	}
	return Infinity
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
