// Package decimal reads and writes the floats of a file as exact fractions.
package decimal

import (
	"math"
	"math/big"
	"strconv"
	"strings"
)

const (
	// typedDigits is the most that a literal is taken to have when no program computed it.
	typedDigits = 12
	// noise is the relative error that a few operations on doubles leave.
	noise = 0x1p-48
)

// Parse returns what a literal stands for. A compiler that has computed in doubles writes
// 0.30000000000000004 for 0.3 and 0.3333333333333333 for a third, so a long literal is taken
// for the short decimal or simple fraction within its noise, if there is one.
func Parse(text string) (value *big.Rat, ok bool) {
	double, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsInf(double, 0) || math.IsNaN(double) {
		return nil, false
	}
	// Through the double, as a huge exponent in the text would take huge memory.
	value, _ = new(big.Rat).SetString(strconv.FormatFloat(double, 'e', -1, 64))
	if !IsComputed(text) {
		return value, true
	}
	short, _ := new(big.Rat).SetString(strconv.FormatFloat(double, 'e', typedDigits-1, 64))
	for _, simpler := range [...]*big.Rat{short, simpleFraction(double)} {
		if near, _ := simpler.Float64(); math.Abs(near-double) <= noise*math.Abs(double) {
			return simpler, true
		}
	}
	return value, true
}

// IsComputed reports whether a literal has more digits than people type.
func IsComputed(text string) bool {
	mantissa, _, _ := strings.Cut(strings.ToLower(text), "e")
	return len(strings.Trim(strings.Replace(mantissa, ".", "", 1), "+-0")) > typedDigits
}

// simpleFraction returns the last convergent of x's continued fraction that is too simple to
// come within the noise by chance.
func simpleFraction(x float64) *big.Rat {
	const chance, greatestDenominator = 1e-3, 1 << 20
	limit := min(math.Sqrt(chance/noise/math.Abs(x)), greatestDenominator)
	p, q, lastP, lastQ := 1.0, 0.0, 0.0, 1.0
	for rest := math.Abs(x); ; rest = 1 / (rest - math.Floor(rest)) {
		whole := math.Floor(rest)
		if whole*q+lastQ > limit {
			return big.NewRat(int64(math.Copysign(p, x)), max(int64(q), 1))
		}
		p, q, lastP, lastQ = whole*p+lastP, whole*q+lastQ, p, q
	}
}

// Format writes a value in full if its digits end, and otherwise the nearest double.
func Format(value *big.Rat) string {
	if digits, ends := value.FloatPrec(); ends {
		return value.FloatString(max(digits, 1))
	}
	double, _ := value.Float64()
	return FormatDouble(double)
}

// FormatDouble writes a literal that is a float in both FlatZinc and JSON.
func FormatDouble(value float64) string {
	text := strconv.FormatFloat(value, 'g', -1, 64)
	if !strings.ContainsAny(text, ".e") {
		text += ".0"
	}
	return text
}

// Times returns a number of units.
func Times(n int64, unit *big.Rat) *big.Rat { return new(big.Rat).Mul(big.NewRat(n, 1), unit) }

// Units undoes [Format] of [Times]. It fails for a literal that is no whole number of units.
func Units(text string, unit *big.Rat) (n int64, ok bool) {
	double, err := strconv.ParseFloat(text, 64)
	if err != nil || double == 0 {
		return 0, err == nil
	}
	value, ok := new(big.Rat).SetString(text)
	if !ok {
		return 0, false
	}
	nearest := Floor(value.Add(value.Quo(value, unit), big.NewRat(1, 2)))
	near, _ := Times(nearest.Int64(), unit).Float64()
	return nearest.Int64(), nearest.IsInt64() && math.Abs(near-double) <= noise*math.Abs(double)
}

// Floor returns the greatest integer that is not above a value.
func Floor(value *big.Rat) *big.Int { return new(big.Int).Div(value.Num(), value.Denom()) }

// CommonUnit returns the greatest number of which both are whole multiples, or 0 for two zeros.
func CommonUnit(a, b *big.Rat) *big.Rat {
	var left, right, unit, below big.Int
	unit.GCD(nil, nil, left.Mul(a.Num(), b.Denom()), right.Mul(b.Num(), a.Denom()))
	return new(big.Rat).SetFrac(&unit, below.Mul(a.Denom(), b.Denom()))
}
