package starfold

import (
	"cmp"
	"context"
	"errors"
	"sync/atomic"

	"github.com/starfold/starfold/internal/presolve/store"
	"github.com/starfold/starfold/model"
)

var (
	// ErrInconsistent means that a [Store] refused constraints, because it would have no
	// solution with them.
	ErrInconsistent = store.ErrInconsistent
	// ErrMark means that a [Mark] is of another store, or was rolled back past.
	ErrMark = errors.New("the mark is not one of this store's")
)

// A Store is a model that takes variables and constraints one by one, and takes them
// back. It eliminates functional variables as they come, and keeps the values of all up
// to date. A call that fails or is cancelled leaves it as it was.
//
// The zero Store is empty and ready. It must not be copied, nor used by two goroutines
// at once.
type Store struct {
	model  model.Model
	state  store.Store
	marks  []savepoint
	engine storeEngine
}

// A Mark names a state of a [Store].
type Mark struct {
	depth int
	id    uint64
}

type savepoint struct {
	id                uint64
	vars, constraints int
	state             store.State
}

var lastMark atomic.Uint64

func (s *Store) save() savepoint {
	return savepoint{vars: s.model.NumVars(), constraints: s.model.NumConstraints(), state: s.state.Save()}
}

func (s *Store) restore(p savepoint) {
	s.model.Truncate(p.vars, p.constraints)
	s.state.Restore(p.state)
	s.engine.rollBack(p.constraints)
}

// trimTrail forgets the recorded changes, unless a mark needs them.
func (s *Store) trimTrail() {
	if len(s.marks) == 0 {
		s.state.Commit()
		s.engine.commit()
	}
}

// NewVar declares a variable.
func (s *Store) NewVar(name string, d model.Domain) (model.Var, error) {
	before, v := s.save(), s.model.NewVar(name, d)
	if err := s.model.Err(); err != nil {
		s.restore(before)
		return model.Var{}, err
	}
	s.state.NewVar(d)
	return v, nil
}

// Add posts all of the constraints or none. It returns [ErrInconsistent] if elimination
// and propagation show a contradiction. They always do within one star of
// variables with up to 256 values. In general, only [Store.Consistent] is sure.
//
// If a predicate or a constraint of the caller's own type panics, so does Add, and the
// store is left as it was.
func (s *Store) Add(ctx context.Context, constraints ...model.Constraint) error {
	return s.AddNamed(ctx, "", constraints...)
}

// AddNamed is [Store.Add] for constraints that an explanation calls by one name.
func (s *Store) AddNamed(ctx context.Context, name string, constraints ...model.Constraint) error {
	before, isPosted := s.save(), false
	defer func() {
		if !isPosted {
			s.restore(before)
		}
		s.trimTrail()
	}()
	err := s.post(ctx, name, constraints)
	isPosted = err == nil
	return err
}

func (s *Store) post(ctx context.Context, name string, constraints []model.Constraint) error {
	s.model.AddNamed(name, constraints...)
	err := cmp.Or(s.model.Err(), ctx.Err())
	for i := 0; i < len(constraints) && err == nil; i++ {
		err = s.state.Add(ctx, constraints[i])
	}
	return err
}

// Mark returns the current state, for [Store.Rollback]. The store records its changes
// for as long as it has a mark.
func (s *Store) Mark() Mark {
	p := s.save()
	p.id = lastMark.Add(1)
	s.marks = append(s.marks, p)
	return Mark{len(s.marks) - 1, p.id}
}

// Rollback takes back the variables, constraints and marks that came after m. It costs
// what it undoes. The mark stays, to be used again.
func (s *Store) Rollback(m Mark) error {
	if m.depth >= len(s.marks) || s.marks[m.depth].id != m.id {
		return ErrMark
	}
	s.restore(s.marks[m.depth])
	s.marks = s.marks[:m.depth+1]
	return nil
}

// Release gives up m and the marks after it, and keeps all else. That frees their memory.
func (s *Store) Release(m Mark) error {
	if m.depth >= len(s.marks) || s.marks[m.depth].id != m.id {
		return ErrMark
	}
	s.marks = s.marks[:m.depth]
	s.trimTrail()
	return nil
}

// Values returns the values of v that propagation has not ruled out, without search.
func (s *Store) Values(v model.Var) (model.Domain, error) {
	if _, err := s.model.Bounds(v); err != nil {
		return model.Domain{}, err
	}
	defer s.trimTrail()
	return s.state.Values(int32(v.Index())), nil
}

// Model returns a copy of the current state, with the store's own variables. It suits
// [Solutions], or another goroutine: changes to either leave the other alone.
func (s *Store) Model() *model.Model { return s.model.Clone() }
