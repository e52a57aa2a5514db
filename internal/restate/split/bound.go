package split

import (
	"fmt"
	"path/filepath"
)

// A boundFact says that no solution of one part beats a value. That holds whatever becomes of
// the solutions of other parts, and in every later run.
type boundFact struct {
	Bound *int64 `json:"bound"`
}

func (m *Manifest) boundPath(number int) string {
	return filepath.Join(m.folder, "bounds", fmt.Sprintf("part-%d.json", number))
}

// ShareBound records that no solution of a part beats a value.
func (m *Manifest) ShareBound(number int, bound int64) error {
	return writeSealed(m.boundPath(number), m.Parts[number-1], boundFact{&bound})
}

// SharedBound returns what a part has recorded, or nil if that is missing, damaged or foreign.
func (m *Manifest) SharedBound(number int) *int64 {
	fact, isIntact := readSealed[boundFact](m.boundPath(number), m.Parts[number-1])
	if !isIntact {
		return nil
	}
	return fact.Bound
}
