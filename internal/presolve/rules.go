package presolve

import (
	"github.com/starfold/starfold/internal/matrix/pairwise"
	"github.com/starfold/starfold/model"
)

// A cheapRule sees each constraint as it is rewritten, and reports whether it used it up.
type cheapRule interface{ absorb(entry) bool }

// A costlyRule looks at the whole problem, once the rules before it have nothing left to do.
// Before it acts on a constraint it calls focus or consume, which gives the origin and the
// basis to all that follows.
type costlyRule interface{ apply() }

// once applies a rule at its first turn only.
type once struct {
	costlyRule
	hasRun bool
}

func (r *once) apply() {
	if !r.hasRun {
		r.hasRun = true
		r.costlyRule.apply()
	}
}

// rulesFor lists the rules, in the order in which they are tried.
func rulesFor(p *problem) (cheap []cheapRule, costly []costlyRule) {
	tabulator := pairwise.NewTabulator(p.vars.Model, unaryLimits)
	cheap = []cheapRule{
		unary{p, tabulator},
		columns{p, map[column]model.Domain{}},
		sharedRoots{p},
		taken{p},
		loads{p},
	}
	if p.KeepVariables && p.anchored != nil {
		return cheap, nil
	}
	if p.KeepVariables {
		return cheap, []costlyRule{linearRulesFor(p)}
	}
	cheap, costly = append(cheap, equations{p}), []costlyRule{&binaryFunctions{p, p.Thorough}}
	if p.anchored != nil {
		return cheap, costly
	}
	return cheap, append(costly,
		&once{costlyRule: &conditions{p}}, // A second time would nest deeper.
		&once{costlyRule: &cases{problem: p, tabulator: tabulator}},
		&once{costlyRule: twins{p}},
		defined{problem: p},
		pairs{p},
		indices{p},
		&joins{problem: p},
		linearRulesFor(p),
		&once{costlyRule: &modes{p}},
	)
}

// linearRulesFor lists the rules on sums, in the order in which they are applied.
func linearRulesFor(p *problem) *linear {
	rules := []linearRule{
		propagateBounds,
		mergeParallel,
		dropDominated,
		tightenCoefficients,
	}
	if p.MayDropSolutions && !p.KeepVariables && !p.Track && !p.Project {
		rules = append(rules, fixDually, fixDominated, closeSingletons)
	}
	// It comes last, since the rows do not follow a substitution.
	if p.FreeSearch && !p.KeepVariables && !p.Project && !p.cautious {
		rules = append(rules, expandObjective)
	}
	return &linear{problem: p, rules: rules}
}
