package main

import (
	"cmp"
	"context"
	"errors"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"sync/atomic"
	"time"

	"github.com/starfold/starfold/internal/cutoff"
	"github.com/starfold/starfold/internal/restate/split"
	"github.com/starfold/starfold/model"
)

// A sharer carries news between the search of one part and the folder of the split.
type sharer struct {
	part     *instance
	number   int
	manifest *split.Manifest
	pool     split.Pool
	gap      gap
	stop     context.CancelCauseFunc

	// These two are all that the search touches.
	latest atomic.Pointer[findings]
	cutoff cutoff.Value

	// What is known to be in the folder.
	sharedObjective, sharedBound *int64
	failure                      error // of the first write that failed
}

// findings are those of the part's own search.
type findings struct {
	solution  model.Assignment
	objective int64
	bound     *int64
}

func newSharer(path string, part *instance, gap gap, stop context.CancelCauseFunc) (*sharer, error) {
	manifest, err := split.Open(filepath.Dir(path))
	if err != nil {
		return nil, err
	}
	number := 1 + slices.Index(manifest.Parts, part.checksum)
	if number == 0 {
		return nil, errors.New("--share needs an unchanged part of the split in its folder")
	}
	_, maximize := part.Objective()
	s := &sharer{part: part, number: number, manifest: manifest, pool: manifest.Pool(maximize), gap: gap, stop: stop}
	s.sharedBound = manifest.SharedBound(number) // An earlier run may have got further.
	s.latest.Store(new(findings))
	return s, nil
}

func (s *sharer) note(known *answer) {
	s.latest.Store(&findings{known.Solution, known.Objective, known.bound})
}

func (s *sharer) exchangeUntil(done <-chan struct{}, interval time.Duration) {
	// Parts that start together should not stay in step.
	for wait := rand.N(interval); ; wait = interval {
		select {
		case <-done:
			return
		case <-time.After(wait):
			s.exchange()
		}
	}
}

func (s *sharer) exchange() {
	own := s.latest.Load()
	s.readPool()
	s.failure = cmp.Or(s.failure, s.shareSolution(own), s.shareBound(own))
	s.stopIfBeaten(s.part.tighter(own.bound, s.sharedBound))
}

func (s *sharer) readPool() {
	for best := range s.pool.Beating(s.sharedObjective) {
		s.sharedObjective = &best.Objective
		s.cutoff.Set(best.Objective)
		break
	}
}

func (s *sharer) shareSolution(own *findings) error {
	if own.solution == nil || s.sharedObjective != nil && !s.part.beats(own.objective, *s.sharedObjective) {
		return nil
	}
	err := s.pool.Add(own.objective, s.part.appendJSON(nil, own.solution))
	if err == nil {
		s.sharedObjective = &own.objective
	}
	return err
}

func (s *sharer) shareBound(own *findings) error {
	if own.bound == nil || s.sharedBound != nil && !s.part.beats(*s.sharedBound, *own.bound) {
		return nil
	}
	err := s.manifest.ShareBound(s.number, *own.bound)
	if err == nil {
		s.sharedBound = own.bound
	}
	return err
}

// stopIfBeaten also serves the searches that take no cutoff, and bounds from an earlier run.
func (s *sharer) stopIfBeaten(bound *int64) {
	switch limit, exists := s.cutoff.Get(); {
	case !exists:
	case !s.part.optimises(), bound != nil && !s.part.beats(*bound, limit):
		s.stop(errCannotWin)
	case bound != nil && s.gap.isSet() && s.gap.holds(limit, *bound):
		s.stop(errWithinGap)
	}
}
