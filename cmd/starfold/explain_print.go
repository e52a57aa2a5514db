package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/model"
)

// An explanation is all that explain knows when it ends.
type explanation struct {
	file     string
	status   starfold.Status
	conflict []culprit
	minimal  bool
	compiler *culprit // where MiniZinc itself saw that there is no solution
	stopped  string
	reason   string // why a run that was not stopped lacks an answer, or a minimal one
}

type culprit struct {
	File string `json:"file,omitempty"`
	Line int    `json:"line"`
	Name string `json:"name"`
	Text string `json:"text"`
}

func culpritAt(o model.Origin) culprit { return culprit{Line: o.Line, Name: o.Name, Text: o.Text} }

func (e *explanation) writeJSON(out io.Writer) error {
	result := struct {
		Status   string    `json:"status"`
		Conflict []culprit `json:"conflict,omitzero"`
		Minimal  *bool     `json:"minimal,omitempty"`
		Compiler *culprit  `json:"compiler,omitempty"`
		Stopped  string    `json:"stopped,omitempty"`
		Reason   string    `json:"reason,omitempty"`
	}{Status: e.status.String(), Compiler: e.compiler, Stopped: e.stopped, Reason: e.reason}
	if e.status == starfold.Unsatisfiable {
		result.Conflict, result.Minimal = append([]culprit{}, e.conflict...), &e.minimal
	}
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(result)
}

func (e *explanation) writeText(out io.Writer) error {
	var text strings.Builder
	why := e.reason
	if e.stopped != "" {
		why = "stopped by " + e.stopped
	}
	switch e.status {
	case starfold.Unknown:
		fmt.Fprintf(&text, "It is not known whether %s has a solution: %s.\n", e.file, why)
	case starfold.Unsatisfiable:
		e.describeConflict(&text, why)
	default:
		fmt.Fprintf(&text, "%s has a solution, so there is no conflict to explain.\n", e.file)
	}
	_, err := io.WriteString(out, printable(text.String()))
	return err
}

func (e *explanation) describeConflict(text io.Writer, why string) {
	fmt.Fprintf(text, "%s has no solution.", e.file)
	if len(e.conflict) == 1 {
		fmt.Fprint(text, " This cannot hold within the declared domains:")
	} else if len(e.conflict) > 1 {
		fmt.Fprintf(text, " These %d constraints cannot hold together:", len(e.conflict))
	}
	fmt.Fprint(text, "\n\n")
	for _, c := range e.conflict {
		fmt.Fprintf(text, "%s:%d: %s\n    %s\n", cmp.Or(c.File, e.file), c.Line, c.Name, c.Text)
	}
	if c := e.compiler; c != nil {
		fmt.Fprintf(text, "\nMiniZinc itself finds an %s at %s:%d.\n", c.Name, cmp.Or(c.File, e.file), c.Line)
	}
	if !e.minimal {
		fmt.Fprintf(text, "\nThis set may not be minimal: %s.\n", why)
	} else if len(e.conflict) > 1 {
		fmt.Fprintln(text, "\nWithout any one of them, the others have a solution.")
	}
}
