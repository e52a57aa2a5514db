package main

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/flatzinc"
	"github.com/starfold/starfold/internal/files/minizinc"
	"github.com/starfold/starfold/model"
)

// explainMiniZinc takes a conflict in the FlatZinc only as a guess, since the compiler folds
// one constraint into another. It proves each step by compiling just the members in question.
func (e explainer) explainMiniZinc(ctx context.Context, paths, assignments []string) (explanation, error) {
	m, err := minizinc.Open(paths, assignments)
	if err != nil {
		return explanation{}, err
	}
	defer m.Close()
	e.screen.setPhase("compiling")
	whole, err := m.Compile(ctx)
	if err != nil {
		return explanation{}, err
	}
	e.screen.setPhase("looking for a conflict")
	found, err := e.decideFlat(ctx, whole)
	if err != nil {
		return found, fmt.Errorf("%s: %w", paths[0], err)
	}
	if found.status != starfold.Unsatisfiable {
		return found, nil
	}
	guess, declarations := e.guessMembers(ctx, m)
	n := narrowing[minizinc.Member]{ctx: ctx, screen: e.screen, decide: func(members []minizinc.Member) starfold.Status {
		flat, err := m.CompileOnly(ctx, members)
		if err != nil { // It may need bounds that the other constraints gave.
			return starfold.Unknown
		}
		subset, _ := e.decideFlat(ctx, flat)
		return subset.status
	}}
	n.narrow(m.Items(), guess, false)
	for _, member := range slices.Clone(n.conflict) {
		n.refine(member, m.Passes(ctx, member))
	}
	slices.SortStableFunc(n.conflict, minizinc.Member.Compare)
	for _, member := range n.conflict {
		found.conflict = append(found.conflict, culprit(member.Place()))
	}
	if place, isSeen := m.Inconsistency(whole); isSeen {
		found.compiler = new(culprit(place))
	}
	if len(n.conflict) > 0 {
		return n.conclude(found)
	}
	found.reason = "the declarations have no solution, even without the constraints"
	if found.conflict = declarations; declarations == nil && found.compiler != nil {
		found.conflict = []culprit{*found.compiler}
	}
	return found, nil
}

const flatName = "the compiled model"

func (e explainer) decideFlat(ctx context.Context, flat minizinc.Flat) (explanation, error) {
	in, err := flatzinc.Read(ctx, flatName, bytes.NewReader(flat.Text))
	if err != nil {
		return explanation{}, err
	}
	s := flatZincStatements(in)
	return e.decide(ctx, s, s.constraints)
}

// guessMembers explains the FlatZinc, with all that comes from one member as one constraint.
// It also returns the declarations that play a part.
func (e explainer) guessMembers(ctx context.Context, m *minizinc.Model) (guess []minizinc.Member, declarations []culprit) {
	flat, err := m.CompileTraced(ctx)
	if err != nil {
		return nil, nil
	}
	in, err := flatzinc.ReadLabelled(ctx, flatName, bytes.NewReader(flat.Text))
	if err != nil {
		return nil, nil
	}
	type traced struct {
		member   minizinc.Member
		place    minizinc.Place
		isMember bool
	}
	s, lines := flatZincStatements(in), strings.Split(string(flat.Text), "\n")
	var sources []traced
	numbers := map[traced]int{}
	s.origin = func(constraint int) model.Origin {
		var t traced
		t.member, t.place, t.isMember = m.Trace(lines[in.Model.Origin(constraint).Line-1])
		if numbers[t] == 0 {
			sources = append(sources, t)
		}
		numbers[t] = cmp.Or(numbers[t], len(sources))
		return model.Origin{Line: numbers[t]}
	}
	for _, c := range e.guess(ctx, s).Conflict {
		if t := sources[c.Line-1]; t.isMember {
			guess = append(guess, t.member)
		} else if t.place.Line > 0 {
			declarations = append(declarations, culprit(t.place))
		}
	}
	return guess, declarations
}
