package flat

import "math"

// A Dialect is what one solver reads beyond the standard built-ins. A global for which it has
// no format is decomposed, and so is one whose operands could make the meanings differ.
type Dialect struct {
	largest int64  // the greatest magnitude of an integer
	search  string // an annotation, given the outputs

	allDifferent        string // terms
	table               string // terms, cells
	circuit, subcircuit string // successors, from 0
	inverse             string // x and y, from 0
	regular             string // terms, states, symbols, transitions, start, final states
	cumulative          string // starts, lengths, heights, capacity
	rectangles          string // x, y, widths, heights
}

// The dialects. Package flatzinc reads the first two.
var (
	Standard = Dialect{largest: math.MaxInt64}
	Starfold = Dialect{
		largest:      math.MaxInt64,
		allDifferent: "fzn_all_different_int(%s)",
		table:        "starfold_table(%s,%s)",
		circuit:      "starfold_circuit(%s,0)",
		subcircuit:   "starfold_subcircuit(%s,0)",
		inverse:      "starfold_inverse(%s,%s,0,0)",
		regular:      "starfold_regular(%s,%d,1..%d,%s,%d,%s)",
		cumulative:   "fzn_cumulative(%s,%s,%s,%s)",
		rectangles:   "fzn_diffn(%s,%s,%s,%s)",
	}
	CPSAT = Dialect{
		largest:      math.MaxInt64 / 2,
		allDifferent: "fzn_all_different_int(%s)",
		table:        "ortools_table_int(%s,%s)",
		circuit:      "ortools_circuit(%s,0)",
		subcircuit:   "ortools_subcircuit(%s,0)",
		inverse:      "ortools_inverse(%s,%s,0,0)",
		regular:      "ortools_regular(%s,%d,%d,%s,%d,%s)",
		cumulative:   "fzn_cumulative(%s,%s,%s,%s)",
		rectangles:   "fzn_diffn(%s,%s,%s,%s)",
	}
	Gecode = Dialect{
		largest: math.MaxInt32 - 1,
		// Its default tries one value at a time, which never ends on a wide domain.
		search:       ":: int_search(%s,dom_w_deg,indomain_split,complete) ",
		allDifferent: "all_different_int(%s)",
		table:        "gecode_table_int(%s,%s)",
		circuit:      "gecode_circuit(0,%s)",
		inverse:      "inverse_offsets(%s,0,%s,0)",
		regular:      "gecode_regular(%s,%d,%d,%s,%d,%s)",
		cumulative:   "cumulatives(%s,%s,%s,%s)",
		rectangles:   "gecode_nooverlap(%[1]s,%[3]s,%[2]s,%[4]s)",
	}
)
