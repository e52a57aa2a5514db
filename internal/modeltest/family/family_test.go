package family

import (
	"strings"
	"testing"

	"github.com/starfold/starfold/model"
	"github.com/starfold/starfold/xcsp3"
)

func write(t *testing.T, p Parameters) string {
	t.Helper()
	var text strings.Builder
	if err := p.WriteXCSP3(&text); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func TestInstancesHaveTheirParameters(t *testing.T) {
	for _, kind := range []Kind{Arbitrary, Permutation, Identity} {
		p := Parameters{Variables: 6, Values: 20, Constraints: 15, Functions: 4, Tightness: 0.75, Kind: kind, Seed: 3}
		text := write(t, p)
		instance, err := xcsp3.Read(t.Context(), "generated", strings.NewReader(text))
		if err != nil {
			t.Fatal(err)
		}
		scopes := map[int]bool{}
		for i, c := range instance.Model.Constraints() {
			table, _ := c.(model.Table)
			scopes[1<<table.Scope()[0].Index()|1<<table.Scope()[1].Index()] = true
			arguments, images, fixed := map[int64]bool{}, map[int64]bool{}, 0
			for row := range table.Tuples.Len() {
				a, b := table.Tuples.At(row, 0), table.Tuples.At(row, 1)
				if arguments[a], images[b] = true, true; a == b {
					fixed++
				}
			}
			if rows := table.Tuples.Len(); i >= p.Functions && rows != 300 || i < p.Functions &&
				(rows != 20 || len(arguments) != 20 || (len(images) == 20) == (kind == Arbitrary) || (fixed == 20) != (kind == Identity)) {
				t.Errorf("%s: constraint %d has %d rows, %d images and %d fixed points", kind, i, rows, len(images), fixed)
			}
		}
		if len(scopes) != 15 || write(t, p) != text {
			t.Errorf("%s: %d distinct scopes, or the seed does not decide", kind, len(scopes))
		}
	}
}
