package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/flatzinc"
	"github.com/starfold/starfold/xcsp3"
)

type explainFlags struct {
	timeLimit         duration
	json, noEliminate bool
	assignments       []string
}

func explainCommand() *cobra.Command {
	var flags explainFlags
	command := &cobra.Command{
		Use:   "explain FILE [DATA...]",
		Short: "Say why an instance has no solution",
		Long: "Print a minimal set of constraints that cannot hold together within the declared domains.\n" +
			"FILE is XCSP3, FlatZinc, or a MiniZinc model with its data. Ctrl-C prints the smallest set so far.",
		Example: "  starfold explain model.xml\n  starfold explain model.mzn data.dzn --json --time-limit 10s",
		RunE: func(command *cobra.Command, args []string) error {
			if !slices.ContainsFunc(args, isMiniZinc) && (len(args) != 1 || flags.assignments != nil) {
				return errors.New("explain takes one FILE, and data only with a .mzn model")
			}
			return blameInput(explain(command.Context(), args, &flags))
		},
	}
	set := command.Flags()
	set.Var(&flags.timeLimit, "time-limit", "stop after this long, such as 10s or 2m, and print the smallest set so far")
	set.BoolVar(&flags.json, "json", false, "print JSON")
	set.BoolVar(&flags.noEliminate, "no-eliminate", false, "keep the functional variables")
	set.StringArrayVarP(&flags.assignments, "define", "D", nil, "give a MiniZinc model this `data`, such as n=8")
	return command
}

func isMiniZinc(path string) bool { return filepath.Ext(path) == ".mzn" }

// An explainer finds conflicts, and shows how far it has got.
type explainer struct {
	options []starfold.Option
	screen  *screen
}

func explain(ctx context.Context, paths []string, flags *explainFlags) error {
	ctx, stop := stoppable(ctx, flags.timeLimit)
	defer stop()
	e := explainer{screen: newScreen(time.Now(), false)}
	if flags.noEliminate {
		e.options = append(e.options, starfold.WithElimination(starfold.NoElimination))
	}
	var found explanation
	var err error
	if i := slices.IndexFunc(paths, isMiniZinc); i >= 0 {
		found, err = e.explainMiniZinc(ctx, paths, flags.assignments)
		found.file = paths[i]
	} else {
		found, err = e.explainFile(ctx, paths[0])
		found.file = displayName(paths[0])
	}
	e.screen.close()
	if found.stopped = whyStopped(err); err != nil && found.stopped == "" {
		return err
	}
	if flags.json {
		return found.writeJSON(os.Stdout)
	}
	return found.writeText(os.Stdout)
}

func (e explainer) explainFile(ctx context.Context, path string) (explanation, error) {
	p, err := unlessCancelled(ctx, func() (*statements, error) { return readStatements(ctx, path) })
	if err != nil {
		return explanation{}, err
	}
	e.screen.setPhase("looking for a conflict")
	found, err := e.explainStatements(ctx, p)
	if err != nil {
		err = fmt.Errorf("%s: %w", displayName(path), err)
	}
	return found, err
}

func readStatements(ctx context.Context, path string) (*statements, error) {
	file, err := openInstance(ctx, path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	if file.isFlatZinc {
		in, err := flatzinc.ReadLabelled(ctx, displayName(path), file.text)
		if err != nil {
			return nil, err
		}
		return flatZincStatements(in), nil
	}
	in, err := xcsp3.ReadLabelled(ctx, displayName(path), file.text)
	if err != nil {
		return nil, err
	}
	return modelStatements(in.Model), nil
}
