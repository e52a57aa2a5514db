package simplify

import "slices"

// Combine adds up like terms in place, and drops those that cancel. The rest keep their order.
// Split gives a term's atom and its coefficient. The caller sees to it that the sums fit.
func Combine[T any, Atom comparable](terms []T, split func(*T) (Atom, *int64)) []T {
	const mostScanned = 16 // Beyond this, a map finds an atom faster than a scan does.
	var few [mostScanned]Atom
	var places map[Atom]int
	if len(terms) > mostScanned {
		places = make(map[Atom]int, len(terms))
	}
	distinct := 0
	for i := range terms {
		atom, coefficient := split(&terms[i])
		place := places[atom] - 1
		if places == nil {
			place = slices.Index(few[:distinct], atom)
		}
		switch {
		case place >= 0:
			_, total := split(&terms[place])
			*total += *coefficient
			continue
		case places == nil:
			few[distinct] = atom
		default:
			places[atom] = distinct + 1
		}
		terms[distinct] = terms[i]
		distinct++
	}
	kept := terms[:0]
	for i := range distinct {
		if _, coefficient := split(&terms[i]); *coefficient != 0 {
			kept = append(kept, terms[i])
		}
	}
	return kept
}
