package xcsp3

import (
	"slices"
	"strconv"
	"strings"

	"github.com/starfold/starfold/model"
)

// A declaration is a <var>, which has no dimensions, or an <array>.
type declaration struct {
	name  string
	line  int
	sizes []int
	cells []model.Expr // row by row; nil where an array has no variable
}

func (r *reader) declare(e *element) {
	if e.name != "var" && e.name != "array" {
		refuse(e.line, "<"+e.name+"> inside <variables>")
	}
	d := &declaration{name: e.attribute("id", ""), line: e.line}
	if id := (cursor{reader: r, rest: d.name, line: e.line}); !isLetter(id.peek()) || id.name() != d.name {
		fail(e.line, "<%s> needs an id of letters, digits, '_' and '-' that begins with a letter, not %q", e.name, brief(d.name))
	}
	if earlier := r.declared[d.name]; earlier != nil {
		fail(e.line, "%s is declared twice, first at line %d", brief(d.name), earlier.line)
	}
	if _, isSymbol := r.symbolValues[d.name]; isSymbol {
		fail(e.line, "%s is both a variable and a symbolic value", brief(d.name))
	}
	count := 1
	if e.name == "array" {
		d.sizes, count = r.sizes(e)
	}
	if r.Model.NumVars()+count > maxVariables {
		fail(e.line, "%w of %d variables", ErrTooLarge, maxVariables)
	}
	r.charge(e.line, elementBytes+count*(variableBytes+len(d.name)+3*len(d.sizes)))
	domains, isSymbolic := r.domains(e, d, count)
	d.cells = make([]model.Expr, count)
	for i, domain := range domains {
		if domain != nil {
			d.cells[i] = r.Model.NewVar(d.cellName(i), *domain)
			r.isSymbolic = append(r.isSymbolic, isSymbolic)
		}
	}
	if err := r.Model.Err(); err != nil {
		fail(e.line, "%w", err)
	}
	r.declared[d.name], r.declarations = d, append(r.declarations, d)
	e.finish()
}

func (r *reader) sizes(e *element) (sizes []int, count int) {
	if e.attribute("startIndex", "0") != "0" {
		refuse(e.line, "an array with a startIndex other than 0")
	}
	c := cursor{reader: r, rest: e.attribute("size", ""), line: e.line}
	if !c.more() {
		fail(e.line, `<array> lacks a size, such as size="[3][4]"`)
	}
	for count = 1; c.more(); c.expect("]") {
		c.expect("[")
		size := c.integer()
		switch {
		case size < 1:
			fail(e.line, "an array cannot have size %d", size)
		case size > int64(maxVariables/count):
			fail(e.line, "%w of %d variables", ErrTooLarge, maxVariables)
		case len(sizes) == maxNesting:
			fail(e.line, "%w of %d dimensions", ErrTooLarge, maxNesting)
		}
		sizes, count = append(sizes, int(size)), count*int(size)
	}
	return sizes, count
}

func (d *declaration) cellName(cell int) string {
	var few [32]byte
	name, stride := append(few[:0], d.name...), len(d.cells)
	for _, size := range d.sizes {
		stride /= size
		name = append(strconv.AppendInt(append(name, '['), int64(cell/stride%size), 10), ']')
	}
	return string(name)
}

// domains returns the domain of each cell of d, or nil where it has none.
func (r *reader) domains(e *element, d *declaration, count int) (_ []*model.Domain, isSymbolic bool) {
	kind := e.attribute("type", "integer")
	if kind != "integer" && kind != "symbolic" {
		refuse(e.line, "a variable of type "+brief(kind))
	}
	if source := e.attribute("as", ""); source != "" {
		return r.copyDomains(e, source, count)
	}
	isSymbolic = kind == "symbolic"
	parts := e.all("domain")
	if len(parts) == 0 {
		return slices.Repeat([]*model.Domain{r.domain(e, isSymbolic)}, count), isSymbolic
	}
	domains := make([]*model.Domain, count)
	var others *model.Domain
	for _, part := range parts {
		domain := r.domain(part, isSymbolic)
		c := cursor{reader: r, rest: part.attribute("for", ""), line: part.line}
		for more := true; more; more = c.more() {
			switch name := c.name(); {
			case name == "others" && others == nil:
				others = domain
			case name != d.name:
				fail(part.line, "a <domain> of %s cannot be for %s", d.name, brief(name))
			default:
				cells, _ := c.cells(d)
				for _, cell := range cells {
					if domains[cell] != nil {
						fail(part.line, "%s has a variable with two domains", d.name)
					}
					domains[cell] = domain
				}
			}
		}
	}
	for cell, domain := range domains {
		if domain == nil {
			domains[cell] = others
		}
	}
	return domains, isSymbolic
}

// copyDomains handles as="source", which names a variable or a whole array.
func (r *reader) copyDomains(e *element, source string, count int) (domains []*model.Domain, isSymbolic bool) {
	var cells []model.Expr
	if d := r.declared[source]; d != nil {
		cells = d.cells
	} else {
		cells = (&cursor{reader: r, rest: source, line: e.line}).terms()
	}
	for _, cell := range cells {
		var domain *model.Domain
		if v, ok := cell.(model.Var); ok {
			domain, isSymbolic = new(r.Model.Domain(v)), r.isSymbolic[v.Index()]
		} else if cell != nil {
			fail(e.line, "as=%q should name a variable", brief(source))
		}
		domains = append(domains, domain)
	}
	if len(domains) == count {
		return domains, isSymbolic
	}
	differs := func(d *model.Domain) bool { return d == nil || !d.Equal(*domains[0]) }
	if len(domains) == 0 || slices.ContainsFunc(domains, differs) {
		fail(e.line, "%s has another size and several domains, so as= cannot copy it", brief(source))
	}
	return slices.Repeat(domains[:1], count), isSymbolic
}

func (r *reader) domain(e *element, isSymbolic bool) *model.Domain {
	c := r.textOf(e)
	var intervals []model.Interval
	for c.more() {
		r.charge(c.line, termBytes)
		if isSymbolic {
			value := r.declareSymbol(c.name(), c.line)
			intervals = append(intervals, model.Interval{Min: value, Max: value})
		} else {
			intervals = append(intervals, c.interval())
		}
	}
	return new(model.Union(intervals...))
}

func (r *reader) declareSymbol(name string, line int) int64 {
	value, known := r.symbolValues[name]
	if !known {
		if r.declared[name] != nil {
			fail(line, "%s is both a variable and a symbolic value", brief(name))
		}
		r.charge(line, variableBytes+len(name))
		name, value = strings.Clone(name), firstSymbol+int64(len(r.symbols))
		r.symbols, r.symbolValues[name] = append(r.symbols, name), value
	}
	return value
}

// interval reads an integer or a range such as 1..5.
func (c *cursor) interval() model.Interval {
	lo := c.integer()
	if !c.accept("..") {
		return model.Interval{Min: lo, Max: lo}
	}
	hi := c.integer()
	if hi < lo {
		fail(c.line, "the range %d..%d is empty", lo, hi)
	}
	return model.Interval{Min: lo, Max: hi}
}
