package pairwise

import (
	"context"
	"encoding/binary"
	"fmt"
	"math"

	"github.com/starfold/starfold/internal/matrix/relation"
	"github.com/starfold/starfold/model"
)

// A Tabulator lists the values and pairs that the constraints of one model
// allow. Constraints of the same shape on the same domains share a matrix.
type Tabulator struct {
	model    *model.Model
	limits   Limits
	pairs    uint64           // tried so far
	values   model.Assignment // constants at their value, the rest is scratch
	matrices map[matrixKey]*relation.Matrix
	lastKey  matrixKey
	last     *relation.Matrix
	shapes   map[string]int32
	shape    []byte
	cells    []int64
	bytes    int64
}

type matrixKey struct {
	shape  int32
	tuples *model.Tuples
	dx, dy *Domain
}

// Limits bound the work of a Tabulator.
type Limits struct {
	// Values is the size of the largest domain that is tried value by value.
	Values uint64
	// Pairs is the most pairs that are tried for one constraint other than a
	// table, and AllPairs the most for all of them.
	Pairs, AllPairs uint64
}

// MaxBytes bounds the memory of all distinct matrices together.
const MaxBytes = 512 << 20

// Utmost are the limits for a problem that has no other way to be solved.
var Utmost = Limits{Values: 1 << 20, Pairs: math.MaxUint64, AllPairs: math.MaxUint64}

// NewTabulator returns a Tabulator for constraints on the variables of m.
func NewTabulator(m *model.Model, limits Limits) *Tabulator {
	return &Tabulator{model: m, limits: limits, matrices: map[matrixKey]*relation.Matrix{}, shapes: map[string]int32{}}
}

// grow catches up with the variables of the model.
func (t *Tabulator) grow() {
	for x := len(t.values); x < t.model.NumVars(); x++ {
		t.values = append(t.values, t.model.Domain(t.model.Var(x)).Min())
	}
}

// Matrix returns the pairs of values of x and y that c allows. Any other
// variable of c must have a single value.
func (t *Tabulator) Matrix(ctx context.Context, c model.Constraint, x, y int32, dx, dy *Domain) (*relation.Matrix, error) {
	t.grow()
	key, shareable := t.key(c, x, y)
	key.dx, key.dy = dx, dy
	if shareable && key == t.lastKey {
		return t.last, ctx.Err()
	}
	// Most tables are used once or in a row, and a small one is as quick to
	// fill again as to look up.
	const smallBytes = 512
	isSmallTable := key.tuples != nil && key.tuples.Len() < smallBytes && relation.Bytes(dx.Len(), dy.Len()) <= smallBytes
	remembered := shareable && !isSmallTable
	if remembered && t.matrices[key] != nil {
		return t.matrices[key], ctx.Err()
	}
	if err := t.reserve(ctx, dx, dy); err != nil {
		return nil, err
	}
	if pairs := dx.size * dy.size; key.tuples == nil {
		if t.pairs += pairs; pairs > t.limits.Pairs || t.pairs > t.limits.AllPairs {
			t.pairs -= pairs
			return nil, fmt.Errorf("%w: there are too many pairs of values to try", ErrNotPairwise)
		}
	}
	allowed := relation.New(dx.Len(), dy.Len())
	if err := t.fill(ctx, grid{allowed, x, y, dx, dy}, c); err != nil {
		return nil, err
	}
	if shareable {
		t.lastKey, t.last = key, allowed
	}
	if remembered {
		t.matrices[key] = allowed
	}
	return allowed, nil
}

// A grid is a matrix that is being filled, with what its two axes stand for.
type grid struct {
	allowed *relation.Matrix
	x, y    int32
	dx, dy  *Domain
}

// noVariable is the axis of a grid that has only one variable.
const noVariable = -1

func (t *Tabulator) fill(ctx context.Context, g grid, c model.Constraint) error {
	switch c := c.(type) {
	case model.Call:
		if t.fillFromClause(g, c) {
			return ctx.Err()
		}
		if isVectorisable(c) {
			return t.fillFromCall(ctx, g, c)
		}
	case model.Table:
		if hasPlainTerms(c) {
			return t.fillFromTable(ctx, g, c)
		}
		if columns, ok := t.preimages(g, c); ok {
			return fillFromPreimages(ctx, g, c, columns)
		}
	}
	for a := range g.dx.Len() {
		for b := range g.dy.Len() {
			if g.x != noVariable {
				t.values[g.x] = g.dx.Value(uint64(a))
			}
			t.values[g.y] = g.dy.Value(uint64(b))
			if c.Holds(t.values) {
				g.allowed.Add(a, b)
			}
			if err := ctx.Err(); err != nil {
				return err
			}
		}
	}
	return nil
}

// reserve accounts for one more matrix and its transpose.
func (t *Tabulator) reserve(ctx context.Context, dx, dy *Domain) error {
	if size := max(dx.size, dy.size); size > t.limits.Values {
		return t.tooManyValues(size)
	}
	t.bytes += relation.Bytes(dx.Len(), dy.Len()) + relation.Bytes(dy.Len(), dx.Len())
	if t.bytes > MaxBytes {
		return fmt.Errorf("%w: the constraints need over %d MiB as bit matrices", ErrNotPairwise, MaxBytes>>20)
	}
	return ctx.Err()
}

func (t *Tabulator) tooManyValues(size uint64) error {
	return fmt.Errorf("%w: a constrained variable has %d values, and the limit is %d", ErrNotPairwise, size, t.limits.Values)
}

// key describes c without the identity of x and y.
func (t *Tabulator) key(c model.Constraint, x, y int32) (key matrixKey, shareable bool) {
	t.shape = t.shape[:0]
	switch c := c.(type) {
	case model.Call:
		t.shape = append(t.shape, byte(c.Op))
		t.describe(c.Args, x, y)
	case model.Table:
		key.tuples = c.Tuples
		t.describe(c.Terms, x, y)
		if c.Forbidden {
			t.shape = append(t.shape, '!')
		}
	default:
		return key, false
	}
	shape, known := t.shapes[string(t.shape)]
	if !known {
		shape = int32(len(t.shapes))
		t.shapes[string(t.shape)] = shape
	}
	key.shape = shape
	return key, true
}

func (t *Tabulator) describe(exprs []model.Expr, x, y int32) {
	for _, e := range exprs {
		switch e := e.(type) {
		case model.Var:
			t.describeVar(e, x, y)
		case model.Const:
			t.shape = binary.AppendVarint(append(t.shape, 'c'), int64(e))
		case model.Call:
			t.shape = append(t.shape, '(', byte(e.Op))
			t.describe(e.Args, x, y)
		case model.Lookup:
			t.shape = binary.AppendUvarint(append(t.shape, '['), uint64(len(e.Keys)))
			for i, key := range e.Keys {
				t.shape = binary.AppendVarint(binary.AppendVarint(t.shape, key), e.Values[i])
			}
			t.describe([]model.Expr{e.Of}, x, y)
		}
	}
	t.shape = append(t.shape, ')')
}

func (t *Tabulator) describeVar(v model.Var, x, y int32) {
	switch int32(v.Index()) {
	case x:
		t.shape = append(t.shape, 'x')
	case y:
		t.shape = append(t.shape, 'y')
	default:
		t.shape = binary.AppendVarint(append(t.shape, 'c'), t.values.Value(v))
	}
}
