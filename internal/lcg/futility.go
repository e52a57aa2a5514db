package lcg

// On some problems a learnt clause only repeats the decisions, and will never apply again.
// Futility has moving averages over conflicts that show it.
type futility struct {
	glueShare float64 // of the levels, how many the clause has
	jump      float64 // how many levels it undoes
	total     Learnt
}

// Learnt counts clauses, and adds up the levels that each spans.
type Learnt struct{ Clauses, Glue int64 }

// Learnt returns the totals so far, with the clauses that are deleted.
func (e *Engine) Learnt() Learnt { return e.futility.total }

func (f *futility) observe(level, glue, jump int, window int64) {
	weight := 1 / float64(window)
	f.total.Clauses, f.total.Glue = f.total.Clauses+1, f.total.Glue+int64(glue)
	f.glueShare += weight * (float64(glue)/float64(level) - f.glueShare)
	f.jump += weight * (float64(jump) - f.jump)
}

// IsLearningFutile reports whether recent clauses were little more than the decisions.
func (e *Engine) IsLearningFutile() bool {
	return 100*e.futility.glueShare > float64(e.thresholds.FutilePercent) && (e.futility.jump-1)*float64(e.thresholds.JumpRarity) < 1
}

// GlueShare returns the share of all levels that recent clauses had.
func (e *Engine) GlueShare() float64 { return e.futility.glueShare }

// sharpGlue is the most levels in a clause of the kind that proofs are made of.
const sharpGlue = 6

// SharpShare returns the share of the learnt clauses that span few levels. It starts at one half.
func (e *Engine) SharpShare() float64 {
	const prior = 200
	return float64(e.clauses.sharp+prior/2) / float64(e.clauses.learnt+prior)
}
