package split

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/starfold/starfold/flatzinc"
	"github.com/starfold/starfold/model"
	"github.com/starfold/starfold/xcsp3"
)

// An Original is the file to split, with one of the two instances.
type Original struct {
	Text     []byte // decoded
	XCSP3    *xcsp3.Instance
	FlatZinc *flatzinc.Instance
}

// A template is the original's text, with places for one more variable and its constraints.
type template struct{ head, middle, tail []byte }

func (o *Original) template() (t template, err error) {
	if o.FlatZinc != nil {
		first, solve := flatZincPlaces(o.Text)
		return template{o.Text[:first], o.Text[first:solve], o.Text[solve:]}, nil
	}
	decoder := xml.NewDecoder(bytes.NewReader(o.Text))
	decoder.Strict, decoder.CharsetReader = false, func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	// An XML declaration is left out, as it may name an encoding that the text has no more.
	start, variablesEnd, afterVariables, constraintsEnd := int64(-1), int64(0), int64(0), int64(0)
	for {
		before := decoder.InputOffset()
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return t, err
		}
		if _, opens := token.(xml.StartElement); opens && start < 0 {
			start = before
		}
		switch end, _ := token.(xml.EndElement); {
		case decoder.InputOffset() == before: // The element closes itself.
		case end.Name.Local == "variables":
			variablesEnd, afterVariables, constraintsEnd = before, decoder.InputOffset(), 0
		case end.Name.Local == "constraints":
			constraintsEnd = before
		}
	}
	if constraintsEnd == 0 {
		empty := regexp.MustCompile(`^\s*<constraints\s*/>`).Find(o.Text[afterVariables:])
		return template{
			o.Text[start:variablesEnd], slices.Concat(o.Text[variablesEnd:afterVariables], []byte("\n<constraints>\n")),
			slices.Concat([]byte("</constraints>"), o.Text[afterVariables+int64(len(empty)):]),
		}, nil
	}
	return template{o.Text[start:variablesEnd], o.Text[variablesEnd:constraintsEnd], o.Text[constraintsEnd:]}, nil
}

// flatZincPlaces returns where the declarations end, and where the solve item begins. It
// relies on the file having been read, so its comments and quotes are closed.
func flatZincPlaces(text []byte) (declarationsEnd, solve int) {
	declarationsEnd = len(text)
	for i, atItem := 0, true; i < len(text); i++ {
		switch rest := text[i:]; {
		case rest[0] == '%':
			i += max(bytes.IndexByte(rest, '\n'), 0)
		case bytes.HasPrefix(rest, []byte("/*")):
			i += bytes.Index(rest[2:], []byte("*/")) + 3
		case rest[0] == '"' || rest[0] == '\'':
			for i++; text[i] != rest[0]; i++ {
				if text[i] == '\\' && rest[0] == '"' {
					i++
				}
			}
		case atItem && bytes.HasPrefix(rest, []byte("solve")):
			return min(declarationsEnd, i), i
		case atItem && bytes.HasPrefix(rest, []byte("constraint")):
			declarationsEnd, atItem = min(declarationsEnd, i), false
		case rest[0] > ' ':
			atItem = rest[0] == ';'
		}
	}
	return declarationsEnd, len(text)
}

// A part is written as the original, with a selector: a variable whose value says which
// box holds. The boxes' variables become its functions, so a binary problem stays one.
type part struct {
	selector  string
	variables []model.Var
	boxes     []Box
}

func (o *Original) write(w io.Writer, t template, p part, remark string) error {
	var declarations, constraints strings.Builder
	if o.FlatZinc != nil {
		fmt.Fprintf(&declarations, "%% %s\n", remark)
		p.writeFlatZinc(o.FlatZinc, &declarations, &constraints)
	} else {
		fmt.Fprintf(&declarations, "<!-- %s -->\n", remark)
		p.writeXCSP3(o.XCSP3, &declarations, &constraints)
	}
	_, err := io.Copy(w, io.MultiReader(
		bytes.NewReader(t.head), strings.NewReader(declarations.String()), bytes.NewReader(t.middle), strings.NewReader(constraints.String()), bytes.NewReader(t.tail)))
	return err
}

func (p part) list(item func(Box) string) string {
	items := make([]string, len(p.boxes))
	for k, b := range p.boxes {
		items[k] = item(b)
	}
	return "[" + strings.Join(items, ",") + "]"
}

func (p part) writeFlatZinc(in *flatzinc.Instance, declarations, constraints io.Writer) {
	if len(p.boxes) == 0 {
		fmt.Fprintln(constraints, "constraint bool_eq(false,true);")
		return
	}
	fmt.Fprintf(declarations, "var 1..%d: %s :: var_is_introduced;\n", len(p.boxes), p.selector)
	for i, v := range p.variables {
		name := in.Model.Name(v)
		least, greatest := p.list(func(b Box) string { return fmt.Sprint(b.Values[i].Min()) }), p.list(func(b Box) string { return fmt.Sprint(b.Values[i].Max()) })
		switch {
		case in.IsBool(v):
			fmt.Fprintf(constraints, "constraint array_bool_element(%s,%s,%s);\n", p.selector, strings.NewReplacer("0", "false", "1", "true").Replace(least), name)
		case least == greatest:
			fmt.Fprintf(constraints, "constraint array_int_element(%s,%s,%s);\n", p.selector, least, name)
		default:
			low, high, d := fmt.Sprint(p.selector, "_low", i), fmt.Sprint(p.selector, "_high", i), in.Model.Domain(v)
			for _, end := range [2][3]string{{low, least, low + "," + name}, {high, greatest, name + "," + high}} {
				fmt.Fprintf(declarations, "var %d..%d: %s :: var_is_introduced;\n", d.Min(), d.Max(), end[0])
				fmt.Fprintf(constraints, "constraint array_int_element(%s,%s,%s);\nconstraint int_le(%s);\n", p.selector, end[1], end[0], end[2])
			}
		}
	}
}

func (p part) writeXCSP3(in *xcsp3.Instance, declarations, constraints io.Writer) {
	const longestListed = 256
	fmt.Fprintf(declarations, "<var id=\"%s\"> 1..%d </var>\n", p.selector, max(len(p.boxes), 1))
	if len(p.boxes) == 0 {
		fmt.Fprintf(constraints, "<intension> ne(%s,1) </intension>\n", p.selector)
	}
	for i, v := range p.variables {
		name := in.Model.Name(v)
		_, isSymbolic := in.Symbol(v, in.Model.Domain(v).Min())
		if !isSymbolic && len(p.boxes) > 0 && !slices.ContainsFunc(p.boxes, func(b Box) bool { return b.Values[i].Size() > longestListed }) {
			fmt.Fprintf(constraints, "<extension> <list> %s %s </list> <supports> ", p.selector, name)
			for k, b := range p.boxes {
				for value := range b.Values[i].All() {
					fmt.Fprintf(constraints, "(%d,%d)", k+1, value)
				}
			}
			fmt.Fprintln(constraints, " </supports> </extension>")
			continue
		}
		for k, b := range p.boxes {
			within := fmt.Sprintf("and(ge(%s,%d),le(%[1]s,%[3]d))", name, b.Values[i].Min(), b.Values[i].Max())
			if isSymbolic {
				within = fmt.Sprintf("in(%s,set(%s))", name, symbols(in, v, b.Values[i]))
			}
			fmt.Fprintf(constraints, "<intension> imp(eq(%s,%d),%s) </intension>\n", p.selector, k+1, within)
		}
	}
}

func symbols(in *xcsp3.Instance, v model.Var, values model.Domain) string {
	var names []string
	for value := range values.All() {
		name, _ := in.Symbol(v, value)
		names = append(names, name)
	}
	return strings.Join(names, ",")
}
