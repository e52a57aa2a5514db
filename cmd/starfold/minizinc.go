package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/starfold/starfold/internal/files/minizinc"
)

func minizincCommand() *cobra.Command {
	var folder string
	install := &cobra.Command{
		Use:   "install",
		Short: "Register this program as a MiniZinc solver",
		Long: "Write the solver configuration and library to your MiniZinc folder.\n" +
			"They name this program by its path, so run it again after moving or updating it.",
		Example: "  starfold minizinc install\n  minizinc --solver starfold model.mzn data.dzn",
		Args:    operands(),
		RunE: func(command *cobra.Command, _ []string) error {
			return blameInput(installSolver(folder, command.OutOrStdout()))
		},
	}
	install.Flags().StringVar(&folder, "dir", "", "write to this `folder` instead, for MZN_SOLVER_PATH")
	command := &cobra.Command{
		Use: "minizinc", Short: "Work with MiniZinc", Args: cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error { return errors.New("name a command: install") },
	}
	command.AddCommand(install)
	return command
}

func installSolver(folder string, out io.Writer) error {
	executable, err := os.Executable()
	if err != nil {
		return err
	}
	if strings.Contains(executable, string(filepath.Separator)+"go-build") && !strings.HasSuffix(filepath.Dir(executable), "bin") {
		warn("this program was built by 'go run', and will be deleted: use 'go install ./cmd/starfold' first")
	}
	advice := "Run: minizinc --solver starfold model.mzn data.dzn"
	if folder != "" {
		advice = "Add that folder to MZN_SOLVER_PATH. " + advice
	} else if folder, err = minizinc.UserFolder(); err != nil {
		return fmt.Errorf("%w: name a folder with --dir", err)
	}
	path, err := minizinc.Install(folder, executable, version())
	if err == nil {
		_, err = fmt.Fprintf(out, "Wrote %s\n%s\n", path, advice)
	}
	return err
}

// asSolveCommand turns the driver's call, flags and a .fzn file, into one of solve.
// There the search annotations hold unless -f is given, and threads take -p.
func asSolveCommand(root *cobra.Command, args []string) []string {
	isFlatZinc := func(arg string) bool { return strings.HasSuffix(arg, ".fzn") || strings.HasSuffix(arg, ".json") }
	isCommand := func(arg string) bool {
		return slices.ContainsFunc(root.Commands(), func(c *cobra.Command) bool { return c.Name() == arg })
	}
	if !slices.ContainsFunc(args, isFlatZinc) || slices.ContainsFunc(args, isCommand) || !isFlatZinc(args[0]) && !strings.HasPrefix(args[0], "-") {
		return args
	}
	// The protocol allows both flags, and 0 for any number of solutions.
	if i := slices.Index(args, "-n"); i >= 0 && i+1 < len(args) {
		if args[i+1] == "0" {
			args = slices.Replace(args, i, i+2, "-a")
		} else {
			args = slices.DeleteFunc(args, func(arg string) bool { return arg == "-a" })
		}
	}
	return append([]string{"solve", "--search=model", "--threads=1"}, args...)
}
