package search

import (
	"math/rand/v2"
	"slices"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/lcg/compile"
	"github.com/starfold/starfold/model"
)

// A guide chooses decisions, for the strategies of one worker.
type guide struct {
	e                   *lcg.Engine
	random              *rand.Rand
	hints               []*brancher
	decisions, switches *brancher
	found               int64 // solutions so far
}

// A brancher decides on some views, in a given way, until they are all fixed.
type brancher struct {
	compile.Hint
	fixedPrefix int64
	strains     []strain // by view, if any is wide
}

func newGuide(p *compile.Program, random *rand.Rand) *guide {
	g := &guide{e: p.Engine, random: random, decisions: &brancher{Hint: compile.Hint{Views: p.Goal.Decisions}}}
	g.hints = g.branchers(p.Goal.Hints)
	return g
}

func (g *guide) branchers(hints []compile.Hint) (all []*brancher) {
	for _, h := range hints {
		all = append(all, &brancher{Hint: h, strains: g.newStrains(h.Views)})
	}
	return all
}

// freeDecision ignores the hints.
func (g *guide) freeDecision() lit {
	// What still creeps hangs on a choice that is open, such as which term is the greatest.
	if g.e.HasCrept() {
		if g.switches == nil {
			booleans := slices.DeleteFunc(slices.Clone(g.e.Unknowns()), func(v view) bool {
				_, isLiteral := v.Literal()
				return !isLiteral
			})
			g.switches = &brancher{Hint: compile.Hint{Hint: model.Hint{Variable: model.InputOrder}, Views: booleans}}
		}
		if l := g.branch(g.switches); l != lcg.NoDecision {
			return l
		}
	}
	return g.branch(g.decisions)
}

func (g *guide) branchOnFirst(branchers []*brancher) lit {
	for _, b := range branchers {
		if l := g.branch(b); l != lcg.NoDecision {
			return l
		}
	}
	return lcg.NoDecision
}

func (g *guide) isDone(b *brancher, i int) bool {
	return g.e.IsFixed(b.Views[i]) || b.strains != nil && g.isGivenUp(&b.strains[i])
}

func (g *guide) branch(b *brancher) lit {
	first := int(b.fixedPrefix)
	for first < len(b.Views) && (g.isDone(b, first) || b.Start != nil && (g.found > 0 || !g.e.Contains(b.Views[first], b.Start[first]))) {
		first++
	}
	if first != int(b.fixedPrefix) {
		g.e.Store(&b.fixedPrefix, int64(first))
	}
	switch {
	case first == len(b.Views):
		return lcg.NoDecision
	case b.Start != nil:
		return g.e.Equal(b.Views[first], b.Start[first])
	}
	i := g.chooseView(b, first)
	if b.strains != nil && b.strains[i].isWide {
		return g.chooseUnderStrain(b.Views[i], b.Value, &b.strains[i])
	}
	return g.chooseValue(b.Views[i], b.Value)
}

// chooseView is given the first view that is open.
func (g *guide) chooseView(b *brancher, best int) int {
	// The default order is free to look at a part only, and so to stay linear.
	const enoughCandidates = 500
	if b.Variable == model.InputOrder {
		return best
	}
	const skipsInTick = 8
	bestScore, candidates, skips := g.score(b, best), 0, 0
	for i := best + 1; i < len(b.Views); i++ {
		if g.isDone(b, i) {
			skips++
			continue
		}
		if score := g.score(b, i); score > bestScore {
			best, bestScore = i, score
		}
		if candidates++; candidates == enoughCandidates && b.Variable == model.AnyVariable {
			break
		}
	}
	g.e.Spend(int64(candidates + skips/skipsInTick))
	return best
}

func (g *guide) score(b *brancher, i int) float64 {
	switch e, v := g.e, b.Views[i]; b.Variable {
	case model.SmallestDomain:
		return -float64(e.Size(v))
	case model.LargestDomain:
		return float64(e.Size(v))
	case model.SmallestMin:
		return -float64(e.Min(v))
	case model.LargestMax:
		return float64(e.Max(v))
	case model.LargestDegree:
		return float64(b.Degrees[i])
	case model.MostConstrained:
		return -float64(e.Size(v)) - 1/float64(2+b.Degrees[i])
	case model.LargestRegret:
		return float64(e.ValueFrom(v, e.Min(v)+1) - e.Min(v))
	default:
		const baseActivity = 0.01 // of a conflict, so that size decides at first
		return e.Activity(v, baseActivity) / float64(e.Size(v))
	}
}
