package decimal

import (
	"math/big"
	"testing"
)

func TestParseUndoesNoiseAndNothingElse(t *testing.T) {
	for text, want := range map[string]string{
		"0.75": "3/4", "-0.0": "0", "1e-3": "1/1000", "2.5E+2": "250", "7": "7", "1e-999999999": "0",
		"0.30000000000000004": "3/10", "66.71999999999999": "1668/25",
		"0.3333333333333333": "1/3", "-14.28571428571429": "-100/7", "1.157407407407407e-05": "1/86400",
		"0.333333333333": "333333333333/1000000000000", "1.0000000000001": "10000000000001/10000000000000",
		"1.414213562373095": "282842712474619/200000000000000", "1234567890123456.0": "1234567890123456",
	} {
		if got, ok := Parse(text); !ok || got.RatString() != want {
			t.Errorf("%s: got %v, want %s", text, got, want)
		}
	}
	for _, text := range []string{"1e999", "infinity", "nan", "1.5x", ""} {
		if got, ok := Parse(text); ok {
			t.Errorf("%q is read as %v", text, got)
		}
	}
}

func TestUnitsUndoFormat(t *testing.T) {
	for _, unit := range []*big.Rat{big.NewRat(1, 100), big.NewRat(1, 3), big.NewRat(5, 1)} {
		for _, n := range []int64{0, 1, -7, 1388, 1 << 40} {
			text := Format(Times(n, unit))
			if got, ok := Units(text, unit); !ok || got != n {
				t.Errorf("%d times %v: %s is read as %d", n, unit, text, got)
			}
		}
		if _, ok := Units("0.505", unit); ok {
			t.Errorf("0.505 is taken for a multiple of %v", unit)
		}
	}
}
