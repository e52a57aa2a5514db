package flatzinc

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/starfold/starfold/model"
)

func isIntroduced(name string) bool { return strings.HasPrefix(name, "X_INTRODUCED_") }

// Names returns, for each variable of the model, what its modeller would call it. The
// compiler renames the elements of arrays, and this gives them back their indices.
func (in *Instance) Names() []string {
	names := make([]string, in.Model.NumVars())
	for _, o := range slices.Concat(in.Outputs, in.arrays) {
		for cell, term := range o.Terms {
			if v, isVar := term.(model.Var); isVar && o.cells == nil && names[v.Index()] == "" && (o.IndexSets == nil || isIntroduced(in.Model.Name(v))) {
				names[v.Index()] = o.cellName(cell)
			}
		}
	}
	for x := range names {
		names[x] = cmp.Or(names[x], in.Model.Name(in.Model.Var(x)))
	}
	return names
}

func (o *Output) cellName(cell int) string {
	if o.IndexSets == nil {
		return o.Name
	}
	indices := make([]string, len(o.IndexSets))
	for i, set := range slices.Backward(o.IndexSets) {
		size := int(set.Max-set.Min) + 1
		indices[i], cell = strconv.FormatInt(set.Min+int64(cell%size), 10), cell/size
	}
	return o.Name + "[" + strings.Join(indices, ",") + "]"
}

// IsBool reports whether the file declares v as a Boolean.
func (in *Instance) IsBool(v model.Var) bool {
	return v.Index() < len(in.isBool) && in.isBool[v.Index()]
}
