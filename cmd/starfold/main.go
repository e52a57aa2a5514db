// Command starfold solves finite-domain constraint problems.
package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"

	"github.com/starfold/starfold/internal/files/input"
)

// The exit statuses, apart from 0 for any answer.
const (
	exitBadInput = 1
	exitBadCall  = 2
)

// release is set by the release build.
var release string

// version falls back on what the go command knows of the commit.
func version() string {
	if info, ok := debug.ReadBuildInfo(); release == "" && ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version[1:]
	}
	return cmp.Or(release, "0.0.0-devel")
}

func main() { os.Exit(run()) }

func run() int {
	root := &cobra.Command{
		Use:     "starfold",
		Short:   "Solve constraint problems by substituting functional variables away",
		Version: version(),
		Example: "  starfold solve model.xml\n  starfold explain model.mzn data.dzn\n  starfold inspect model.fzn --html graph.html\n" +
			"  starfold reduce model.fzn -o small.fzn --map model.map\n  starfold minizinc install",
		SilenceErrors: true,
		SilenceUsage:  true,
		RunE: func(*cobra.Command, []string) error {
			return errors.New("name a command, such as solve")
		},
	}
	root.AddCommand(solveCommand(), explainCommand(), checkCommand(), inspectCommand(), reduceCommand(), extendCommand(), splitCommand(), mergeCommand(), generateCommand(), minizincCommand())
	root.SetArgs(asSolveCommand(root, os.Args[1:]))
	command, err := root.ExecuteContextC(context.Background())
	if err == nil {
		return 0
	}
	fmt.Fprintln(os.Stderr, "starfold:", printable(err.Error()))
	if e, ok := errors.AsType[*input.Error](err); ok && strings.HasSuffix(e.File, ".mzn") {
		fmt.Fprintln(os.Stderr, "MiniZinc has to flatten a model first. Run 'starfold minizinc install', then\n"+
			"'minizinc --solver starfold MODEL' to solve it, or add -c to get its .fzn file.")
	}
	if _, ok := errors.AsType[inputError](err); ok {
		return exitBadInput
	}
	fmt.Fprintf(os.Stderr, "Run '%s --help' for usage.\n", command.CommandPath())
	return exitBadCall
}

// An inputError is the fault of a file. Every other error is a wrong call.
type inputError struct{ error }

func (e inputError) Unwrap() error { return e.error }

// blameInput marks err, if there is one, as the fault of a file.
func blameInput(err error) error {
	if err == nil {
		return nil
	}
	return inputError{err}
}
