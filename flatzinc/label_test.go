package flatzinc_test

import (
	"strings"
	"testing"

	"github.com/starfold/starfold/flatzinc"
	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/model"
)

const labelledVariables = "var -1..3: x; var -1..3: y; var -1..3: z;\n"

func TestLabelledReadingKeepsTheDomainsAndTheSolutions(t *testing.T) {
	for _, constraint := range []string{
		"set_in(x,{0,2})", "set_in(x,1..9)", "set_in(x,-9..1)", "set_in(x,7..9)", "fzn_circuit([x,y,z])",
		"fzn_subcircuit([x,y,z])", "fzn_inverse([x,y],[z,1])", "fzn_regular([x,y],2,2,[1,2,2,0],1,{2})",
		"fzn_disjunctive([0,x],[y,z])", "fzn_global_cardinality_closed([x,y],[1,2],[z,1])",
		"fzn_seq_precede_chain_int([x,y,z])", "fzn_bin_packing_capa([2,3],[x,y],[2,2])",
	} {
		text := labelledVariables + "constraint " + constraint + ";\nsolve satisfy;"
		plain, errPlain := flatzinc.Read(t.Context(), "m", strings.NewReader(text))
		labelled, err := flatzinc.ReadLabelled(t.Context(), "m", strings.NewReader(text))
		if errPlain != nil || err != nil {
			t.Fatal(errPlain, err)
		}
		m, want := labelled.Model, model.Origin{Name: constraint[:strings.IndexByte(constraint, '(')], Line: 2, Text: constraint}
		for i := range m.Constraints() {
			if got := m.Origin(i); got != want {
				t.Errorf("got %v, want %v", got, want)
			}
		}
		for x := range m.NumVars() {
			if d := m.Domain(m.Var(x)); !d.Equal(model.Range(-1, 3)) {
				t.Errorf("%s: a domain became %v", constraint, d)
			}
		}
		if got, want := len(modeltest.Solutions(m)), len(modeltest.Solutions(plain.Model)); got != want {
			t.Errorf("%s: got %d solutions, want %d", constraint, got, want)
		}
	}
}

func TestLongConstraintsOnOneLineStayApart(t *testing.T) {
	list := strings.Repeat("x,", 200)
	text := labelledVariables + "constraint fzn_all_different_int([" + list + "y]); constraint fzn_all_different_int([" + list + "z]); solve satisfy;"
	in, err := flatzinc.ReadLabelled(t.Context(), "m", strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	if first, second := in.Model.Origin(0), in.Model.Origin(1); first == second || !strings.HasSuffix(first.Text, "...") {
		t.Errorf("got %v and %v", first, second)
	}
}
