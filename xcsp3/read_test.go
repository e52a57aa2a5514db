package xcsp3_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/xcsp3"
)

// document puts the variables on line 2 and the constraints on line 3.
func document(variables, constraints string) string {
	return "<instance format=\"XCSP3\" type=\"CSP\">\n<variables>" + variables + "</variables>\n<constraints>" + constraints + "</constraints></instance>"
}

func optimising(variables, objectives string) string {
	return strings.NewReplacer(`"CSP"`, `"COP"`, "</instance>", "<objectives>"+objectives+"</objectives></instance>").Replace(document(variables, ""))
}

func read(t *testing.T, text string) *xcsp3.Instance {
	t.Helper()
	instance, err := xcsp3.Read(t.Context(), "test.xml", strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return instance
}

// solutions lists the values of each solution, as in "0 1|1 0".
func solutions(instance *xcsp3.Instance) string {
	var all []string
	for _, a := range modeltest.Solutions(instance.Model) {
		_, values, _ := strings.Cut(instance.FormatSolution(a), "<values> ")
		values, _, _ = strings.Cut(values, " </values>")
		all = append(all, values)
	}
	return strings.Join(all, "|")
}

const (
	xy    = `<var id="x"> 0..2 </var> <var id="y" as="x"/>`
	bits  = `<array id="b" size="[4]"> 0 1 </array>`
	paint = `<var id="p" type="symbolic"> red green </var> <var id="q" type="symbolic"> green blue </var>`
)

func intension(predicate string) string { return "<intension> " + predicate + " </intension>" }

func extension(list, kind, tuples string) string {
	return fmt.Sprintf("<extension><list> %s </list><%s> %s </%[2]s></extension>", list, kind, tuples)
}

func TestForms(t *testing.T) {
	for name, test := range map[string]struct{ variables, constraints, want string }{
		"sparse domain": {`<var id="x"> +7 -2..-1 7 </var>`, "", "-2|-1|7"},
		"mixed array": {
			`<array id="a" size="[2][2]"><domain for="others"> 9 </domain><domain for="a[0][] a[1][1]"> 1 </domain></array>`, "", "1 1 9 1",
		},
		"array with holes": {
			`<array id="a" size="[3]"><domain for="a[0] a[2]"> 0 1 </domain></array>`, extension("a[]", "supports", "(0,1)"), "0 * 1",
		},
		"array as array": {`<array id="a" size="[2]"><domain for="a[0]">1</domain><domain for="a[1]">2</domain></array><array id="c" size="[2]" as="a"/>`, "", "1 2 1 2"},
		"compact column": {
			`<array id="m" size="[2][3]"> 0..9 </array>`,
			`<instantiation><list> m[][1] m[0..1][0] m[][2] </list><values> 1 2 3 4 5x2 </values></instantiation>`, "3 1 5 4 2 5",
		},
		"function":     {xy, "<intension><function> gt(x,add(y,1)) </function></intension>", "2 0"},
		"free spacing": {`<array id="a" size=" [ 2 ] "> 0 .. 1 </array>`, extension("a [ 0 ]\n a[1]", "supports", "( 0 ,\n1 ) (1, 1)"), "0 1|1 1"},
		"many-way":     {xy, intension("and(ne(x,y,1),ge(2,x,y),eq(x,x,2),notin(y,set(7)))"), "2 0"},
		"square":       {xy, intension("eq(sqr(x),mul(2,y))"), "0 0|2 2"},
		"zero divisor": {xy, intension("eq(div(2,x),y)"), "1 2|2 1"},
		"stars":        {xy, extension("x y", "supports", "(0,*)(2,1)"), "0 0|0 1|0 2|2 1"},
		"conflicts":    {xy, extension("x y", "conflicts", "(0,*)(*,0)(1,1)(2,1)"), "1 2|2 2"},
		"unary":        {xy, extension("x", "supports", "-5..0 2") + extension("y", "conflicts", "1..999999999999"), "0 0|2 0"},
		"comment":      {xy, extension("x y", "supports", "(0,<!-- (1,1) -->2)<![CDATA[(1,0)]]>&#40;2,2)"), "0 2|1 0|2 2"},
		"symbols":      {paint, intension("ne(p,q)") + extension("p q", "conflicts", "(red,blue)") + intension("in(p,set(red))"), "red green"},
		"group": {
			bits, `<block class="c"><group note="n">` + intension("eq(add(%...),%0)") + `<args> 2 b[0..1] </args><args> b[0] b[2] 1 b[3] </args></group></block>`, "1 1 0 0",
		},
		"expression as argument": {xy, `<group>` + intension("lt(%1,%0)") + `<args> x add(y, 1) </args></group>`, "2 0"},
		"slide":                  {bits, `<slide><list> b[] </list>` + intension("ne(%0,%1)") + `</slide>`, "0 1 0 1|1 0 1 0"},
		"slide with offset":      {bits, `<slide><list offset="2"> b[] </list>` + intension("lt(%0,%1)") + `</slide>`, "0 1 0 1"},
		"circular slide":         {bits, `<slide circular="true"><list> b[] </list>` + intension("le(%0,%1)") + `</slide>`, "0 0 0 0|1 1 1 1"},
		"slide over two lists":   {bits, `<slide><list> b[0..1] </list><list> b[2..3] </list>` + intension("lt(%0,%1)") + `</slide>`, "0 0 1 1"},
	} {
		t.Run(name, func(t *testing.T) {
			if got := solutions(read(t, document(test.variables, test.constraints))); got != test.want {
				t.Errorf("got %q, want %q", got, test.want)
			}
		})
	}
}

func TestLongTableKeepsEveryTupleAndItsLines(t *testing.T) {
	var tuples strings.Builder
	for i := range 30_000 {
		fmt.Fprintf(&tuples, "(%d,%d)", i, i%7)
		if i%10 == 9 {
			tuples.WriteByte('\n')
		}
	}
	variables := `<var id="x"> 0..30000 </var><var id="y"> 0..6 </var>`
	if got := len(modeltest.Solutions(read(t, document(variables, extension("x y", "supports", tuples.String()))).Model)); got != 30_000 {
		t.Errorf("%d solutions", got)
	}
	requireError(t, document(variables, extension("x y", "supports", tuples.String()+"(1)")), "3003: a tuple has 1 values")
}

func requireError(t *testing.T, text, want string) {
	t.Helper()
	_, err := xcsp3.Read(t.Context(), "test.xml", strings.NewReader(text))
	if err == nil || !strings.HasPrefix(err.Error(), "test.xml:"+want) {
		t.Errorf("got %v, want test.xml:%s", err, want)
	}
	if errors.Is(err, xcsp3.ErrUnsupported) != strings.HasSuffix(want, "not supported") || errors.Is(err, xcsp3.ErrTooLarge) != strings.Contains(want, "over the limit") {
		t.Errorf("%v is of the wrong kind", err)
	}
}

func TestErrors(t *testing.T) {
	for want, text := range map[string]string{
		"1: the file is empty":                                               "",
		"1: this is not XCSP3":                                               "p cnf 1 1",
		"1: the instance type WCSP is not supported":                         `<instance type="WCSP"/>`,
		"3: bad XML: <block> of line 3 is closed":                            document(xy, "<block></group>"),
		"4: <instance> follows the end":                                      document(xy, "") + "\n<instance/>",
		"2: x is declared twice, first at line 2":                            document(xy+xy, ""),
		"2: variable x: the domain is empty":                                 document(`<var id="x"/>`, ""),
		"2: the number 9223372036854775808 does not fit":                     document(`<var id="x"> 0..9223372036854775808 </var>`, ""),
		`2: a number runs into ".5"`:                                         document(`<var id="x"> 1.5 </var>`, ""),
		"2: a variable of type real is not supported":                        document(`<var id="x" type="real"> 1 </var>`, ""),
		"2: a has a variable with two domains":                               document(`<array id="a" size="[2]"><domain for="a[] a[0]">1</domain></array>`, ""),
		"2: over the limit of 4000000 variables":                             document(`<array id="a" size="[99999][99999][99999][99999]"> 1 </array>`, ""),
		"5: z is not declared":                                               document(xy, intension("eq(x,<!--\n-->\nz)")),
		"3: the index 4 of b is outside 0..3":                                document(bits, intension("eq(b[4],1)")),
		"3: b is an array, and needs an index":                               document(bits, intension("eq(b,1)")),
		"3: sub cannot take 3 operands":                                      document(xy, intension("sub(x,y,1)")),
		"3: expected ',' or ')', found the end":                              document(xy, intension("eq(x,y")),
		"3: expected nothing more":                                           document(xy, intension("eq(x,y) eq(x,1)")),
		"3: mul(x,9223372036854775807) could overflow":                       document(xy, intension("eq(mul(x,9223372036854775807),y)")),
		"3: lt needs integers":                                               document(paint, intension("lt(p,q)")),
		"3: a tuple has 3 values, but this table needs 2":                    document(xy, extension("x y", "supports", "(0,1,2)\n(0,1)")),
		"4: the number 99999999999999999999 does not fit":                    document(xy, extension("x y", "supports", "(0,1)\n(0,99999999999999999999)")),
		"3: <supports> has values outside parentheses":                       document(xy, extension("x y", "supports", "(0,1) 2")),
		"3: <extension> lacks its <list>":                                    document(xy, "<extension><supports/></extension>"),
		"4: 1 arguments for a template with 2 parameters":                    document(xy, "<group>"+intension("eq(%0,%1)")+"\n<args> x </args></group>"),
		`3: the parameter "%0,1)" is outside`:                                document(xy, intension("eq(%0,1)")),
		`3: unexpected text "eq(x,y)" in <constraints>`:                      document(xy, "eq(x,y)"),
		"3: the constraint <clique> is not supported":                        document(xy, "<clique/>"),
		"3: <coeffs> has 1 items where 2 are needed":                         document(xy, "<sum><list> x y </list><coeffs> 1 </coeffs><condition>(le,1)</condition></sum>"),
		"3: about is not an operator for a condition":                        document(xy, "<sum><list> x </list><condition>(about,1)</condition></sum>"),
		"3: <list> needs integers":                                           document(paint, "<sum><list> p </list><condition>(le,1)</condition></sum>"),
		"3: a row of <matrix> has 1 items":                                   document(xy, "<allDifferent><matrix> (x,y)(x) </matrix></allDifferent>"),
		"3: <set> inside <allDifferent> is not supported":                    document(xy, "<allDifferent><set> x y </set></allDifferent>"),
		"3: <mdd> needs one root":                                            document(xy, "<mdd><list> x </list><transitions> (a,0,t)(b,1,t) </transitions></mdd>"),
		"1: the instance is of type COP, but has no objective":               optimising(xy, ""),
		"3: the operator card is not supported":                              document(xy, intension("eq(card(x),1)")),
		"3: <cost> inside <intension> is not supported":                      document(xy, "<intension> eq(x,y) <cost/></intension>"),
		`3: the attribute violationCost="2" of <intension> is not supported`: document(xy, `<intension violationCost="2"> eq(x,1) </intension>`),
		"3: <not> cannot take 2 constraints":                                 document(xy, "<not>"+intension("eq(x,1)")+intension("eq(y,1)")+"</not>"),
		"3: a tuple names the column c2, but has only 2":                     document(xy, `<extension type="hybrid-2"><list> x y </list><supports> (c2,1) </supports></extension>`),
		"3: over the limit of 1000 nested operators":                         document(xy, intension(strings.Repeat("not(", 2000))),
		"3: over the limit of 1000 nested elements":                          document(xy, strings.Repeat("<block>", 2000)),
		"3: over the limit of 640 MiB":                                       document(xy, intension(strings.Repeat("eq(1,", 60)+"x"+strings.Repeat(",1)", 60))),
	} {
		t.Run(want, func(t *testing.T) { requireError(t, text, want) })
	}
}

func TestAmbiguousFormsAreRefused(t *testing.T) {
	const twice = "3: a template with %... twice, which does not say how to divide the arguments, is not supported"
	for _, test := range [][2]string{
		{"<group><count><list> %... </list><values> %... </values><condition>(eq,1)</condition></count><args> x y 0 </args></group>", twice},
		{"<group>" + intension("eq(add(%...),mul(%...))") + "<args> x y </args></group>", twice},
		{"<slide><list> x y </list><allDifferent> %... </allDifferent></slide>", "3: <list> needs the attribute collect"},
		{`<ordered case="rising"><list> x y </list><operator> le </operator></ordered>`, "3: the case rising is not supported"},
		{extension("p", "supports", "1100499282097"), "3: the integer 1100499282097, in a file with symbolic values, is not supported"},
		{intension("p"), "3: <intension> needs integers"},
		{"<lex><list> p </list><list> q </list><operator> lt </operator></lex>", "3: <lex> needs integers"},
		{"<precedence> p q </precedence>", "3: <precedence> needs integers"},
		{"<sum><list> x </list><condition>(le,red)</condition></sum>", "3: <condition> needs integers"},
		{"<sum><list> x </list><condition>(in,{1,red})</condition></sum>", "3: <condition> needs integers"},
		{"<element><list> p q </list><index> x </index><condition>(lt,1)</condition></element>", "3: <element> needs integers"},
		{"<element><list> x y </list><index> p </index><value> 1 </value></element>", "3: <index> needs integers"},
		{"<cardinality><list> x </list><values> 1 </values><occurs> p </occurs></cardinality>", "3: <occurs> needs integers"},
		{"<noOverlap><origins> (p,x)(q,y) </origins><lengths> (1,1)(1,1) </lengths></noOverlap>", "3: <origins> needs integers"},
	} {
		requireError(t, document(xy+paint, test[0]), test[1])
	}
}

func TestEveryCutOffFileIsRefused(t *testing.T) {
	whole := document(xy, "<!-- note --><group>"+extension("%0 %1", "supports", "(0,1)(1,2)")+"<args> x y </args></group>")
	for length := 1; length < len(whole); length++ {
		requireError(t, whole[:length], fmt.Sprint(1+strings.Count(whole[:length], "\n"), ": the file is cut off"))
	}
}

// endless is an instance that never ends, and cancels its context on the way.
type endless struct{ cancel context.CancelFunc }

func (e endless) Read(p []byte) (int, error) {
	e.cancel()
	return copy(p, " "), nil
}

func TestReadingStopsWithTheContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if _, err := xcsp3.Read(ctx, "", io.MultiReader(strings.NewReader("<instance><variables>"), endless{cancel})); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
