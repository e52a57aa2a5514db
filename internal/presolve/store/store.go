// Package store keeps a problem in canonical functional form while its constraints
// arrive one by one and are taken back (Zhang and Yap, sections 7.1 and 7.2).
//
// The stars are a union-find forest, in which each variable is a function of its parent.
// Only roots have domains and constraints. Binary constraints between small roots are
// bit matrices: they are kept arc consistent, and one that turns functional joins two
// stars. Any other constraint narrows domains as far as is cheap, and becomes a matrix
// once it has two open roots.
package store

import (
	"context"
	"encoding/binary"
	"errors"
	"slices"

	"github.com/starfold/starfold/internal/audit"
	"github.com/starfold/starfold/internal/matrix/pairwise"
	"github.com/starfold/starfold/internal/matrix/relation"
	"github.com/starfold/starfold/model"
)

// ErrInconsistent means that the constraints have no solution.
var ErrInconsistent = errors.New("the constraints contradict each other")

// A Store has the variables of a model, by their numbers.
type Store struct {
	nodes []node
	edges []edge
	trail
	ctx      context.Context
	queue    []int32
	failed   bool
	firstNew int              // of the edges that the current call made, which no saved state has
	values   model.Assignment // scratch, for evaluation
	domains  map[string]*pairwise.Domain
	name     []byte
}

type node struct {
	parent int32 // itself, for a root
	// weight counts the constraints of a root's star, the functions in it included.
	weight     int32
	fromParent function
	declared   *pairwise.Domain
	live       model.Domain
	watchers   []int32 // edges, of which some may be retired
}

// An edge is a constraint, or a matrix between two roots. With neither, it is retired.
type edge struct {
	constraint model.Constraint
	allowed    *relation.Matrix
	x, y       int32
	queued     bool
}

// NewVar adds a variable.
func (s *Store) NewVar(d model.Domain) {
	s.nodes, s.values = append(s.nodes, node{parent: int32(len(s.nodes)), declared: s.intern(d), live: d}), append(s.values, 0)
}

func (s *Store) intern(d model.Domain) *pairwise.Domain {
	const mostInterned = 1 << 12
	if s.domains == nil || len(s.domains) > mostInterned {
		s.domains = map[string]*pairwise.Domain{}
	}
	s.name = s.name[:0]
	for span := range d.Intervals() {
		s.name = binary.AppendVarint(binary.AppendVarint(s.name, span.Min), span.Max)
	}
	if s.domains[string(s.name)] == nil {
		s.domains[string(s.name)] = pairwise.NewDomain(d)
	}
	return s.domains[string(s.name)]
}

// Add posts a valid constraint. After an error or a panic, the caller must restore an
// earlier state.
func (s *Store) Add(ctx context.Context, c model.Constraint) error {
	s.ctx, s.failed, s.firstNew = ctx, false, len(s.edges)
	defer s.emptyQueue()
	isAudited := audit.Enabled && s.follows(c)
	s.post(c)
	if isAudited {
		s.auditStep(edge{constraint: c})
	}
	// Bounds can creep through large domains for ever, and stopping early is sound.
	effort := 1<<12 + 64*len(s.edges)
	for next := 0; next < len(s.queue); { // It grows on the way.
		id := s.queue[next]
		next++
		s.edges[id].queued = false
		if s.failed || ctx.Err() != nil {
			continue
		}
		e := s.edges[id]
		if e.allowed != nil {
			s.revise(id)
		} else if effort--; effort > 0 && e.constraint != nil {
			s.examine(id)
		}
		if isAudited {
			s.auditStep(e)
		}
	}
	if s.failed && ctx.Err() == nil {
		return ErrInconsistent
	}
	return ctx.Err()
}

// emptyQueue also runs after a panic. An edge that stayed flagged would never wake again.
func (s *Store) emptyQueue() {
	for _, id := range s.queue {
		s.edges[id].queued = false
	}
	s.queue, s.ctx = s.queue[:0], nil
}

func (s *Store) post(c model.Constraint) {
	if call, isCall := c.(model.Call); isCall && call.Op == model.OpAnd {
		for _, part := range call.Args {
			condition, isCall := part.(model.Call)
			if !isCall {
				condition = model.Ne(part, model.Const(0))
			}
			s.post(condition)
		}
		return
	}
	if t, isTable := c.(model.Table); isTable && s.postPairs(t) {
		return
	}
	id := s.newEdge(edge{constraint: c})
	for _, v := range c.Scope() {
		s.watch(s.root(int32(v.Index())), id)
	}
}

func (s *Store) newEdge(e edge) int32 {
	s.edges = append(s.edges, e)
	s.enqueue(int32(len(s.edges) - 1))
	return int32(len(s.edges) - 1)
}

func (s *Store) enqueue(id int32) {
	if e := &s.edges[id]; !e.queued && (e.allowed != nil || e.constraint != nil) {
		e.queued, s.queue = true, append(s.queue, id)
	}
}

func (s *Store) watch(root, id int32) {
	if watchers := s.nodes[root].watchers; len(watchers) == 0 || watchers[len(watchers)-1] != id {
		n := s.change(root)
		n.watchers, n.weight = append(n.watchers, id), n.weight+1
	}
}

// Values returns those that are left to a variable.
func (s *Store) Values(x int32) model.Domain {
	root := s.root(x)
	if root == x {
		return s.nodes[x].live
	}
	if f := s.fromRoot(x); f.table == nil && (f.scale == 1 || f.scale == -1 || !s.isSmall(root)) {
		return f.span(s.nodes[root].live).Intersect(s.nodes[x].live)
	}
	var images []int64
	for value := range s.nodes[root].live.All() {
		images = append(images, s.valueAt(x, value))
	}
	return model.Values(images...)
}

// restrict leaves a variable only values of a set.
func (s *Store) restrict(x int32, set model.Domain) {
	root := s.root(x)
	live := s.nodes[root].live
	switch f := s.fromRoot(x); {
	case root == x:
		s.narrow(root, live.Intersect(set))
	case f.table == nil:
		s.narrow(root, f.preimage(live, set))
	default:
		s.narrow(root, model.Values(slices.DeleteFunc(slices.Collect(live.All()), func(value int64) bool { return !set.Contains(s.valueAt(x, value)) })...))
	}
}

// narrow gives a root a subset of its values.
func (s *Store) narrow(root int32, live model.Domain) {
	s.failed = s.failed || live.IsEmpty()
	if s.failed || live.Equal(s.nodes[root].live) {
		return
	}
	s.change(root).live = live
	for _, id := range s.nodes[root].watchers {
		s.enqueue(id)
	}
}
