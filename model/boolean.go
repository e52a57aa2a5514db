package model

// NewBool declares a variable that is 0 for false and 1 for true. It is a literal, and so
// is [Not] of it: either may be a condition, or a term of a sum.
func (m *Model) NewBool(name string) Var { return m.NewVar(name, Range(0, 1)) }

// NewBools is [Model.NewVars] for Booleans.
func (m *Model) NewBools(name string, n int) []Var { return m.NewVars(name, n, Range(0, 1)) }

// AtMostOne says that no two of the conditions are true.
func AtMostOne[T Expr](conditions []T) Call { return Le(countTrue(conditions), Const(1)) }

// ExactlyOne says that one of the conditions is true, and no other.
func ExactlyOne[T Expr](conditions []T) Call { return Eq(countTrue(conditions), Const(1)) }

func countTrue[T Expr](conditions []T) Call {
	truths := make([]Expr, len(conditions))
	for i, condition := range conditions {
		truths[i] = isSet(condition)
	}
	return Call{OpAdd, truths}
}
