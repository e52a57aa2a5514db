package flat

import (
	"fmt"
	"strings"

	"github.com/starfold/starfold/model"
)

// Printed is what a solver made of a file from [Text].
type Printed struct {
	Solutions []model.Assignment
	// Exhausted means that the solver claims there are no more solutions, or no better ones.
	Exhausted bool
}

// ReadOutput reads a solver's output for m. It drops a last solution that was cut short.
func ReadOutput(m *model.Model, output string) (Printed, error) {
	var printed Printed
	values := map[int]int64{}
	for line := range strings.Lines(output) {
		var index int
		var value int64
		switch line = strings.TrimSpace(line); line {
		case "==========", "=====UNSATISFIABLE=====":
			printed.Exhausted = true
		case "=====MODEL INVALID=====", "=====ERROR=====":
			return printed, fmt.Errorf("the solver printed %s", line)
		case "----------":
			solution := make(model.Assignment, m.NumVars())
			for i := range solution {
				v, given := values[i]
				if !given {
					return printed, fmt.Errorf("a solution lacks %s", outputName(i))
				}
				solution[i] = v
			}
			printed.Solutions = append(printed.Solutions, solution)
			clear(values)
		default:
			if _, err := fmt.Sscanf(line, "x%d = %d;", &index, &value); err == nil {
				values[index] = value
			}
		}
	}
	return printed, nil
}
