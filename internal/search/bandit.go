package search

import (
	"math"
	"math/rand/v2"

	"github.com/starfold/starfold/internal/search/neighbourhood"
)

// A record has sums over the pulls of something that competes for time. Older ones count less.
type record struct{ reward, ticks, pulls float64 }

// A competitor is anything that embeds a record.
type competitor interface{ history() *record }

func (r *record) history() *record { return r }

// A bidder has a record, and a claim to be tried whatever that says. At 0 it stays out.
type bidder interface {
	bid() (r *record, claim float64)
}

// auction draws a bidder, so that each gets time in proportion to its gains for each tick.
func auction[B bidder](bidders []B, random *rand.Rand) (winner B) {
	const doubt = 0.25 // of a fair part of all ticks, which each is taken to have spent for nothing
	all, total := record{reward: 1e-9, ticks: 1, pulls: 1}, 0.0
	for _, b := range bidders {
		r, _ := b.bid()
		all.reward, all.ticks, all.pulls = all.reward+r.reward, all.ticks+r.ticks, all.pulls+r.pulls
	}
	for _, b := range bidders {
		r, claim := b.bid()
		rate := r.reward/(r.ticks+doubt*all.ticks/float64(len(bidders))) + claim*all.reward/all.ticks
		price := (r.ticks + all.ticks/all.pulls/2) / (r.pulls + 0.5)
		if claim == 0 {
			continue
		}
		if total += rate / price; random.Float64()*total <= rate/price {
			winner = b
		}
	}
	return winner
}

// settle adds a pull to the winner's record. All records fade, over about a third of the ticks so far.
func settle[C competitor](all []C, winner C, reward float64, ticks, allTicks int64) {
	const memories = 3
	kept := 1 / (1 + memories*float64(ticks)/float64(allTicks+1))
	for _, c := range all {
		r := c.history()
		r.reward, r.ticks, r.pulls = kept*r.reward, kept*r.ticks, kept*r.pulls
	}
	r := winner.history()
	r.reward, r.ticks, r.pulls = r.reward+reward, r.ticks+float64(ticks), r.pulls+1
}

// ticksPerArm is what an auction and its settling cost. That counts where a try fails at once.
const ticksPerArm = 3

// An arm is a kind of neighbourhood, for one way to search it.
type arm struct {
	neighbourhood.Kind
	record
	// The size is the sum of two dials, of which it shares one with the arms on the same variables.
	own    dial
	shared *dial
	// relaxed has the values of the relaxation, once there are any.
	relaxed *[]float64
}

func newArms(kinds []neighbourhood.Kind, relaxed *[]float64) (arms []*arm) {
	const firstLogOdds = -1
	dials := map[string]*dial{}
	for _, k := range kinds {
		if dials[k.Movers] == nil {
			dials[k.Movers] = &dial{logOdds: firstLogOdds}
		}
		arms = append(arms, &arm{Kind: k, shared: dials[k.Movers], relaxed: relaxed})
	}
	return arms
}

func (a *arm) bid() (r *record, claim float64) {
	const usualClaim, lowClaim = 0.7, 0.1
	if a.NeedsRelaxation && *a.relaxed == nil {
		return &a.record, 0
	}
	if a.shared.isStuck {
		return &a.record, lowClaim
	}
	return &a.record, usualClaim
}

// draw returns a neighbourhood, with the odds of a variable's being freed raised by a boost.
func (a *arm) draw(base *incumbent, random *rand.Rand, boost float64) neighbourhood.Neighbourhood {
	size := 1 / (1 + math.Exp(-a.own.logOdds-a.shared.logOdds-boost))
	return a.Draw(neighbourhood.Request{Rand: random, Base: base.assignment, Size: size, Relaxed: *a.relaxed})
}

func (a *arm) resize(freed int, isClosed bool) {
	const sharedStep, ownStep = 0.8, 0.4
	a.shared.isStuck = freed <= 1 && !isClosed
	a.shared.turn(isClosed, sharedStep)
	a.own.turn(isClosed, ownStep)
}

// A dial seeks the size at which half of the neighbourhoods are searched to the end.
type dial struct {
	logOdds, turns float64
	isStuck        bool // Even one free variable was too many.
}

func (d *dial) turn(isClosed bool, firstStep float64) {
	const slowest, widest = 0.1, 4
	d.turns++
	step := firstStep * max(1/math.Sqrt(d.turns), slowest)
	if !isClosed {
		step = -step
	}
	d.logOdds = max(min(d.logOdds+step, widest), -widest)
}

// A successRate is the record of a kind of attempt. It starts at one half.
type successRate struct{ successes, attempts float64 }

func (r *successRate) chance() float64 { return (r.successes + 1) / (r.attempts + 2) }

func (r *successRate) note(hasSucceeded bool) {
	if r.attempts++; hasSucceeded {
		r.successes++
	}
}
