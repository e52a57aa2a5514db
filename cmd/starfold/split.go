package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/starfold/starfold/flatzinc"
	"github.com/starfold/starfold/internal/restate/split"
)

func splitCommand() *cobra.Command {
	const mostParts = 100_000
	var parts int
	var folder string
	command := &cobra.Command{
		Use:     "split FILE --parts N -o DIR",
		Short:   "Cut an instance into parts for a batch cluster",
		Example: "  starfold split model.xml --parts 64 -o parts\n  sbatch --wait parts/job.sh\n  starfold merge parts",
		Args:    operands("FILE"),
		RunE: func(command *cobra.Command, args []string) error {
			if parts < 1 || parts > mostParts || folder == "" {
				return fmt.Errorf("split needs -o DIR, and --parts from 1 to %d", mostParts)
			}
			// An interrupt then removes what is half written.
			ctx, stop := signal.NotifyContext(command.Context(), os.Interrupt, syscall.SIGTERM)
			defer stop()
			context.AfterFunc(ctx, stop)
			return blameInput(splitFile(ctx, args[0], parts, folder, command.ErrOrStderr()))
		},
	}
	command.Flags().IntVar(&parts, "parts", 0, "how many files to write, as `N`")
	command.Flags().StringVarP(&folder, "output", "o", "", "a new or empty `folder`")
	return command
}

func splitFile(ctx context.Context, path string, parts int, folder string, out io.Writer) error {
	file, err := openInstance(ctx, path)
	if err != nil {
		return err
	}
	defer file.Close()
	var text bytes.Buffer
	file.text = io.TeeReader(file.text, &text)
	in, err := file.read(ctx, displayName(path))
	switch {
	case err != nil:
		return err
	case len(in.Objectives()) > 1 || in.unit() != nil:
		return fmt.Errorf("%s: parts can only be compared by one objective, which is an integer", displayName(path))
	case bytes.HasPrefix(bytes.TrimSpace(text.Bytes()), []byte("{")):
		// Parts are the text with some more items.
		var converted bytes.Buffer
		if err := flatzinc.FromJSON(ctx, displayName(path), &text, &converted); err != nil {
			return err
		}
		text = converted
	}
	executable, _ := os.Executable() // Without it, the script looks on the PATH.
	subproblems, err := split.Write(ctx, &split.Original{Text: text.Bytes(), XCSP3: in.xcsp3, FlatZinc: in.flatzinc}, parts, folder, executable)
	if err == nil {
		_, err = fmt.Fprintf(out, "Wrote %d parts with %d subproblems. To solve them: sbatch %s\n", parts, subproblems, split.ScriptPath(folder))
	}
	return err
}
