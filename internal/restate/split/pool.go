package split

import (
	"encoding/json"
	"fmt"
	"iter"
	"os"
	"path/filepath"
	"slices"
)

// A Solution is one of the whole problem. Without an objective, that counts as 0.
type Solution struct {
	Objective int64                      `json:"objective"`
	Values    map[string]json.RawMessage `json:"solution"`
}

// A Pool is the folder of the best solutions. Each file is named after its objective, so
// one listing finds the best of any number of parts, and writers need no lock: none can
// replace a solution by a worse one.
type Pool struct {
	manifest *Manifest
	maximize bool
}

const (
	solutionName = "objective_%d.json"
	// sparesKept is how many beaten solutions stay, in case the best is damaged. More make
	// each listing longer.
	sparesKept = 7
)

// Pool returns that of the folder.
func (m *Manifest) Pool(maximize bool) Pool { return Pool{m, maximize} }

func (p Pool) folder() string { return filepath.Join(p.manifest.folder, "solutions") }

// Path returns that of the solution with an objective.
func (p Pool) Path(objective int64) string {
	return filepath.Join(p.folder(), fmt.Sprintf(solutionName, objective))
}

func (p Pool) beats(a, b int64) bool { return a != b && (a > b) == p.maximize }

// objectives returns those that the names claim, the best first.
func (p Pool) objectives() (claimed []int64) {
	entries, _ := os.ReadDir(p.folder()) // What cannot be listed is not relied on.
	for _, entry := range entries {
		var objective int64
		_, err := fmt.Sscanf(entry.Name(), solutionName, &objective)
		if err == nil && entry.Name() == fmt.Sprintf(solutionName, objective) {
			claimed = append(claimed, objective)
		}
	}
	slices.Sort(claimed)
	if p.maximize {
		slices.Reverse(claimed)
	}
	return claimed
}

// Beating ranges over the intact solutions that beat an objective, or all for nil, the best first.
func (p Pool) Beating(limit *int64) iter.Seq[Solution] {
	return func(yield func(Solution) bool) {
		for _, objective := range p.objectives() {
			if limit != nil && !p.beats(objective, *limit) {
				return
			}
			s, isIntact := readSealed[Solution](p.Path(objective), p.manifest.Whole)
			if isIntact && s.Objective == objective && !yield(s) {
				return
			}
		}
	}
}

// Add takes a checked solution of a part, as a JSON object, and then removes most that it beats.
func (p Pool) Add(objective int64, values []byte) error {
	s := Solution{Objective: objective}
	err := json.Unmarshal(values, &s.Values)
	if err != nil {
		return err
	}
	delete(s.Values, p.manifest.Selector)
	err = writeSealed(p.Path(objective), p.manifest.Whole, s)
	if err != nil {
		return err
	}
	beaten := slices.DeleteFunc(p.objectives(), func(other int64) bool { return !p.beats(objective, other) })
	for _, other := range beaten[min(sparesKept, len(beaten)):] {
		_ = os.Remove(p.Path(other)) // Another part may have been first.
	}
	return nil
}
