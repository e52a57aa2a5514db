package main

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"os/signal"

	"github.com/spf13/cobra"
	"github.com/starfold/starfold/flatzinc"
	"github.com/starfold/starfold/internal/restate/mapfile"
	"github.com/starfold/starfold/xcsp3"
)

func extendCommand() *cobra.Command {
	var mapPath string
	command := &cobra.Command{
		Use:     "extend --map MAP [SOLVER_OUTPUT]",
		Short:   "Turn a solver's output for a reduced instance into that for the original",
		Example: "  fzn-gecode -a small.fzn | starfold extend --map model.map",
		Args:    cobra.MaximumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			path := append(args, "-")[0]
			if mapPath == "" || mapPath == "-" && path == "-" {
				return errors.New("extend needs the file that reduce wrote: --map MAP")
			}
			return blameInput(extend(command.Context(), mapPath, path, command.OutOrStdout()))
		},
	}
	command.Flags().StringVar(&mapPath, "map", "", "the `file` that reduce wrote")
	return command
}

func extend(ctx context.Context, mapPath, path string, out io.Writer) error {
	// Ctrl-C reaches a whole pipeline, and the solver has yet to print its best solution.
	if info, err := os.Stdin.Stat(); path == "-" && err == nil && info.Mode()&os.ModeNamedPipe != 0 {
		interrupted, stop := signal.NotifyContext(ctx, os.Interrupt)
		defer stop()
		context.AfterFunc(interrupted, stop)
	}
	mapFile, err := open(mapPath)
	if err != nil {
		return err
	}
	defer mapFile.Close()
	var text bytes.Buffer
	m, err := mapfile.Read(ctx, displayName(mapPath), io.TeeReader(mapFile, &text), mapfile.FlatZinc, mapfile.XCSP3)
	if err != nil {
		return err
	}
	file, err := open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	if m.Language == mapfile.FlatZinc {
		return flatzinc.Extend(ctx, displayName(mapPath), &text, displayName(path), file, out)
	}
	return xcsp3.Extend(ctx, displayName(mapPath), &text, displayName(path), file, out)
}
