package lcg

// A Brancher decides on some views, in a given way, until they are all fixed.
type Brancher struct {
	Views    []View
	Variable VariableRule
	Value    ValueRule
	// Degrees has the number of constraints on each view, for the rules that ask.
	Degrees []int
	// Start, if set, has a value to try for each view, until there is a solution.
	Start []int64

	fixedPrefix int64
	strains     []strain // by view, if any is wide
}

// A VariableRule picks the view to decide on.
type VariableRule uint8

// The variable rules. The default weighs domain size against recent conflicts.
const (
	MostActive VariableRule = iota
	FirstOpen
	SmallestDomain
	LargestDomain
	SmallestMin
	LargestMax
	LargestDegree
	MostConstrained
	LargestRegret
)

// noDecision means that a brancher has nothing left to fix.
const noDecision = True

func (s *Search) branchOnFirst(branchers []Brancher) Lit {
	for i := range branchers {
		if l := s.branch(&branchers[i]); l != noDecision {
			return l
		}
	}
	return noDecision
}

func (s *Search) branch(b *Brancher) Lit {
	isDone := func(i int64) bool {
		return s.IsFixed(b.Views[i]) || s.isGivenUp(b, int(i)) || b.Start != nil && (s.found > 0 || !s.Contains(b.Views[i], b.Start[i]))
	}
	first := b.fixedPrefix
	for first < int64(len(b.Views)) && isDone(first) {
		first++
	}
	if first != b.fixedPrefix {
		s.Store(&b.fixedPrefix, first)
	}
	switch {
	case first == int64(len(b.Views)):
		return noDecision
	case b.Start != nil:
		return s.Equal(b.Views[first], b.Start[first])
	}
	i := s.chooseView(b, int(first))
	if b.strains != nil && b.strains[i].isWide {
		return s.chooseUnderStrain(b.Views[i], b.Value, &b.strains[i])
	}
	return s.chooseValue(b.Views[i], b.Value)
}

// chooseView is given the first view that is open.
func (e *Engine) chooseView(b *Brancher, best int) int {
	// The default rule is free to look at a part only, and so to stay linear.
	const enoughCandidates = 500
	if b.Variable == FirstOpen {
		return best
	}
	bestScore, candidates := e.score(b, best), 0
	for i := best + 1; i < len(b.Views); i++ {
		if e.IsFixed(b.Views[i]) || e.isGivenUp(b, i) {
			continue
		}
		if score := e.score(b, i); score > bestScore {
			best, bestScore = i, score
		}
		if candidates++; candidates == enoughCandidates && b.Variable == MostActive {
			break
		}
	}
	return best
}

func (e *Engine) score(b *Brancher, i int) float64 {
	switch v := b.Views[i]; b.Variable {
	case SmallestDomain:
		return -float64(e.Size(v))
	case LargestDomain:
		return float64(e.Size(v))
	case SmallestMin:
		return -float64(e.Min(v))
	case LargestMax:
		return float64(e.Max(v))
	case LargestDegree:
		return float64(b.Degrees[i])
	case MostConstrained:
		return -float64(e.Size(v)) - 1/float64(2+b.Degrees[i])
	case LargestRegret:
		return float64(e.valueFrom(v, e.Min(v)+1) - e.Min(v))
	default:
		const baseActivity = 0.01 // of a conflict, so that size decides at first
		return (e.order.increment*baseActivity + *e.activityOf(v)) / float64(e.Size(v))
	}
}

func (e *Engine) activityOf(v View) *float64 {
	if v.isLit {
		return &e.order.activity[v.index>>1]
	}
	return &e.integers[v.index>>1].activity
}
