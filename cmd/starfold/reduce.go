package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"
	"github.com/starfold/starfold/flatzinc"
	"github.com/starfold/starfold/internal/files/output"
	"github.com/starfold/starfold/xcsp3"
)

func reduceCommand() *cobra.Command {
	var outPath, mapPath string
	command := &cobra.Command{
		Use:   "reduce FILE -o OUT --map MAP",
		Short: "Write a smaller instance for another solver",
		Long: "Substitute functional variables away, and write the rest in the format of FILE.\n" +
			"With the map, extend turns a solver's output for OUT into that for FILE.",
		Example: "  starfold reduce model.fzn -o small.fzn --map model.map\n  fzn-gecode -a small.fzn | starfold extend --map model.map",
		Args:    operands("FILE"),
		RunE: func(command *cobra.Command, args []string) error {
			if outPath == "" || mapPath == "" || outPath == "-" || mapPath == "-" {
				return errors.New("reduce needs two files to write: -o OUT --map MAP")
			}
			if err := requireDistinct(args[0], outPath, mapPath); err != nil {
				return err
			}
			return blameInput(reduce(command.Context(), args[0], outPath, mapPath, command.ErrOrStderr()))
		},
	}
	command.Flags().StringVarP(&outPath, "output", "o", "", "the `file` for the smaller instance")
	command.Flags().StringVar(&mapPath, "map", "", "the `file` for the way back")
	return command
}

func reduce(ctx context.Context, path, outPath, mapPath string, out io.Writer) error {
	file, err := openInstance(ctx, path)
	if err != nil {
		return err
	}
	defer file.Close()
	reduceFile := xcsp3.Reduce
	if file.isFlatZinc {
		reduceFile = flatzinc.Reduce
	}
	var reduced, mapping bytes.Buffer
	before, after, err := reduceFile(ctx, displayName(path), file.text, &reduced, &mapping)
	if err == nil {
		err = output.WriteFiles(output.Bytes(outPath, reduced.Bytes()), output.Bytes(mapPath, mapping.Bytes()))
	}
	if err == nil {
		_, err = fmt.Fprintf(out, "Kept %d of %d variables.\n", after, before)
	}
	return err
}
