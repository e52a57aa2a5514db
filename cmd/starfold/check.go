package main

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/starfold/starfold/internal/files/input"
)

func checkCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "check FILE SOLUTION",
		Short: "Check solutions against an instance",
		Long: "Check each solution in SOLUTION: a solver's output, an <instantiation>, or the\n" +
			"output of solve --json. Either file may be - for standard input.",
		Example: "  starfold solve model.xml | starfold check model.xml -",
		Args:    operands("FILE", "SOLUTION"),
		RunE: func(command *cobra.Command, args []string) error {
			if args[0] == "-" && args[1] == "-" {
				return errors.New("only one of the two files can be standard input")
			}
			return blameInput(check(command.Context(), args[0], args[1], command.OutOrStdout()))
		},
	}
}

func check(ctx context.Context, instancePath, solutionPath string, out io.Writer) error {
	instance, err := readInstance(ctx, instancePath)
	if err != nil {
		return err
	}
	file, err := open(solutionPath)
	if err != nil {
		return err
	}
	defer file.Close()
	count, err := checkSolutions(ctx, instance, displayName(solutionPath), file)
	switch {
	case err != nil:
	case count == 1:
		_, err = fmt.Fprintln(out, "OK: the solution is valid")
	default:
		_, err = fmt.Fprintf(out, "OK: all %d solutions are valid\n", count)
	}
	return err
}

func checkSolutions(ctx context.Context, in *instance, name string, file io.Reader) (int, error) {
	text, err := input.Open(ctx, file)
	if err != nil {
		return 0, &input.Error{File: name, Line: 1, Err: err}
	}
	switch first, text := input.FirstByte(text); {
	case first == '{':
		return checkJSON(ctx, in, name, text)
	case in.isFlatZinc:
		return checkFlatZinc(ctx, in.flatzinc, name, text)
	default:
		return in.xcsp3.CheckSolutions(ctx, name, text)
	}
}
