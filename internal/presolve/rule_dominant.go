package presolve

import (
	"github.com/starfold/starfold/model"
)

// fixDominated fixes a variable y to one end, if another variable x can always take over from it:
// a step of x in one direction and of y in the other harms nothing, and where x is at its end,
// y is already at its own or is not needed. It drops solutions.
func fixDominated(s *sums) {
	const effortForEachTerm = 24 // Long rows would make the search for pairs quadratic.
	d := dominance{sparse: readSparse(s), isFixed: make([]bool, len(s.bounds))}
	if d.sparse == nil {
		return
	}
	var moves, ends []move
	for y := range d.columns {
		for _, d.sign = range bothSigns {
			d.effort += effortForEachTerm * len(d.columns[y])
			if x, found := d.dominantOf(y); found {
				d.isFixed[y] = true
				takeOver, end := d.moves(s.vars.Model.Var(x), s.vars.Model.Var(y))
				moves, ends = append(moves, takeOver, end), append(ends, end)
			}
		}
	}
	s.current = unsourced(model.And())
	s.auditMoves("in fixing a dominated variable", moves)
	for _, m := range ends {
		end, _ := m.to.Eval(nil)
		s.narrow(m.variable, end, end)
	}
}

// dominance speaks of raising x and lowering y. With a negative sign, all is mirrored.
type dominance struct {
	*sparse
	sign    int64
	isFixed []bool
	effort  int
}

// mayStep reports whether v can go step by step in a direction, as far as only the rows care.
func (d *dominance) mayStep(v int, harm lock) bool {
	return d.isStepped[v] && !d.isFixed[v] && d.others.of[v]&flippedIf(d.sign < 0, harm) == 0
}

func (d *dominance) dominantOf(y int) (x int, found bool) {
	if !d.mayStep(y, lockedDown) {
		return 0, false
	}
	// A dominant variable is in each row that needs y. If none does, it has to share some other.
	shared := d.columns[y]
	var shortest []int32
	for i, c := range d.columns[y] {
		if members := d.rows[c.row].members; members != nil && d.sign*c.coefficient < 0 && (shortest == nil || len(members) < len(shortest)) {
			shared, shortest = d.columns[y][i:i+1], members
		}
	}
	for _, c := range shared {
		for _, member := range d.rows[c.row].members {
			if d.effort <= 0 {
				return 0, false
			}
			d.effort--
			if x = int(member); x != y && d.mayDominate(x, y) && d.mayStep(x, lockedUp) && d.takesOver(x, y) {
				return x, true
			}
		}
	}
	return 0, false
}

func (d *dominance) mayDominate(x, y int) bool {
	if d.sign < 0 {
		x, y = y, x
	}
	return d.positive[x]&^d.positive[y] == 0 && d.negative[y]&^d.negative[x] == 0
}

func (d *dominance) takesOver(x, y int) bool {
	width := d.bounds[x].Max - d.bounds[x].Min
	excludes, suffices := false, true // with x at its end: y cannot leave its own, or need not
	for ofX, ofY := d.columns[x], d.columns[y]; len(ofX)+len(ofY) > 0; d.effort-- {
		next := min(firstRow(ofX), firstRow(ofY))
		var a, b int64
		if firstRow(ofX) == next {
			a, ofX = d.sign*ofX[0].coefficient, ofX[1:]
		}
		if firstRow(ofY) == next {
			b, ofY = d.sign*ofY[0].coefficient, ofY[1:]
		}
		switch w := d.rows[next]; {
		case a > b:
			return false
		case next == objectiveRow:
			suffices = b >= 0
		case a > 0:
			excludes = excludes || a*width+b > w.slack
		case b < 0:
			suffices = suffices && -a*width >= w.excess
		}
	}
	return excludes || suffices
}

// moves let x take as many steps as it can, and then put y at its end.
func (d *dominance) moves(x, y model.Var) (takeOver, end move) {
	ofX, ofY := d.bounds[x.Index()], d.bounds[y.Index()]
	if d.sign > 0 {
		low := model.Const(ofY.Min)
		return move{x, model.Add(x, model.Min(model.Sub(y, low), model.Sub(model.Const(ofX.Max), x)))}, move{y, low}
	}
	high := model.Const(ofY.Max)
	return move{x, model.Sub(x, model.Min(model.Sub(high, y), model.Sub(x, model.Const(ofX.Min))))}, move{y, high}
}
