package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"path/filepath"

	"github.com/spf13/cobra"
	"github.com/starfold/starfold/internal/files/output"
	"github.com/starfold/starfold/internal/presolve/inspect"
	"github.com/starfold/starfold/model"
)

type inspectFlags struct {
	json, all bool
	htmlPath  string
}

func inspectCommand() *cobra.Command {
	var flags inspectFlags
	command := &cobra.Command{
		Use:     "inspect FILE",
		Short:   "Show which variables are functions of which, and what is left without them",
		Example: "  starfold inspect examples/radio-links.xml --html graph.html",
		Args:    operands("FILE"),
		RunE: func(command *cobra.Command, args []string) error {
			if command.Flags().Changed("html") {
				if flags.htmlPath == "" || flags.htmlPath == "-" {
					return errors.New("--html needs a file to write")
				}
				if err := requireDistinct(args[0], flags.htmlPath); err != nil {
					return err
				}
			}
			return blameInput(inspectFile(command.Context(), args[0], flags, command.OutOrStdout()))
		},
	}
	command.Flags().BoolVar(&flags.json, "json", false, "print JSON, with every variable")
	command.Flags().BoolVar(&flags.all, "all", false, "do not cut long lists short")
	command.Flags().StringVar(&flags.htmlPath, "html", "", "also draw the constraint graph into this `file`")
	return command
}

func inspectFile(ctx context.Context, path string, flags inspectFlags, out io.Writer) error {
	in, err := readInstance(ctx, path)
	if err != nil {
		return err
	}
	var names []string
	symbol := func(model.Var, int64) (string, bool) { return "", false }
	if in.isFlatZinc {
		names = in.flatzinc.Names()
	} else {
		symbol = in.xcsp3.Symbol
	}
	m := in.Model
	if problem := in.asWritten(ctx); problem != nil {
		if box := problem.FirstBox(); box.IsEmpty() {
			m = box.Certain()
			warn("the report leaves out the constraints on variables without bounds, such as " + names[in.flatzinc.Unbounded[0].Index()])
		} else {
			warn("the report assumes bounds for variables that have none, such as " + names[in.flatzinc.Unbounded[0].Index()])
		}
	}
	report, err := inspect.Model(ctx, m, names, symbol)
	if err != nil {
		return fmt.Errorf("%s: %w", displayName(path), err)
	}
	if flags.htmlPath != "" {
		write := func(w io.Writer) error { return report.WriteHTML(w, filepath.Base(displayName(path))) }
		if err := output.WriteFiles(output.File{Path: flags.htmlPath, Write: write}); err != nil {
			return err
		}
	}
	if flags.json {
		return json.NewEncoder(out).Encode(report)
	}
	mostLines := 25
	if flags.all {
		mostLines = math.MaxInt
	}
	_, err = io.WriteString(out, printable(report.Text(mostLines)))
	return err
}
