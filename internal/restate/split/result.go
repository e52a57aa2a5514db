package split

import (
	"context"
	"encoding/json"
	"errors"
	"io/fs"
	"math/big"
	"os"
	"strings"

	"github.com/starfold/starfold/internal/files/input"
)

// StoppedByAnotherPart is why a part stops that cannot improve on a shared solution.
const StoppedByAnotherPart = "another part"

// A Result is what `starfold solve --json` printed for a part.
type Result struct {
	Status    string                     `json:"status"`
	Objective *int64                     `json:"objective"`
	Bound     *int64                     `json:"bound"`
	Cutoff    *int64                     `json:"cutoff"`
	Solution  map[string]json.RawMessage `json:"solution"`
	Count     *big.Int                   `json:"count"`
	Stopped   string                     `json:"stopped"`
	Reason    string                     `json:"reason"`
	Checksum  string                     `json:"checksum"`
	Stats     struct {
		Failures  int64   `json:"failures"`
		Solutions int64   `json:"solutions"`
		Seconds   float64 `json:"seconds"`
	} `json:"stats"`
}

// Result reads that of a part. With an error that says why the part is not settled, it
// may still return a result that has a solution.
func (m *Manifest) Result(ctx context.Context, number int, counts bool) (*Result, error) {
	file, err := os.Open(m.PartPath(number, "result"))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, errors.New("missing")
	} else if err != nil {
		return nil, err
	}
	defer file.Close()
	last := ""
	for line, err := range input.Lines(ctx, file) {
		if err != nil {
			return nil, err
		} else if strings.TrimSpace(line) != "" {
			last = line
		}
	}
	r := &Result{}
	err = json.Unmarshal([]byte(last), r)
	hasSolution := r.Status == "SAT" || r.Status == "OPT" || r.Status == "UNBOUNDED"
	switch delete(r.Solution, m.Selector); {
	case err != nil || r.Status == "" || hasSolution != (r.Solution != nil) || r.Count != nil && (r.Count.Sign() < 0 || r.Count.Sign() > 0 != hasSolution):
		return nil, errors.New("cut off or damaged")
	case r.Stopped != "" && r.Checksum == "":
		return nil, errors.New("stopped early")
	case r.Checksum != m.Parts[number-1]:
		return nil, errors.New("from another part or split")
	case r.Status == "UNBOUNDED":
		return r, errors.New("unbounded, so no solution is the best")
	case r.Reason != "" && (!hasSolution || counts || r.Objective != nil):
		return r, errors.New("not settled for want of bounds on its variables")
	case r.Stopped == StoppedByAnotherPart && !counts:
		return r, errors.New("stopped for a solution that is no longer there")
	case r.Stopped == "gap":
		return r, errors.New("stopped within a gap")
	case r.Stopped != "" || !hasSolution && r.Status != "UNSAT":
		return r, errors.New("stopped early")
	case counts && hasSolution && r.Count == nil:
		return r, errors.New("not counted")
	case !counts && r.Status == "SAT" && r.Objective != nil:
		return r, errors.New("not proved optimal")
	}
	return r, nil
}
