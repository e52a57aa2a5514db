package main

import (
	"cmp"
	"errors"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/starfold/starfold/internal/files/decimal"
	"github.com/starfold/starfold/internal/unbounded"
)

// plainBound returns what no solution can beat by the domains alone, or nil if that is not
// known. It takes the result of [instance.asWritten].
func (in *instance) plainBound(problem *unbounded.Problem) *int64 {
	if problem != nil {
		return boundIf(problem.Bound())
	}
	objective, maximize := in.Objective()
	if objective == nil {
		return nil
	}
	span, err := in.Bounds(objective)
	if maximize {
		return boundIf(span.Max, err == nil)
	}
	return boundIf(span.Min, err == nil)
}

func boundIf(bound int64, isKnown bool) *int64 {
	if !isKnown {
		return nil
	}
	return &bound
}

// beats reports whether one value of the objective is better than another.
func (in *instance) beats(a, b int64) bool {
	_, maximize := in.Objective()
	return a != b && (a > b) == maximize
}

// tighter returns the one of two bounds that says more. Either may be nil.
func (in *instance) tighter(a, b *int64) *int64 {
	if a == nil || b != nil && in.beats(*a, *b) {
		return b
	}
	return a
}

// A gap is a flag for how far from the bound a solution may be: a percentage or a difference.
type gap struct {
	text     string
	relative float64
	absolute int64
}

func (g *gap) String() string { return g.text }

func (g *gap) Type() string { return "gap" }

func (g *gap) Set(text string) (err error) {
	*g = gap{text: text}
	if percent, isRelative := strings.CutSuffix(text, "%"); isRelative {
		g.relative, err = strconv.ParseFloat(strings.TrimSpace(percent), 64)
		g.relative /= 100
	} else if difference, isNumber := decimal.Parse(text); !isNumber || difference.Sign() < 0 {
		err = strconv.ErrSyntax
	}
	if err != nil || g.relative < 0 || math.IsNaN(g.relative) || math.IsInf(g.relative, 0) {
		return errors.New("give a percentage, such as 1% or 0.5%, or a difference in the objective, such as 5")
	}
	return nil
}

// countIn turns a difference into a number of the objective's units, which are 1 if nil.
func (g *gap) countIn(unit *big.Rat) {
	if difference, isNumber := decimal.Parse(g.text); isNumber {
		units := decimal.Floor(difference.Quo(difference, cmp.Or(unit, big.NewRat(1, 1))))
		if g.absolute = math.MaxInt64; units.IsInt64() {
			g.absolute = units.Int64()
		}
	}
}

func (g *gap) isSet() bool { return g.relative > 0 || g.absolute > 0 }

// holds is the test of [starfold.WithGap], for bounds that the solver alone cannot prove.
func (g *gap) holds(objective, bound int64) bool {
	distance := uint64(max(objective, bound) - min(objective, bound))
	return distance <= uint64(g.absolute) || float64(distance) <= g.relative*math.Abs(float64(objective))
}
