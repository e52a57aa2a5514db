package model

// An Origin is what the user knows a constraint by. Errors and explanations speak of it.
// Constraints with equal origins count as one in an explanation, unless those are zero.
type Origin struct {
	Name string
	// Line is that of a file, or 0.
	Line int
	// Text is the constraint as its file has it, if the reader was asked to keep that.
	Text string
}

// A packedOrigin keeps the usual one, which is only a line, small.
type packedOrigin struct {
	line  int32
	label int32 // 1 + its place in Model.labels, or 0
}

type label struct{ name, text string }

// AddNamed is [Model.Add] for constraints that an explanation calls by one name.
func (m *Model) AddNamed(name string, constraints ...Constraint) {
	m.AddFrom(Origin{Name: name}, constraints...)
}

// AddFrom is [Model.Add] for constraints with one origin.
func (m *Model) AddFrom(o Origin, constraints ...Constraint) {
	first := len(m.constraints)
	if m.Add(constraints...); o == (Origin{}) || first == len(m.constraints) {
		return
	}
	packed := packedOrigin{line: int32(o.Line)}
	if l := (label{o.Name, o.Text}); l != (label{}) {
		if len(m.labels) == 0 || m.labels[len(m.labels)-1] != l {
			m.labels = append(m.labels, l)
		}
		packed.label = int32(len(m.labels))
	}
	m.origins = append(m.origins, make([]packedOrigin, first-len(m.origins))...)
	for range m.constraints[first:] {
		m.origins = append(m.origins, packed)
	}
}

// Origin returns that of the constraint at a position in [Model.Constraints]. It is zero for
// one from [Model.Add].
func (m *Model) Origin(constraint int) Origin {
	if uint(constraint) >= uint(len(m.origins)) {
		return Origin{}
	}
	packed := m.origins[constraint]
	if packed.label == 0 {
		return Origin{Line: int(packed.line)}
	}
	l := m.labels[packed.label-1]
	return Origin{l.name, int(packed.line), l.text}
}

// originsUpTo returns those of the first constraints, and the labels that they need.
func (m *Model) originsUpTo(constraints int) ([]packedOrigin, []label) {
	kept, labels := m.origins[:min(constraints, len(m.origins))], int32(len(m.labels))
	for _, dropped := range m.origins[len(kept):] {
		if dropped.label > 0 {
			labels = min(labels, dropped.label-1)
		}
	}
	// One label may serve both sides of the cut.
	for i := len(kept) - 1; i >= 0 && int(labels) < len(m.labels); i-- {
		if kept[i].label > 0 {
			return kept, m.labels[:kept[i].label]
		}
	}
	return kept, m.labels[:labels]
}
