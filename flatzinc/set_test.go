package flatzinc_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// members lists a set that is given as bits.
func members(set int) (values []int64) {
	for value := range 5 {
		if set>>value&1 == 1 {
			values = append(values, int64(value))
		}
	}
	return values
}

func TestSetBuiltins(t *testing.T) {
	const declarations = "var set of {0,1,3}: s :: output_var; var set of 1..3: t :: output_var; var set of {1,4}: u :: output_var; var 0..3: x :: output_var; var bool: b :: output_var;"
	text := func(set int) string {
		return "{" + strings.ReplaceAll(strings.Trim(fmt.Sprint(members(set)), "[]"), " ", ", ") + "}"
	}
	for call, holds := range map[string]func(s, t, u, x int) bool{
		"set_in(x,s":                           func(s, _, _, x int) bool { return s>>x&1 == 1 },
		"set_in(2,t":                           func(_, t, _, _ int) bool { return t&4 != 0 },
		"set_card(s,x":                         func(s, _, _, x int) bool { return len(members(s)) == x },
		"set_eq(s,t":                           func(s, t, _, _ int) bool { return s == t },
		"set_ne(s,{1}":                         func(s, _, _, _ int) bool { return s != 2 },
		"set_subset(s,t":                       func(s, t, _, _ int) bool { return s&^t == 0 },
		"set_superset(1..2,t":                  func(_, t, _, _ int) bool { return t < 8 },
		"set_le(s,t":                           func(s, t, _, _ int) bool { return slices.Compare(members(s), members(t)) <= 0 },
		"set_lt(t,u":                           func(_, t, u, _ int) bool { return slices.Compare(members(t), members(u)) < 0 },
		"set_union(s,u,t":                      func(s, t, u, _ int) bool { return s|u == t },
		"set_intersect(s,t,u":                  func(s, t, u, _ int) bool { return s&t == u },
		"set_diff(s,t,u":                       func(s, t, u, _ int) bool { return s&^t == u },
		"set_symdiff(s,t,u":                    func(s, t, u, _ int) bool { return s^t == u },
		"array_set_element(x,[{},{1,3}],s":     func(s, _, _, x int) bool { return x == 1 && s == 0 || x == 2 && s == 10 },
		"array_var_set_element(x,[t,u,0..1],s": func(s, t, u, x int) bool { return x > 0 && s == []int{t, u, 3}[x-1] },
	} {
		var want []string
		for bits := range 1 << 10 {
			s, t, u, x := bits&3|bits&4<<1, bits>>3&7<<1, bits>>6&1<<1|bits>>7&1<<4, bits>>8
			want = append(want, fmt.Sprintf("s = %s;\nt = %s;\nu = %s;\nx = %d;\nb = %t;\n", text(s), text(t), text(u), x, holds(s, t, u, x)))
		}
		name, args, _ := strings.Cut(call, "(")
		output, _ := printAll(t, declarations+"constraint "+name+"_reif("+args+",b); solve satisfy;")
		if slices.Sort(want); !slices.Equal(sortedBlocks(output)[1:], want) {
			t.Errorf("%s is wrong when reified", call)
		}
		output, _ = printAll(t, declarations+"constraint "+call+"); constraint bool_eq(b,true); solve satisfy;")
		if !slices.Equal(sortedBlocks(output)[1:], slices.DeleteFunc(want, func(block string) bool { return strings.Contains(block, "false") })) {
			t.Errorf("%s is wrong", call)
		}
	}
}

func TestArraysOfSetsPrintAndReadBack(t *testing.T) {
	const text = "var set of 1..3: s; array [1..2] of var set of 2..5: a :: output_array([0..1]) = [s,{5}]; constraint set_card(s,1); solve satisfy;"
	output, _ := printAll(t, text)
	if !slices.Equal(sortedBlocks(output)[1:], []string{"a = array1d(0..1, [{2}, {5}]);\n", "a = array1d(0..1, [{3}, {5}]);\n"}) {
		t.Errorf("got %s", output)
	}
	requireReadBack(t, text, output+"a = [2..2, 5..5];\n")
}
