package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/internal/unbounded/widen"
	"github.com/starfold/starfold/model"
	"github.com/starfold/starfold/xcsp3"
)

func solveCommand() *cobra.Command {
	var flags solveFlags
	command := &cobra.Command{
		Use:   "solve FILE",
		Short: "Find, list or count the solutions of an instance",
		Long: "Solve an XCSP3 or FlatZinc instance, plain or packed with gzip, bzip2, xz or lzma.\n" +
			"FILE may be - for standard input. Ctrl-C prints what is known so far.",
		Example: "  starfold solve examples/radio-links.xml\n  starfold solve --count --json --time-limit 10s model.xml.xz",
		Args:    operands("FILE"),
		RunE: func(command *cobra.Command, args []string) error {
			if err := flags.validate(command); err != nil {
				return err
			}
			return blameInput(solve(command.Context(), args[0], &flags))
		},
	}
	flags.register(command)
	return command
}

// An answer is all that solve knows when it ends.
type answer struct {
	starfold.Result
	readTime  time.Duration
	rerun     []int  // the parts of a split that are not settled
	listed    bool   // solutions were printed as they came
	complete  bool   // the search ended by itself
	stopped   string // why it did not, if it was stopped
	unbounded bool   // each solution has a better one
	reason    string // why a search that ended by itself has no proof
}

func solve(ctx context.Context, path string, flags *solveFlags) error {
	started := time.Now()
	runtime.GOMAXPROCS(min(flags.threads, runtime.GOMAXPROCS(0))) // Idle ones burn time.
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // A second Ctrl-C then kills the process.
	if flags.timeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Duration(flags.timeLimit))
		defer cancel()
	}
	screen := newScreen(started, flags.verbose)
	defer screen.close()
	out := bufio.NewWriter(screen)

	instance, err := readInstance(ctx, path)
	printer, readTime := newPrinter(out, instance, flags), time.Since(started)
	var known answer
	if err == nil {
		screen.setPhase("eliminating")
		if known, err = search(ctx, instance, flags, printer, screen); err != nil {
			err = fmt.Errorf("%s: %w", displayName(path), err)
		}
	}
	screen.close()
	if instance.flatzinc != nil && flags.chosenSearch() == starfold.ModelSearch {
		for _, warning := range instance.flatzinc.Warnings {
			warn(warning.Error())
		}
	}
	if known.reason != "" {
		warn("nothing more is proved, as " + known.reason)
	}
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		known.stopped, err = "time limit", nil
	case errors.Is(err, context.Canceled):
		known.stopped, err = "interrupt", nil
	case errors.Is(err, xcsp3.ErrUnsupported), errors.Is(err, starfold.ErrUnsupported), errors.Is(err, model.ErrOverflow):
		printer.unsupported()
	}
	if err == nil {
		known.Stats.Time, known.readTime = time.Since(started), readTime
		printer.finish(&known)
	}
	if flushErr := out.Flush(); err == nil {
		return flushErr
	}
	return err
}

func search(ctx context.Context, instance *instance, flags *solveFlags, printer printer, screen *screen) (known answer, err error) {
	progress := func(stats starfold.Stats) {
		known.Stats = stats
		screen.setStats(stats)
		_ = printer.Flush() // The error stays, for the next solution or the end.
	}
	options := append(flags.options(), starfold.WithProgress(progress))
	switch problem := instance.asWritten(ctx); {
	case problem != nil:
		err = searchUnbounded(ctx, problem, flags, widen.Settings{Options: flags.options(), Progress: progress}, printer, &known)
	case flags.count:
		known.Result, err = starfold.Count(ctx, instance.Model, options...)
	case !flags.all && flags.solutions == 0 && !instance.optimises():
		known.Result, err = starfold.Solve(ctx, instance.Model, options...)
	default:
		err = follow(ctx, instance.Model, flags, options, printer, &known)
	}
	return known, err
}

// follow reports solutions, or improvements of the objective, as they come.
func follow(ctx context.Context, m *model.Model, flags *solveFlags, options []starfold.Option, printer printer, known *answer) error {
	objective, _ := m.Objective()
	follower := newFollower(objective, flags, printer, known)
	for solution, err := range starfold.Solutions(ctx, m, options...) {
		if err != nil {
			return err
		}
		if more, err := follower.take(solution); !more {
			return err
		}
	}
	if known.complete = known.listed; known.Status == starfold.Unknown {
		known.Status = starfold.Unsatisfiable
	} else if objective != nil {
		known.Status = starfold.Optimal
	}
	return nil
}

// A follower prints solutions as they come, as far as the flags ask for them.
type follower struct {
	objective model.Expr
	printer   printer
	known     *answer
	left      int64
}

func newFollower(objective model.Expr, flags *solveFlags, printer printer, known *answer) *follower {
	known.listed = flags.all || flags.solutions > 0 || flags.intermediate && objective != nil
	return &follower{objective, printer, known, flags.solutions}
}

func (f *follower) take(solution model.Assignment) (more bool, err error) {
	if f.known.Status, f.known.Solution = starfold.Satisfiable, solution; f.objective != nil {
		f.known.Objective, _ = f.objective.Eval(solution)
		f.printer.improvement(f.known.Objective)
	}
	if f.known.listed {
		err = f.printer.solution(solution)
	}
	if err == nil && f.objective != nil {
		err = f.printer.Flush()
	}
	f.left--
	return f.left != 0 && err == nil, err
}

func warn(message string) { fmt.Fprintln(os.Stderr, "starfold: warning:", printable(message)) }
