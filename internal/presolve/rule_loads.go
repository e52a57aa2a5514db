package presolve

import (
	"math/big"
	"slices"

	"github.com/starfold/starfold/model"
)

// loads keeps the load of a bin to the totals that its items can make. With a few large items
// those are few, and so are the values of any cost that depends on the load.
type loads struct{ *problem }

func (r loads) absorb(e entry) bool {
	g, _ := e.constraint.(model.Global)
	if g.Kind != model.KindBinPacking {
		return false
	}
	totals, packed, isListed := r.totalsOf(g.Lists[0], g.Lists[1])
	for bin, least := range g.Lists[2] {
		if v, isVar := least.(model.Var); isListed && isVar && model.Expr(v) == g.Lists[3][bin] {
			values := slices.Clone(totals)
			for i := range values {
				values[i] += packed[int64(bin)]
			}
			r.restrict(v, model.Values(values...))
		}
	}
	return false
}

// totalsOf lists what the open items can add up to, and gives what each bin has of the others.
func (r loads) totalsOf(bins, sizes []model.Expr) (totals []int64, packed map[int64]int64, isListed bool) {
	var shifted big.Int
	reached, room, packed := big.NewInt(1), r.vars.Thresholds.ListedValues, map[int64]int64{}
	for i, bin := range bins {
		size, _ := sizes[i].Eval(nil)
		if room -= size; size < 0 || room < 0 {
			return nil, nil, false
		}
		if number, isFixed := bin.(model.Const); isFixed {
			packed[int64(number)] += size
		} else {
			reached.Or(reached, shifted.Lsh(reached, uint(size)))
		}
	}
	for total := range reached.BitLen() {
		if reached.Bit(total) == 1 {
			totals = append(totals, int64(total))
		}
	}
	return totals, packed, true
}
