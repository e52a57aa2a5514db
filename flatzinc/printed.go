package flatzinc

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/starfold/starfold/internal/files/input"
	"github.com/starfold/starfold/model"
)

// A Printed solution is one in a solver's output.
type Printed struct {
	Line int // where it begins
	// Values has those of each output's terms, in the order of Instance.Outputs. For floats,
	// it has the bits of each double instead.
	Values [][]int64
}

// An assigned value is one in a printed solution that has yet to be read.
type assigned struct {
	scanner
	text string
}

func assignments(p part) map[string]assigned {
	s, given := newScanner(p.text, p.line), map[string]assigned{}
	for s.kind != endToken {
		variable := s.name()
		if _, repeated := given[variable]; repeated {
			s.fail("%.40s is given twice", variable)
		}
		s.expect("=")
		start := s
		for s.kind != endToken && s.token != ";" && s.token != "=" {
			s.advance()
		}
		given[variable] = assigned{start, s.since(min(start.start(), s.lastEnd))}
		if s.token == "=" { // Reading the value shows best what is missing.
			(&Output{}).read(&start)
			s = start
		}
		s.expect(";")
	}
	return given
}

func valueOf(given map[string]assigned, line int, name string) assigned {
	value, isGiven := given[name]
	if !isGiven {
		input.Fail(line, "not a solution: %s has no value", name)
	}
	return value
}

func notAnOutput(name string) error {
	return fmt.Errorf("not a solution: %.40s is not an output of the model", name)
}

func parseSolution(name string, p part, outputs []Output) (_ Printed, err error) {
	defer input.Catch(name, &err)
	return readOutputs(assignments(p), p.line, outputs, nil, notAnOutput), nil
}

// readOutputs allows the names of the outputs, and some others.
func readOutputs(given map[string]assigned, line int, outputs []Output, others map[string]bool, unknown func(name string) error) Printed {
	solution, expected := Printed{Line: line}, map[string]bool{}
	for _, o := range outputs {
		expected[o.Name] = true
	}
	for _, variable := range slices.Sorted(maps.Keys(given)) {
		if !expected[variable] && !others[variable] {
			input.Fail(line, "%w", unknown(variable))
		}
	}
	for _, o := range outputs {
		s := valueOf(given, line, o.Name).scanner
		values, count := o.read(&s)
		if s.expect(";"); count != o.length() {
			input.Fail(line, "not a solution: %s has %d values, not %d", o.Name, count, o.length())
		}
		solution.Values = append(solution.Values, values)
	}
	return solution
}

func (o *Output) length() int { return cmp.Or(len(o.cells), len(o.Terms)) }

func (o *Output) hasFloats() bool { return o.cells != nil && o.cells[0].float != nil }

// ParseValue undoes [Output.AppendValue] or [Output.AppendJSON], to values as in [Printed].
func (o *Output) ParseValue(text string) (values []int64, err error) {
	defer input.Catch(o.Name, &err)
	s := newScanner(text, 1)
	isArray := s.token == "["
	values, count := o.read(&s)
	if s.kind != endToken || count != o.length() || isArray != (o.IndexSets != nil) {
		s.fail("expected %d values", o.length())
	}
	return values, nil
}

func (o *Output) read(s *scanner) (values []int64, count int) {
	one := func() {
		switch count++; {
		case o.cells != nil:
			values = o.cells[min(count, len(o.cells))-1].read(s, values)
		case s.token == "true" || s.token == "false":
			values = append(values, truth(s.advance() == "true"))
		default:
			values = append(values, s.integer())
		}
	}
	switch {
	case s.take("["):
		s.each("]", one)
	case strings.HasPrefix(s.token, "array"):
		for !s.take("[") { // past the index sets
			if s.advance(); s.kind == endToken {
				s.unexpected(`"["`)
			}
		}
		s.each("]", one)
		s.expect(")")
	default:
		one()
	}
	return values, count
}

func (c cell) read(s *scanner, values []int64) []int64 {
	if c.float != nil {
		double, err := strconv.ParseFloat(s.token, 64)
		if err != nil || s.kind == nameToken {
			s.unexpected("a float")
		}
		s.advance()
		return append(values, int64(math.Float64bits(double)))
	}
	set := s.printedSet()
	if extra := set.Without(model.Values(c.set.values...)); !extra.IsEmpty() {
		input.Fail(s.lastLine, "not a solution: this set cannot hold %d", extra.Min())
	}
	for _, member := range c.set.values {
		values = append(values, truth(set.Contains(member)))
	}
	return values
}

func (s *scanner) printedSet() model.Domain {
	var spans []model.Interval
	span := func() {
		first := s.integer()
		if spans = append(spans, model.Interval{Min: first, Max: first}); s.take("..") {
			spans[len(spans)-1].Max = s.integer()
		}
	}
	switch {
	case !s.take("{"):
		for span(); s.take("union"); {
			span()
		}
	case s.take(`"set"`):
		s.expect(":", "[")
		s.each("]", span)
		s.expect("}")
	default:
		s.each("}", span)
	}
	return model.Union(spans...)
}

// Matching returns constraints that give the outputs the values of a [Printed] solution.
// A float has to agree to about 13 digits.
func (in *Instance) Matching(values [][]int64) (constraints []model.Constraint, err error) {
	defer input.Catch(in.file, &err)
	m, _ := in.Declared()
	for i, o := range in.Outputs {
		isFloat := o.hasFloats()
		if i >= len(values) || len(values[i]) != len(o.Terms) && !isFloat || len(values[i]) != len(o.cells) && isFloat {
			return nil, fmt.Errorf("%w: the values of %s", model.ErrLength, o.Name)
		}
		for k, value := range values[i] {
			if isFloat {
				c := &call{reader: &reader{Instance: &Instance{Model: m}}, name: o.Name}
				constraints = append(constraints, c.near(*o.cells[k].float, math.Float64frombits(uint64(value)))...)
			} else if bounds, _ := m.Bounds(o.Terms[k]); value < bounds.Min || value > bounds.Max {
				return nil, fmt.Errorf("not a solution: %d is not a value of %s", value, o.Name)
			} else {
				constraints = append(constraints, model.Eq(o.Terms[k], model.Const(value)))
			}
		}
	}
	return constraints, nil
}

func (c *call) near(q quantity, target float64) (constraints []model.Constraint) {
	for _, sign := range [...]float64{1, -1} {
		limit := new(big.Rat).SetFloat64(-sign*target - tolerance*math.Abs(target))
		if limit == nil {
			return []model.Constraint{model.Or()}
		}
		constraints = append(constraints, c.compare(model.OpLe, c.product(quantity{unit: big.NewRat(int64(sign), 1)}, q), quantity{unit: limit}))
	}
	return constraints
}
