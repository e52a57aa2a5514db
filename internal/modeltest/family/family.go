// Package family generates the random binary problems <n, d, e, nf, t> of
// section 5 of Zhang and Yap.
package family

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"strconv"

	"github.com/starfold/starfold/model"
)

// A Kind says how the functional constraints are drawn.
type Kind string

// The kinds of function.
const (
	Arbitrary   Kind = "arbitrary"   // each value maps to a random one
	Permutation Kind = "permutation" // a random one-to-one map
	Identity    Kind = "identity"    // x = y
)

// Parameters describe one instance.
type Parameters struct {
	Variables, Values int // n and d
	Constraints       int // e, on distinct pairs of variables
	Functions         int // nf of those are functional
	// Tightness is the share of pairs that each of the others allows.
	Tightness float64
	Kind      Kind
	Seed      uint64
}

// Validate reports why p describes no instance.
func (p Parameters) Validate() error {
	const maxVariables, maxValues, maxConstraints = 4_000_000, 1 << 15, 1 << 24
	pairs := int64(p.Variables) * int64(p.Variables-1) / 2
	switch {
	case p.Variables < 1 || p.Variables > maxVariables:
		return fmt.Errorf("n must be from 1 to %d", maxVariables)
	case p.Values < 1 || p.Values > maxValues:
		return fmt.Errorf("d must be from 1 to %d", maxValues)
	case p.Constraints < 0 || int64(p.Constraints) > min(pairs, maxConstraints):
		return fmt.Errorf("e must be from 0 to %d for %d variables", min(pairs, maxConstraints), p.Variables)
	case p.Functions < 0 || p.Functions > p.Constraints:
		return errors.New("nf must be from 0 to e")
	case math.IsNaN(p.Tightness) || p.Tightness < 0 || p.Tightness > 1:
		return errors.New("t must be from 0 to 1: it is the share of pairs that are allowed")
	case p.Kind != Arbitrary && p.Kind != Permutation && p.Kind != Identity:
		return fmt.Errorf("the functions must be %s, %s or %s", Arbitrary, Permutation, Identity)
	}
	return nil
}

// draw calls add for each constraint, and add must call its last argument for the
// allowed pairs. The instance depends on p alone.
func (p Parameters) draw(add func(x, y int, each func(pair func(a, b int))) error) error {
	random := rand.New(rand.NewPCG(p.Seed, 0))
	for k, scope := range p.scopes(random) {
		fill := p.relation
		if k < p.Functions {
			fill = p.function
		}
		if err := add(scope[0], scope[1], func(pair func(a, b int)) { fill(random, pair) }); err != nil {
			return err
		}
	}
	return nil
}

// Model returns the instance.
func (p Parameters) Model() *model.Model {
	m := model.New()
	vars := m.NewVars("x", p.Variables, model.Range(0, int64(p.Values-1)))
	_ = p.draw(func(x, y int, each func(pair func(a, b int))) error { // It only fails if this does.
		table := model.Table{Terms: []model.Expr{vars[x], vars[y]}, Tuples: model.NewTuples(2)}
		each(func(a, b int) { table.Tuples.Append(int64(a), int64(b)) })
		m.Add(table)
		return nil
	})
	return m
}

// WriteXCSP3 writes the instance.
func (p Parameters) WriteXCSP3(w io.Writer) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "<!-- starfold generate %d %d %d %d %g, with %s functions and seed %d -->\n",
		p.Variables, p.Values, p.Constraints, p.Functions, p.Tightness, p.Kind, p.Seed)
	fmt.Fprintf(out, "<instance format=\"XCSP3\" type=\"CSP\">\n  <variables>\n"+
		"    <array id=\"x\" size=\"[%d]\"> 0..%d </array>\n  </variables>\n  <constraints>\n", p.Variables, p.Values-1)
	err := p.draw(func(x, y int, each func(pair func(a, b int))) error {
		fmt.Fprintf(out, "    <extension>\n      <list> x[%d] x[%d] </list>\n      <supports> ", x, y)
		each(func(a, b int) {
			text := strconv.AppendInt(append(out.AvailableBuffer(), '('), int64(a), 10)
			_, _ = out.Write(append(strconv.AppendInt(append(text, ','), int64(b), 10), ')')) // The error stays in out.
		})
		_, err := out.WriteString(" </supports>\n    </extension>\n")
		return err
	})
	fmt.Fprint(out, "  </constraints>\n</instance>\n")
	return cmp.Or(err, out.Flush())
}

func (p Parameters) scopes(random *rand.Rand) [][2]int {
	scopes := make([][2]int, 0, p.Constraints)
	taken := map[[2]int]bool{}
	for len(scopes) < p.Constraints {
		i, j := random.IntN(p.Variables), random.IntN(p.Variables)
		if pair := [2]int{min(i, j), max(i, j)}; i != j && !taken[pair] {
			taken[pair] = true
			scopes = append(scopes, [2]int{i, j})
		}
	}
	return scopes
}

func (p Parameters) function(random *rand.Rand, pair func(a, b int)) {
	for a, b := range random.Perm(p.Values) {
		switch p.Kind {
		case Arbitrary:
			pair(a, random.IntN(p.Values))
		case Permutation:
			pair(a, b)
		case Identity:
			pair(a, a)
		}
	}
}

// relation draws exactly the wanted number of pairs, by selection sampling.
func (p Parameters) relation(random *rand.Rand, pair func(a, b int)) {
	all := p.Values * p.Values
	wanted := int(math.Round(p.Tightness * float64(all)))
	for i := 0; wanted > 0; i++ {
		if random.IntN(all-i) < wanted {
			pair(i/p.Values, i%p.Values)
			wanted--
		}
	}
}
