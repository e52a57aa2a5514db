package xcsp3_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/xcsp3"
)

var shapes = []string{
	"<intension> eq(X,X) </intension>", "<intension> eq(X,add(X,N)) </intension>", "<intension> eq(add(X,X),3) </intension>", "<intension> eq(X,mod(X,2)) </intension>",
	"<intension> eq(dist(X,X),2) </intension>", "<intension> or(lt(X,X),in(X,set(1,2))) </intension>", "<intension> ne(s,t) </intension>", "<intension> iff(eq(s,red),gt(X,1)) </intension>",
	"<extension> <list> X X </list> <supports> (0,N)(1,N)(2,N)(3,1) </supports> </extension>",
	"<extension> <list> X X X </list> <conflicts> (1,*,N)(N,2,2)(0,N,N) </conflicts> </extension>",
	"<extension> <list> X </list> <conflicts> 0 3..4 </conflicts> </extension>",
	"<group> <extension> <list> %0 %1 </list> <conflicts> (1,1)(2,N) </conflicts> </extension> <args> X X </args> <args> X X </args> </group>",
	"<group> <sum> <list> %... </list> <condition> (in,1..5) </condition> </sum> <args> x[0][] </args> <args> X y </args> </group>",
	"<slide> <list> x[][0] y </list> <intension> le(%0,add(%1,1)) </intension> </slide>",
	"<sum> <list> X X X </list> <coeffs> 1x2 -2 </coeffs> <condition> (le,X) </condition> </sum>",
	"<allDifferent> X X </allDifferent>", "<allDifferent> <matrix> x[][] </matrix> </allDifferent>", "<allEqual> x[1][0..1] </allEqual>",
	`<element> <list startIndex="1"> x[0][] </list> <index> X </index> <value> X </value> </element>`,
	"<count> <list> x[][] </list> <values> N </values> <condition> (ge,1) </condition> </count>",
	"<regular> <list> X X </list> <transitions> (y,1,b)(y,2,y)(b,0,y) </transitions> <start> y </start> <final> y </final> </regular>",
	"<instantiation> <list> X </list> <values> 1 </values> </instantiation>",
	`<extension type="hybrid-1"> <list> X X </list> <supports> (≠N,1..2)(≤N,∁{0,2}) </supports> </extension>`,
	`<extension type="hybrid-2"> <list> X X X </list> <supports> (c1+1,*,﹤c0)(N,c0+c2,*) </supports> </extension>`,
	"<group> <sum> <list> %0 %1 </list> <condition> (%2,%3) </condition> </sum> <args> X X notin 1..2 </args> <args> X X le X </args> </group>",
	"<or> <allDifferent> X X X </allDifferent> <intension> eq(X,N) </intension> </or>", "<not> <allEqual> X X X </allEqual> </not>",
	"<ifThenElse> <intension> lt(X,X) </intension> <allDifferent> X X </allDifferent> <allEqual> X X </allEqual> </ifThenElse>",
	`<allDifferent reifiedBy="X"> X X </allDifferent>`, `<intension hreifiedFrom="X"> eq(X,add(X,1)) </intension>`,
	"<stretch> <list> X X X </list> <values> 0 1 2 </values> <widths> 1..2 1..3 2..3 </widths> </stretch>",
	"<flow> <list> X X X </list> <balance> 2 0 -2 </balance> <arcs> (0,1)(1,2)(0,2) </arcs> </flow>",

	"<intension> ne(S,C) </intension>", "<intension> eq(S,C) </intension>", "<intension> eq(S,S) </intension>", "<intension> or(in(S,set(C,C)),eq(X,N)) </intension>",
	"<extension> <list> S </list> <supports> C C </supports> </extension>", "<extension> <list> S </list> <conflicts> red green </conflicts> </extension>",
	"<extension> <list> S S </list> <supports> (C,C)(C,*)(C,C) </supports> </extension>", "<extension> <list> S X </list> <supports> (red,N)(green,N)(blue,N) </supports> </extension>",
	"<extension> <list> S S X </list> <conflicts> (C,C,*)(C,*,N) </conflicts> </extension>",
	"<allDifferent> <list> S S </list> <except> C </except> </allDifferent>", "<instantiation> <list> S </list> <values> C </values> </instantiation>",
	"<element> <list> C C S </list> <index> X </index> <value> C </value> </element>",
	"<element> <list> C S </list> <index> X </index> <condition> (in,{C,C}) </condition> </element>",
	"<count> <list> S S </list> <values> C </values> <condition> (le,X) </condition> </count>",
	"<regular> <list> S </list> <transitions> (a,C,b)(a,C,b) </transitions> <start> a </start> <final> b </final> </regular>",
	"<group> <intension> or(%0,eq(%1,C)) </intension> <args> ne(S,C) S </args> </group>",
	"<group> <extension> <list> %0 </list> <supports> C C </supports> </extension> <args> S </args> <args> C </args> </group>",

	"<regular> <list> X X </list> <transitions> (q-1,1,q.2)(q.2,N,1+a) </transitions> <start> q-1 </start> <final> q.2 1+a </final> </regular>",
	"<group> <intension> le(add(%0,1),add(N,%1,%...)) </intension> <args> X X </args> </group>",
	"<group> <intension> le(add(%...,%0),N) </intension> <args> X </args> <args> X X </args> </group>",
	"<group> <intension> eq(%0,%1) </intension> <args> or(X) X </args> <args> xor(X) and(N) </args> </group>",
	"<extension> <list> X </list> <supports> (N)(*) </supports> </extension>", "<extension> <list> X </list> <conflicts/> </extension>",
	"<extension> <list> add(X,X) </list> <supports> N 3..4 </supports> </extension>", "<extension> <list> add(X,1) </list> <conflicts> N 3..4 </conflicts> </extension>",
	"<extension> <list> N X </list> <conflicts> (N,N)(1,*) </conflicts> </extension>", "<extension> <list> add(X,X) </list> <supports> * </supports> </extension>",
	"<cardinality> <list> x[0][] y </list> <values> 1 2 3 </values> <occurs> 0..1x2 X </occurs> </cardinality>",
	"<sum> <list> X X </list> <condition> (notin,{-1,2..3}) </condition> </sum>", "<clause> X not(X) </clause>",
}

func randomFile(r modeltest.Random) string {
	text := `<instance format="XCSP3"> <variables> <array id="x" size="[2][2]"> 0..3 </array> <var id="y"> -1 1 2 </var>
<var id="s" type="symbolic"> red green </var> <var id="t" as="s"/> <var id="u" type="symbolic"> green blue </var> </variables> <constraints>` + "\n"
	for range r.Between(2, 5) {
		text += modeltest.Pick(r, shapes...) + "\n"
	}
	text += "</constraints>" + modeltest.Pick(r, "", "", `<objectives> <maximize type="sum"> X X </maximize> </objectives>`) +
		modeltest.Pick(r, "", "<annotations> <decision> x[][] </decision> </annotations>",
			`<annotations> <valHeuristic> <static order="C C"> S </static> </valHeuristic> </annotations>`) + "</instance>"
	return regexp.MustCompile(`\b[XNSC]\b`).ReplaceAllStringFunc(text, func(hole string) string {
		switch hole {
		case "N":
			return fmt.Sprint(r.IntN(4))
		case "S":
			return modeltest.Pick(r, "s", "t", "u")
		case "C":
			return modeltest.Pick(r, "red", "green", "blue")
		}
		return modeltest.Pick(r, "x[0][0]", "x[0][1]", "x[1][0]", "x[1][1]", "y")
	})
}

func mustRead(t *testing.T, text string) *xcsp3.Instance {
	t.Helper()
	in, err := xcsp3.Read(t.Context(), "test.xml", strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// printAll gives a v line for every solution, by brute force.
func printAll(in *xcsp3.Instance) (lines []string) {
	for _, a := range modeltest.Solutions(in.Model) {
		lines = append(lines, "v "+in.FormatSolution(a)+"\n")
	}
	slices.Sort(lines)
	return lines
}

func reduce(t *testing.T, file io.Reader) (reduced, mapping string, removed int) {
	t.Helper()
	var small, back strings.Builder
	before, after, err := xcsp3.Reduce(t.Context(), "test.xml", file, &small, &back)
	if err != nil {
		t.Fatal(err)
	}
	return small.String(), back.String(), before - after
}

func extend(t *testing.T, mapping, output string) (string, error) {
	t.Helper()
	var full strings.Builder
	err := xcsp3.Extend(t.Context(), "map", strings.NewReader(mapping), "out", strings.NewReader(output), &full)
	return full.String(), err
}

func TestReduceSolveExtendKeepsTheSolutions(t *testing.T) {
	total := 0
	modeltest.Seeds(t, 250, func(t *testing.T, r modeltest.Random) {
		text := randomFile(r)
		reduced, mapping, removed := reduce(t, strings.NewReader(text))
		t.Log(text, "\n", reduced)
		want := printAll(mustRead(t, text))
		got, err := extend(t, mapping, strings.Join(printAll(mustRead(t, reduced)), ""))
		if lines := slices.Sorted(strings.Lines(got)); err != nil || !slices.Equal(lines, want) {
			t.Fatalf("got %d solutions and %v, want %d", len(lines), err, len(want))
		}
		if len(want) > 0 {
			total += removed
		}
	})
	if total < 120 {
		t.Errorf("only %d variables were removed", total)
	}
}

func TestCorpusSurvivesTheRoundTrip(t *testing.T) {
	if testing.Short() {
		t.Skip("the corpus takes a while")
	}
	for _, want := range modeltest.Expectations(t, modeltest.Shared(t, "corpus/xcsp3")) {
		t.Run(want.Name, func(t *testing.T) {
			t.Parallel()
			text, _ := os.ReadFile(want.Path)
			reduced, mapping, _ := reduce(t, bytes.NewReader(text))
			small := mustRead(t, reduced)
			got, err := starfold.Solve(t.Context(), small.Model)
			if err != nil || got.Status.String() != want.Status || got.Status == starfold.Optimal && fmt.Sprint(got.Objective) != want.Objective {
				t.Fatalf("got %v at %d, %v", got.Status, got.Objective, err)
			}
			if got.Solution != nil {
				full, err := extend(t, mapping, small.FormatSolution(got.Solution))
				if _, rejection := mustRead(t, string(text)).CheckSolutions(t.Context(), "full", strings.NewReader(full)); err != nil || rejection != nil {
					t.Fatal(err, rejection)
				}
			}
		})
	}
}

func TestReducedFileDeclaresItsSymbols(t *testing.T) {
	reduced, _, _ := reduce(t, strings.NewReader(document(`<var id="c" type="symbolic"> red green blue </var>`, intension("ne(c,red)"))))
	if got := printAll(mustRead(t, reduced)); len(got) != 2 {
		t.Errorf("got %v for %s", got, reduced)
	}
}

func TestReduceRefusesIntegersThatPassForSymbols(t *testing.T) {
	text := document(`<var id="x"> 1100499282097..1100499282099 </var>`+paint, "")
	if _, _, err := xcsp3.Reduce(t.Context(), "test.xml", strings.NewReader(text), io.Discard, io.Discard); !errors.Is(err, xcsp3.ErrUnsupported) {
		t.Errorf("got %v", err)
	}
}

func TestCompactExpressionsStayCompact(t *testing.T) {
	reduced, _, removed := reduce(t, strings.NewReader(`<instance> <variables> <array id="x" size="[3]"> 0..200 </array> </variables> <constraints>
<intension> eq(x[1],mod(mul(x[0],7),101)) </intension> <intension> lt(x[1],x[2]) </intension> </constraints> </instance>`))
	if removed != 0 || strings.Count(reduced, "<intension>") != 2 {
		t.Errorf("got %s", reduced)
	}
}

func TestExtendReadsOtherSolversOutput(t *testing.T) {
	reduced, mapping, _ := reduce(t, strings.NewReader(`<instance> <variables> <array id="x" size="[3]"> 0..9 </array> </variables> <constraints>
<intension> eq(x[1],add(x[0],2)) </intension> </constraints> </instance>`))
	array := regexp.MustCompile(`i_\w+`).FindString(reduced)
	output := "c noise\n\x1b[92ms SATISFIABLE\x1b[0m\nv <instantiation id='sol1' type='solution'>\nv  <list> ARRAY[] </list>\nc more\nv <values> 4 * </values>\nv </instantiation>\n"
	const want = "c noise\n\x1b[92ms SATISFIABLE\x1b[0m\nc more\nv <instantiation id=\"sol1\" type=\"solution\"> <list> x[] </list> <values> 4 6 0 </values> </instantiation>\n"
	if got, err := extend(t, mapping, strings.Replace(output, "ARRAY", array, 1)); got != want || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
	if _, err := extend(t, mapping, output); err == nil || !strings.HasPrefix(err.Error(), "out:3: the map knows no ARRAY") {
		t.Errorf("got %v", err)
	}
}
