package main

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/starfold/starfold"
)

// A cache is a folder with the runs that ended, so that hours of them can be stopped and taken
// up again. Without a name it keeps nothing.
type cache string

const outcomeFormat = "%g failures, %g seconds, status %d\n"

func (c cache) load(name string) (o outcome, exists bool) {
	if c == "" {
		return o, false
	}
	text, err := os.ReadFile(filepath.Join(string(c), name))
	if err == nil {
		_, err = fmt.Sscanf(string(text), outcomeFormat, &o.failures, &o.seconds, &o.status)
	}
	return o, err == nil
}

func (c cache) save(name string, o outcome) error {
	if c == "" || o.status == starfold.Unknown {
		return nil
	}
	if err := os.MkdirAll(string(c), 0o755); err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(string(c), name), fmt.Appendf(nil, outcomeFormat, o.failures, o.seconds, o.status), 0o644)
}
