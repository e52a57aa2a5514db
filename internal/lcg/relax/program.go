package relax

import (
	"cmp"
	"math"
	"slices"

	"github.com/starfold/starfold/internal/simplex"
)

// A program has in the simplex the part of a sheet that matters. A row comes in once it is
// violated, with its columns, and goes once it has long been slack.
type program struct {
	*sheet
	lp     *simplex.Solver
	active []*row
	// places has that in the simplex of each column, or absent. Members is its inverse.
	places, members []int32
	lower, upper    []int64 // by place, as the simplex has them
	// loose is a column whose bounds are left as they were, or absent.
	loose int32
	// definers has the equation that defines each column, or nil.
	definers []*row
	// values has one for each column. One outside the simplex is at its lower bound, unless it is defined.
	values []float64

	violated     []violation
	columnBuffer []int32
	numberBuffer []float64
}

type violation struct {
	*row
	distance float64
}

// tolerance is how far a value may be from an integer or a side, and still count as on it.
const tolerance = 1e-6

func newProgram(s *sheet) program {
	count := s.width()
	p := program{
		sheet: s, lp: simplex.New(), loose: absent,
		places: slices.Repeat([]int32{absent}, count), definers: make([]*row, count), values: make([]float64, count),
	}
	for _, d := range s.definitions {
		p.definers[d.column] = d.row
	}
	return p
}

func (p *program) place(column int32, cost int64) int32 {
	if p.places[column] == absent {
		lower, upper := p.bounds(column)
		if p.definers[column] != nil {
			// The simplex takes no infinite bounds, and these are never reached.
			lower, upper = 2*lower-upper-1, 2*upper-lower+1
		}
		p.places[column] = int32(p.lp.AddColumn(float64(cost), float64(lower), float64(upper)))
		p.members, p.lower, p.upper = append(p.members, column), append(p.lower, lower), append(p.upper, upper)
	}
	return p.places[column]
}

// readBounds reports whether the last values still lie within them.
func (p *program) readBounds() (areKept bool) {
	areKept = true
	p.e.Spend(int64(len(p.columns)))
	for column, place := range p.places[:len(p.columns)] {
		if p.definers[column] != nil {
			continue
		}
		lower, upper := p.e.Min(p.columns[column]), p.e.Max(p.columns[column])
		if place == absent {
			areKept = areKept && p.values[column] == float64(lower)
			continue
		}
		if lower == p.lower[place] && upper == p.upper[place] || column == int(p.loose) {
			continue
		}
		areKept = areKept && lower >= p.lower[place] && upper <= p.upper[place] &&
			p.values[column] >= float64(lower)-tolerance && p.values[column] <= float64(upper)+tolerance
		p.lower[place], p.upper[place] = lower, upper
		p.lp.SetBounds(int(place), float64(lower), float64(upper))
	}
	return areKept
}

func (p *program) readValues() {
	p.e.Spend(int64(p.width()))
	inside := p.lp.Values()
	for column, place := range p.places {
		if place == absent {
			lower, _ := p.bounds(int32(column))
			p.values[column] = float64(lower)
		} else {
			p.values[column] = inside[place]
		}
	}
	p.deriveValues()
}

func (p *program) activate(r *row) {
	p.columnBuffer, p.numberBuffer = p.columnBuffer[:0], p.numberBuffer[:0]
	for i, column := range r.Columns {
		p.columnBuffer, p.numberBuffer = append(p.columnBuffer, p.place(column, 0)), append(p.numberBuffer, float64(r.Coefficients[i]))
	}
	lower, upper := math.Inf(-1), math.Inf(1)
	if r.least != noLeast {
		lower = float64(r.least)
	}
	if r.Limit != noLimit {
		upper = float64(r.Limit)
	}
	r.place, r.idle, p.active = int32(p.lp.AddRow(p.columnBuffer, p.numberBuffer, lower, upper)), 0, append(p.active, r)
	p.activateDefinitions(r.Columns)
}

func (p *program) activity(r *row) (total float64) {
	for i, column := range r.Columns {
		total += float64(r.Coefficients[i]) * p.values[column]
	}
	return total
}

// addViolated brings in the rows that the values are furthest from, and reports whether there were any.
func (p *program) addViolated() bool {
	const leastAtOnce, leastViolation = 200, 1e-4
	p.violated = p.violated[:0]
	for _, r := range p.rows {
		if r.place != absent {
			continue
		}
		p.e.Spend(2 + int64(len(r.Columns))/2)
		total := p.activity(r)
		if excess := max(total-float64(r.Limit), float64(r.least)-total); excess > leastViolation {
			p.violated = append(p.violated, violation{r, excess / r.norm})
		}
	}
	if most := leastAtOnce + len(p.active); len(p.violated) > most {
		// Equations tie columns to their meaning, and other rows say little without them.
		rank := func(v violation) float64 {
			if v.isEquation() {
				return math.Inf(1)
			}
			return v.distance
		}
		slices.SortStableFunc(p.violated, func(a, b violation) int { return cmp.Compare(rank(b), rank(a)) })
		p.violated = p.violated[:most]
	}
	for _, v := range p.violated {
		if v.place == absent { // It may have come in as a definition.
			p.activate(v.row)
		}
	}
	return len(p.violated) > 0
}

// age counts a solve, and takes out the rows that have been slack for long, once those are many.
func (p *program) age() {
	const worthRemoving = 4 // One in so many entries pays for a new factorisation.
	const cutHaste = 16     // A slack cut ages this much faster, as it is denser than other rows.
	patience, stale, all := int32(p.e.Thresholds().SlackSolves), 0, 0
	for place, r := range p.active {
		switch {
		case !p.lp.IsSlack(place) || r.isEquation():
			r.idle = 0
		case r.isCut:
			r.idle += cutHaste
		default:
			r.idle++
		}
		if all += len(r.Columns); r.idle > patience {
			stale += len(r.Columns)
		}
	}
	if stale*worthRemoving <= all {
		return
	}
	drop, kept := make([]bool, len(p.active)), p.active[:0]
	for place, r := range p.active {
		if drop[place], r.place = r.idle > patience, absent; !drop[place] {
			r.place, kept = int32(len(kept)), append(kept, r)
		}
	}
	p.active = kept
	p.lp.RemoveRows(drop)
}
