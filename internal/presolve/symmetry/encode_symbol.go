package symmetry

import "github.com/starfold/starfold/model"

// symbols encodes terms of which it only matters which are equal.
func (e *encoder) symbols(terms ...model.Expr) []vertex {
	var group comparedGroup
	group.add(terms)
	var c *class
	for _, v := range group.variables {
		if c = e.classOf(v); e.draft == nil {
			e.classes.join(int32(group.variables[0].Index()), int32(v.Index()))
			e.isNumber[v.Index()] = e.isNumber[v.Index()] || group.hasArithmetic
		}
	}
	vertices := make([]vertex, len(terms))
	for i, term := range terms {
		vertices[i] = e.symbol(c, term)
	}
	return vertices
}

// A comparedGroup is the variables whose values some terms may take.
type comparedGroup struct {
	variables     []model.Var
	hasArithmetic bool // some term computes its value, which no renaming would follow
}

func (g *comparedGroup) add(terms []model.Expr) {
	for _, term := range terms {
		switch term := term.(type) {
		case model.Const:
		case model.Var:
			g.variables = append(g.variables, term)
		case model.Call:
			if term.Op == model.OpElement {
				g.add(term.Args[1:])
			} else {
				g.hasArithmetic = true
			}
		default:
			g.hasArithmetic = true
		}
	}
}

func (e *encoder) symbol(c *class, term model.Expr) vertex {
	switch term := term.(type) {
	case model.Const:
		return e.value(c, int64(term))
	case model.Var:
		return e.variable(term)
	case model.Call:
		if term.Op == model.OpElement {
			return e.element(term, func(entry model.Expr) vertex { return e.symbol(c, entry) })
		}
	}
	return e.number(term)
}

func (e *encoder) variable(v model.Var) vertex {
	e.isUsed[v.Index()] = true
	return e.vertexOf[v.Index()]
}

func (e *encoder) classOf(v model.Var) *class {
	if e.draft == nil {
		return nil
	}
	return e.leaves[e.vertexOf[v.Index()]].class
}

// value gives a plain constant for one that no member of the class can equal.
func (e *encoder) value(c *class, value int64) vertex {
	if v, ok := c.vertexOf(value); ok {
		return v
	}
	return e.labelled(colour{kindConstant, value}, nil)
}

func (e *encoder) values(c *class, values []int64) []vertex {
	vertices := make([]vertex, len(values))
	for i, value := range values {
		vertices[i] = e.value(c, value)
	}
	return vertices
}

// element lets the entries move with the values of the index, if that is a variable.
func (e *encoder) element(c model.Call, entry func(model.Expr) vertex) vertex {
	entries := make([]vertex, len(c.Args)-1)
	for i := range entries {
		entries[i] = entry(c.Args[1+i])
	}
	index, isVar := c.Args[0].(model.Var)
	if !isVar {
		return e.ordered(callOf(c.Op), append(entries, e.number(c.Args[0]))...)
	}
	cases := []edge{{to: e.variable(index)}}
	for i, v := range entries {
		if e.model.Domain(index).Contains(int64(i)) {
			cases = append(cases, edge{to: e.tuple(e.value(e.classOf(index), int64(i)), v), label: 1})
		}
	}
	return e.labelled(colour{kind: kindCases}, cases)
}

func (e *encoder) lookup(l model.Lookup) vertex {
	of, isVar := l.Of.(model.Var)
	if !isVar {
		return e.listed(l, e.number(l.Of))
	}
	results := []edge{{to: e.variable(of)}}
	if e.classOf(of) == nil {
		return e.listed(l, results[0].to)
	}
	for i, key := range l.Keys {
		if v, ok := e.classOf(of).vertexOf(key); ok {
			results = append(results, edge{to: v, label: l.Values[i]})
		}
	}
	return e.labelled(colour{kind: kindFunction}, results)
}

func (e *encoder) listed(l model.Lookup, of vertex) vertex {
	if e.draft == nil {
		return 0
	}
	return e.ordered(colour{kindData, e.name([]int64{lookupData, e.name(l.Keys), e.name(l.Values)})}, of)
}
