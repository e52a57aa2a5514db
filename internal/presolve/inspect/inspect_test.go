package inspect

import (
	"strings"
	"testing"

	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/model"
)

func report(t *testing.T, m *model.Model) (*Report, string) {
	t.Helper()
	r, err := Model(t.Context(), m, nil, func(model.Var, int64) (string, bool) { return "", false })
	var page strings.Builder
	if err != nil || r.WriteHTML(&page, "<title>") != nil {
		t.Fatal(err)
	}
	return r, page.String()
}

func TestNamesStayText(t *testing.T) {
	m := model.New()
	x, y := m.NewVar(`</title><script>alert("x")</script>`, model.Range(1, 4)), m.NewVar("y & z", model.Range(0, 99))
	m.Add(model.Eq(y, model.Sub(model.Mul(model.Const(3), x), model.Const(1))))
	r, page := report(t, m)
	if got := r.Variables[1]; got.Rule != "affine" || got.Root != m.Name(x) || got.Formula != "3*"+m.Name(x)+" - 1" || r.After != (Size{1, 0, 0.6}) {
		t.Errorf("got %+v and %+v", got, r.After)
	}
	if strings.Contains(page, "<script>alert") || !strings.Contains(page, "y &amp; z") || strings.Count(page, `class="arrow"`) != 1 {
		t.Error(page)
	}
}

func TestLargeModelsAreSummarised(t *testing.T) {
	m := model.New()
	x, y := m.NewVars("x", 600, model.Range(0, 9)), m.NewVars("y", 600, model.Range(0, 9))
	for i := range x {
		m.Add(model.Eq(y[i], model.Div(x[i], model.Const(2))))
	}
	if _, page := report(t, m); !strings.Contains(page, "y* (600 → 0)") || strings.Count(page, "<circle") > 4 {
		t.Error("the page has a circle for each variable")
	}
}

func TestEveryVariableHasAFate(t *testing.T) {
	modeltest.Seeds(t, 300, func(t *testing.T, random modeltest.Random) {
		r, page := report(t, random.General())
		kept := 0
		for _, v := range r.Variables {
			if v.Reason != "" {
				kept++
			}
			if (v.Rule == "kept") == (v.Reason == "") || !strings.Contains(r.Text(9), v.Name) {
				t.Errorf("got %+v", v)
			}
		}
		if kept != r.After.Variables || strings.Contains(page, "NaN") {
			t.Errorf("%d are kept, but %+v are left", kept, r.After)
		}
	})
}
