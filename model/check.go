package model

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Check returns nil if a is a solution of m, and a [*Violation] if it breaks a
// domain or a constraint.
func (m *Model) Check(a Assignment) error {
	if m.err != nil {
		return m.err
	}
	if len(a) != len(m.names) {
		return fmt.Errorf("%w: %d values for %d variables", ErrLength, len(a), len(m.names))
	}
	for i, d := range m.domains {
		if !d.Contains(a[i]) {
			return &Violation{-1, fmt.Sprintf("%s = %d is outside its domain", m.names[i], a[i])}
		}
	}
	for i, c := range m.constraints {
		if !c.Holds(a) {
			return &Violation{i, fmt.Sprintf("%s does not hold%s", m.Format(c), m.formatValues(c.Scope(), a))}
		}
	}
	for _, o := range m.objectives {
		if _, defined := o.Term.Eval(a); !defined {
			return &Violation{-1, "the objective is undefined"}
		}
	}
	return nil
}

// briefLength is about how many bytes a message spends on a list or expression.
const briefLength = 120

// Format returns a short description of c for messages, cut off if it is long.
func (m *Model) Format(c Constraint) string {
	if isNil(c) {
		return "nil"
	}
	var text strings.Builder
	switch c := c.(type) {
	case Call:
		m.writeCall(&text, c.Op.String(), c.Args)
	case Table:
		m.writeCall(&text, "table", c.Terms)
	case Global:
		m.writeCall(&text, c.Kind.String(), slices.Concat(c.Lists...))
	case Compound:
		m.writeCompound(&text, c)
	default:
		m.writeCall(&text, "predicate", Exprs(c.Scope()))
	}
	return text.String()
}

func (m *Model) writeCompound(text *strings.Builder, c Compound) {
	if c.Op == OpAnd && len(c.Operands) == 1 {
		text.WriteString(m.Format(c.Operands[0]))
		return
	}
	var operands []string
	for i, length := 0, 0; i < len(c.Operands) && length <= briefLength; i++ {
		operands = append(operands, m.Format(c.Operands[i]))
		length += len(operands[i])
	}
	if len(operands) < len(c.Operands) {
		operands = append(operands, "...")
	}
	text.WriteString(c.Op.String() + "(" + strings.Join(operands, ",") + ")")
}

func (m *Model) writeCall(text *strings.Builder, name string, args []Expr) {
	text.WriteString(name + "(")
	for i, arg := range args {
		if i > 0 {
			text.WriteByte(',')
		}
		if text.Len() > briefLength {
			text.WriteString("...")
			break
		}
		switch arg := arg.(type) {
		case Var:
			text.WriteString(m.Name(arg))
		case Const:
			text.WriteString(strconv.FormatInt(int64(arg), 10))
		case Call:
			m.writeCall(text, arg.Op.String(), arg.Args)
		case Lookup:
			m.writeCall(text, "lookup", []Expr{arg.Of})
		}
	}
	text.WriteByte(')')
}

func (m *Model) formatValues(vars []Var, a Assignment) string {
	text, separator := "", " for "
	seen := map[Var]bool{}
	for _, v := range vars {
		if len(text) > briefLength {
			return text + ", ..."
		}
		if !seen[v] {
			seen[v] = true
			text += fmt.Sprintf("%s%s = %d", separator, m.Name(v), a.Value(v))
			separator = ", "
		}
	}
	return text
}
