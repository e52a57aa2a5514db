package mapfile

import (
	"github.com/starfold/starfold/model"
)

// A Term is an input, a constant, an operator on arguments, or a table of its one
// argument.
type Term struct {
	Input    *int    `json:"input,omitempty"`
	Constant *int64  `json:"constant,omitempty"`
	Op       string  `json:"op,omitempty"`
	Args     []*Term `json:"args,omitempty"`
	Keys     []int64 `json:"keys,omitempty"`
	Values   []int64 `json:"values,omitempty"`
}

// NewTerm converts e, given the number of the input for each variable.
func NewTerm(e model.Expr, inputs []int) *Term {
	switch e := e.(type) {
	case model.Var:
		return &Term{Input: &inputs[e.Index()]}
	case model.Const:
		return &Term{Constant: new(int64(e))}
	case model.Lookup:
		return &Term{Op: "lookup", Args: []*Term{NewTerm(e.Of, inputs)}, Keys: e.Keys, Values: e.Values}
	case model.Call:
		t := &Term{Op: e.Op.String()}
		for _, arg := range e.Args {
			t.Args = append(t.Args, NewTerm(arg, inputs))
		}
		return t
	}
	return nil
}

// expr leaves it to the model to find what is malformed.
func (t *Term) expr(inputs *model.Model) model.Expr {
	switch {
	case t == nil:
		return nil
	case t.Input != nil:
		return inputs.Var(*t.Input)
	case t.Constant != nil:
		return model.Const(*t.Constant)
	case t.Op == "lookup" && len(t.Args) == 1:
		return model.Lookup{Of: t.Args[0].expr(inputs), Keys: t.Keys, Values: t.Values}
	}
	var call model.Call
	for call.Op <= model.OpImplies && call.Op.String() != t.Op {
		call.Op++
	}
	for _, arg := range t.Args {
		call.Args = append(call.Args, arg.expr(inputs))
	}
	return call
}
