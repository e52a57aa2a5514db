package xcsp3_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/model"
)

// The forms are on four variables from 0 to 3: a, b, c and d, which are also
// m[0][0], m[0][1], m[1][0] and m[1][1]. Each is given again in Go.
const square = `<array id="m" size="[2][2]"> 0..3 </array>`

var letters = strings.NewReplacer("$a", "m[0][0]", "$b", "m[0][1]", "$c", "m[1][0]", "$d", "m[1][1]")

func count(value int64, among ...int64) (n int64) {
	for _, v := range among {
		if v == value {
			n++
		}
	}
	return n
}

func distinct(values ...int64) int64 {
	return int64(len(slices.Compact(slices.Sorted(slices.Values(values)))))
}

func at(i int64, list ...int64) int64 {
	if i < 0 || i >= int64(len(list)) {
		return -99
	}
	return list[i]
}

func less(x, y [2]int64) bool { return slices.Compare(x[:], y[:]) < 0 }

type values = [2]int64

var coreForms = map[string]func(a, b, c, d int64) bool{
	`<clause> eq($a,1) not(eq($b,1)) </clause>`: func(a, b, _, _ int64) bool { return a == 1 || b != 1 },
	`<extension><list> $a $b $c </list><conflicts> (0,*,1)(*,2,*) </conflicts></extension>`: func(a, b, c, _ int64) bool {
		return (a != 0 || c != 1) && b != 2
	},
	`<regular><list> $a $b $c </list><transitions> (s,0,s)(s,1,s)(s,1,t)(t,2,u) </transitions><start> s </start><final> u t </final></regular>`: func(a, b, c, _ int64) bool {
		return a <= 1 && (b == 1 && c == 2 || b <= 1 && c == 1)
	},
	`<mdd><list> $a $b </list><transitions> (n,3,t)(r,0,n)(r,1,k)(k,1,t) </transitions></mdd>`: func(a, b, _, _ int64) bool {
		return a == 0 && b == 3 || a == 1 && b == 1
	},
	`<allDifferent> $a add($b,1) $c </allDifferent>`: func(a, b, c, _ int64) bool { return distinct(a, b+1, c) == 3 },
	`<allDifferent><matrix> m[][] </matrix><except> 0 </except></allDifferent>`: func(a, b, c, d int64) bool {
		return (a == 0 || a != b && a != c) && (d == 0 || d != b && d != c)
	},
	`<allDifferent><list> $a $b </list><list> $c $d </list><except> (0,1) </except></allDifferent>`: func(a, b, c, d int64) bool {
		return a != c || b != d || a == 0 && b == 1
	},
	`<allEqual> m[0][] $c </allEqual>`:                                                        func(a, b, c, _ int64) bool { return a == b && b == c },
	`<allEqual><list> $a $b $c </list><except> 0 </except></allEqual>`:                        func(a, b, c, _ int64) bool { return distinct(a, b, c, 0) <= 2 },
	`<ordered case="strictlyDecreasing"> $a $b $c </ordered>`:                                 func(a, b, c, _ int64) bool { return a > b && b > c },
	`<ordered><list> $a $b </list><lengths> $c </lengths><operator> le </operator></ordered>`: func(a, b, c, _ int64) bool { return a+c <= b },
	`<lex><list> $a $b </list><list> $c 2 </list><operator> gt </operator></lex>`:             func(a, b, c, _ int64) bool { return less(values{c, 2}, values{a, b}) },
	`<lex><matrix> ($a,$b)($c,$d) </matrix><operator> le </operator></lex>`: func(a, b, c, d int64) bool {
		return !less(values{c, d}, values{a, b}) && !less(values{b, d}, values{a, c})
	},
	`<precedence> $a $b $c </precedence>`:                                                     func(a, b, c, _ int64) bool { return a == 0 && b <= 1 && c <= b+1 },
	`<precedence><list> $a $b </list><values covered="true"> 3 1 </values></precedence>`:      func(a, b, _, _ int64) bool { return a == 3 && b == 1 },
	`<sum><list> $a $b </list><coeffs> $c -2 </coeffs><condition> (gt,$d) </condition></sum>`: func(a, b, c, d int64) bool { return a*c-2*b > d },
	`<sum><list> $a $b </list><condition> (notin, 2..4) </condition></sum>`:                   func(a, b, _, _ int64) bool { return a+b < 2 || a+b > 4 },
	`<sum><list> $a $b </list><condition> (in,{1,5}) </condition></sum>`:                      func(a, b, _, _ int64) bool { return a+b == 1 || a+b == 5 },
	`<count><list> $a $b </list><values> $c 0 </values><condition> (eq,$d) </condition></count>`: func(a, b, c, d int64) bool {
		return min(count(a, c, 0), 1)+min(count(b, c, 0), 1) == d
	},
	`<nValues><list> $a $b $c </list><except> 0 </except><condition> (eq,$d) </condition></nValues>`: func(a, b, c, d int64) bool {
		return distinct(a, b, c, 0)-1 == d
	},
	`<cardinality><list> $a $b $c </list><values closed="true"> 0 1 $d </values><occurs> 0..1 1..2 $d </occurs></cardinality>`: func(a, b, c, d int64) bool {
		isListed := func(v int64) bool { return v <= 1 || v == d }
		ones := count(1, a, b, c)
		return count(0, a, b, c) <= 1 && ones >= 1 && ones <= 2 && count(d, a, b, c) == d && isListed(a) && isListed(b) && isListed(c)
	},
	`<minimum><list> $a $b </list><condition> (ne,$c) </condition></minimum>`: func(a, b, c, _ int64) bool { return min(a, b) != c },
	`<maximum><list startIndex="1"> $a $b $c </list><index rank="last"> $d </index></maximum>`: func(a, b, c, d int64) bool {
		return d == int64(3-slices.Index([]int64{c, b, a}, max(a, b, c)))
	},
	`<minimumArg rank="first"><list> $a $b $c </list><condition> (eq,$d) </condition></minimumArg>`: func(a, b, c, d int64) bool {
		return d == int64(slices.Index([]int64{a, b, c}, min(a, b, c)))
	},
	`<maximumArg><list> $a $b $c </list><condition> (eq,$d) </condition></maximumArg>`:            func(a, b, c, d int64) bool { return at(d, a, b, c) == max(a, b, c) },
	`<element><list startIndex="1"> $a 2 </list><index> $c </index><value> $d </value></element>`: func(a, _, c, d int64) bool { return at(c-1, a, 2) == d },
	`<element><list> $a $b $c </list><index rank="first"> $d </index><condition> (gt,1) </condition></element>`: func(a, b, c, d int64) bool {
		return d == int64(slices.IndexFunc([]int64{a, b, c}, func(v int64) bool { return v > 1 }))
	},
	`<element><list> $a $b </list><index> $c </index><condition> (notin,1..2) </condition></element>`: func(a, b, c, _ int64) bool {
		return at(c, a, b) == 0 || at(c, a, b) == 3
	},
	`<element><list> $a $b </list><value> $c </value></element>`: func(a, b, c, _ int64) bool { return a == c || b == c },
	`<element><matrix startRowIndex="1"> (0,1,2)(3,$d,0) </matrix><index> $a $b </index><value> $c </value></element>`: func(a, b, c, d int64) bool {
		return a == 1 && at(b, 0, 1, 2) == c || a == 2 && at(b, 3, d, 0) == c
	},
	`<channel> $a $b $c </channel>`:                                           func(a, b, c, _ int64) bool { return at(a, a, b, c) == 0 && at(b, a, b, c) == 1 && at(c, a, b, c) == 2 },
	`<channel><list> $a </list><list startIndex="1"> $b $c </list></channel>`: func(a, b, c, _ int64) bool { return at(a-1, b, c) == 0 },
	`<channel><list> $a $b </list><value> $c </value></channel>`:              func(a, b, c, _ int64) bool { return count(1, a, b) == 1 && at(c, a, b) == 1 },
	`<circuit><list> $a $b $c </list><size> $d </size></circuit>`: func(a, b, c, d int64) bool {
		moved := 3 - count(0, a, b-1, c-2)
		return max(a, b, c) < 3 && distinct(a, b, c) == 3 && moved > 0 && moved == d
	},
	`<circuit> m[][] </circuit>`: func(a, b, c, d int64) bool {
		swapsTwoPairs := at(a, a, b, c, d) == 0 && at(b, a, b, c, d) == 1 && count(0, a, b-1, c-2, d-3) == 0
		return distinct(a, b, c, d) == 4 && count(0, a, b-1, c-2, d-3) < 4 && !swapsTwoPairs
	},
	`<noOverlap><origins> $a $b </origins><lengths> $c 3 </lengths></noOverlap>`: func(a, b, c, _ int64) bool { return c == 0 || a+c <= b || b+3 <= a },
	`<noOverlap zeroIgnored="false"><origins> $a $b </origins><lengths> $c 3 </lengths></noOverlap>`: func(a, b, c, _ int64) bool {
		return a+c <= b || b+3 <= a
	},
	`<noOverlap><origins> ($a,$b)($c,$d) </origins><lengths> (2,1)(2,3) </lengths></noOverlap>`: func(a, b, c, d int64) bool {
		return a+2 <= c || c+2 <= a || b+1 <= d || d+3 <= b
	},
	`<cumulative><origins> $a $b </origins><lengths> 1 2 </lengths><ends> $c 3 </ends><heights> 1 1 </heights><condition> (lt,$d) </condition></cumulative>`: func(a, b, c, d int64) bool {
		return c == a+1 && b == 1 && 1+count(a, 1, 2) < d
	},
	`<cumulative><origins> $a $b </origins><lengths> 1 1 </lengths><heights> 1 2 </heights><condition> (in,{0,3}) </condition></cumulative>`: func(a, b, _, _ int64) bool {
		return a == b
	},
	`<binPacking><list> $a $b </list><sizes> 1 2 </sizes><condition> (ge,2) </condition></binPacking>`: func(a, b, _, _ int64) bool { return a == b },
	`<binPacking><list> $a $b </list><sizes> 1 2 </sizes><loads> $c $d 0 0 </loads></binPacking>`: func(a, b, c, d int64) bool {
		return max(a, b) <= 1 && d == a+2*b && c == 3-d
	},
	`<binPacking><list> $a $b </list><sizes> 1 2 </sizes><conditions startIndex="1"> (le,1)(eq,$c) </conditions></binPacking>`: func(a, b, c, _ int64) bool {
		return b != 1 && c == count(2, a, b, b)
	},
	`<knapsack><list> $a $b </list><weights> 2 3 </weights><condition> (le,7) </condition><profits> 1 2 </profits><condition> (ge,$c) </condition></knapsack>`: func(a, b, c, _ int64) bool {
		return 2*a+3*b <= 7 && a+2*b >= c
	},
	`<slide><list> m[][] </list><sum><list> %0 %1 %2 </list><condition> (eq,4) </condition></sum></slide>`: func(a, b, c, d int64) bool {
		return a+b+c == 4 && a == d
	},
	`<extension type="hybrid-1"><list> $a $b $c </list><supports> (≠1,1..2,*)(∁{0,2},≥3,{0,3}) </supports></extension>`: func(a, b, c, _ int64) bool {
		return a != 1 && (b == 1 || b == 2) || a%2 == 1 && b == 3 && c%3 == 0
	},
	`<extension type="hybrid-2"><list> $a $b $c </list><supports> (c1+1,*,﹤c0)(0,c0+c2,≠c1-2) </supports></extension>`: func(a, b, c, _ int64) bool {
		return a == b+1 && c < a || a == 0 && b == c
	},
	`<sum><list> $a $b </list><condition> (notin,2..4) </condition></sum>`: func(a, b, _, _ int64) bool { return a+b < 2 || a+b > 4 },
	`<group><sum><list> %0 %1 </list><condition> (%2,%3) </condition></sum><args> $a $b in 1..2 </args><args> $c $d gt 3 </args></group>`: func(a, b, c, d int64) bool {
		return (a+b == 1 || a+b == 2) && c+d > 3
	},
	`<regular><list> $a $b </list><transitions> (s,1..2,t)(t,{0,3},u) </transitions><start> s </start><final> u </final></regular>`: func(a, b, _, _ int64) bool {
		return a%3 != 0 && b%3 == 0
	},
	`<or><allDifferent> m[][] </allDifferent><allEqual> $a $b </allEqual></or>`: func(a, b, c, d int64) bool { return distinct(a, b, c, d) == 4 || a == b },
	`<xor><allDifferent> $a $b $c </allDifferent><intension> lt($c,$d) </intension></xor>`: func(a, b, c, d int64) bool {
		return distinct(a, b, c) == 3 != (c < d)
	},
	`<ifThenElse><allEqual> $a $b </allEqual><allDifferent> $b $c $d </allDifferent><intension> eq($c,1) </intension></ifThenElse>`: func(a, b, c, d int64) bool {
		return a == b && distinct(b, c, d) == 3 || a != b && c == 1
	},
	`<allDifferent reifiedBy="eq($d,1)"> $a $b $c </allDifferent>`:    func(a, b, c, d int64) bool { return distinct(a, b, c) == 3 == (d == 1) },
	`<allDifferent hreifiedFrom="eq($d,1)"> $a $b $c </allDifferent>`: func(a, b, c, d int64) bool { return distinct(a, b, c) == 3 || d != 1 },
	`<allDifferent hreifiedTo="eq($d,1)"> $a $b $c </allDifferent>`:   func(a, b, c, d int64) bool { return distinct(a, b, c) != 3 || d == 1 },
	`<allEqual><list> $a $b </list><list> $d $c </list></allEqual>`:   func(a, b, c, d int64) bool { return a == d && b == c },
	`<allDifferent><matrix> ($a,$b,$c) </matrix></allDifferent>`:      func(a, b, c, _ int64) bool { return distinct(a, b, c) == 3 },
	`<stretch><list> m[][] </list><values> 0 1 2 </values><widths> 2..3 1..1 2..2 </widths><patterns> (0,1)(1,0)(2,0) </patterns></stretch>`: func(a, b, c, d int64) bool {
		return slices.Contains([]int64{1, 1000, 1001, 2200}, 1000*a+100*b+10*c+d)
	},
	`<flow><list> $a $b $c </list><balance> 3 0 -3 </balance><arcs> (0,1)(1,2)(0,2) </arcs><weights> 1 1 3 </weights><condition> (le,7) </condition></flow>`: func(a, b, c, _ int64) bool {
		return a == b && a+c == 3 && c <= 1
	},
}

func TestCoreForms(t *testing.T) {
	everything := modeltest.Solutions(read(t, document(square, "")).Model)
	for text, holds := range coreForms {
		t.Run(text, func(t *testing.T) {
			want := slices.DeleteFunc(slices.Clone(everything), func(v model.Assignment) bool { return !holds(v[0], v[1], v[2], v[3]) })
			if len(want) == 0 || len(want) == len(everything) {
				t.Fatal("the case shows nothing")
			}
			modeltest.RequireSame(t, modeltest.Solutions(read(t, document(square, letters.Replace(text))).Model), want)
			rest := slices.DeleteFunc(slices.Clone(everything), func(v model.Assignment) bool { return holds(v[0], v[1], v[2], v[3]) })
			modeltest.RequireSame(t, modeltest.Solutions(read(t, document(square, "<not>"+letters.Replace(text)+"</not>")).Model), rest)
		})
	}
}

func TestObjectives(t *testing.T) {
	for text, want := range map[string]int64{
		`<minimize> $b </minimize>`:                                                          3,
		`<maximize> add($a,mul($b,2)) </maximize>`:                                           8,
		`<minimize type="product"> m[0][] </minimize>`:                                       6,
		`<maximize type="minimum"> m[][] </maximize>`:                                        1,
		`<minimize type="nValues"> m[][] </minimize>`:                                        3,
		`<minimize type="maximum"><list> m[0][] </list><coeffs> 5 1 </coeffs></minimize>`:    10,
		`<maximize type="sum"><list> $a eq($c,1) </list><coeffs> -2 $b </coeffs></maximize>`: -1,
	} {
		objective, maximize := read(t, optimising(square, letters.Replace(text))).Model.Objective()
		if got, _ := objective.Eval(model.Assignment{2, 3, 1, 2}); got != want || maximize != strings.HasPrefix(text, "<max") {
			t.Errorf("%s: got %d, want %d", text, got, want)
		}
	}
}

func TestObjectivesInOrder(t *testing.T) {
	for text, want := range map[string][]int64{
		`<minimize type="lex"> $b $a </minimize>`:                          {3, 2},
		`<minimize> $c </minimize><maximize type="sum"> m[][] </maximize>`: {1, 8},
	} {
		file := strings.Replace(optimising(square, letters.Replace(text)), "<objectives>", `<objectives combination="lexico">`, 1)
		var got []int64
		for _, objective := range read(t, file).Model.Objectives() {
			value, _ := objective.Term.Eval(model.Assignment{2, 3, 1, 2})
			got = append(got, value)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", text, got, want)
		}
	}
}

func TestAnnotationsBecomeHints(t *testing.T) {
	annotations := `<annotations><decision> y </decision><valHeuristic><static order="2 0"> x </static></valHeuristic></annotations></instance>`
	hints := read(t, strings.Replace(document(xy, ""), "</instance>", annotations, 1)).Model.Hints()
	var ranks []int64
	for x := range int64(3) {
		rank, _ := hints[0].Terms[0].Eval(model.Assignment{x, 0})
		ranks = append(ranks, rank)
	}
	if len(hints) != 2 || !slices.Equal(ranks, []int64{1, 2, 0}) {
		t.Errorf("got %v with ranks %v", hints, ranks)
	}
}
