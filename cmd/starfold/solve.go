package main

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/flatzinc"
	"github.com/starfold/starfold/internal/cutoff"
	"github.com/starfold/starfold/internal/restate/split"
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
	bound     *int64 // of the objective, if one is proved for the file as written
	cutoff    *int64 // the objective of another part's solution, if that ended the search
	rerun     []int  // the parts of a split that are not settled
	listed    bool   // solutions were printed as they came
	complete  bool   // the search ended by itself
	stopped   string // why it did not, if it was stopped
	unbounded bool   // each solution has a better one
	reason    string // why a search that ended by itself has no proof
}

const stoppedByGap = "gap"

func solve(ctx context.Context, path string, flags *solveFlags) error {
	started := time.Now()
	runtime.GOMAXPROCS(min(flags.threads, runtime.GOMAXPROCS(0))) // Idle ones burn time.
	ctx, stop := stoppable(ctx, flags.timeLimit)
	defer stop()
	screen := newScreen(started, flags.verbose)
	defer screen.close()
	out := bufio.NewWriter(screen)

	instance, err := readInstance(ctx, path)
	printer, readTime := newPrinter(out, instance, flags), time.Since(started)
	var known answer
	if err == nil {
		instance.warnOf(flatzinc.ErrRounded)
		flags.gap.countIn(instance.unit())
		screen.setPhase("eliminating")
		if flags.shares() {
			known, err = searchPart(ctx, path, instance, flags, printer, screen)
		} else {
			known, err = search(ctx, instance, flags, printer, screen, nil)
		}
		if err != nil {
			err = fmt.Errorf("%s: %w", displayName(path), err)
		}
	}
	screen.close()
	if flags.chosenSearch() == starfold.ModelSearch {
		instance.warnOf(flatzinc.ErrUnsupported)
	}
	if known.reason != "" {
		warn("nothing more is proved, as " + known.reason)
	}
	switch {
	case whyStopped(err) != "":
		known.stopped, err = whyStopped(err), nil
	case errors.Is(err, xcsp3.ErrUnsupported), errors.Is(err, starfold.ErrUnsupported), errors.Is(err, model.ErrOverflow):
		printer.unsupported()
	}
	if err == nil {
		known.Stats.Time, known.readTime = time.Since(started), readTime
		printer.finish(&known)
	}
	err = cmp.Or(err, out.Flush())
	if err == nil && known.Status == starfold.Unsatisfiable && term.IsTerminal(int(os.Stderr.Fd())) {
		fmt.Fprintf(os.Stderr, "To see which constraints conflict, run 'starfold explain %s'.\n", printable(path))
	}
	return err
}

// search takes nil for a run that shares nothing.
func search(ctx context.Context, instance *instance, flags *solveFlags, printer printer, screen *screen, sharer *sharer) (known answer, err error) {
	problem := instance.asWritten(ctx)
	known.bound = instance.plainBound(problem)
	optimises := instance.optimises() && !flags.count
	progress := func(stats starfold.Stats) {
		known.Stats = stats
		if optimises && problem == nil && (known.bound == nil || instance.beats(*known.bound, stats.Bound)) {
			known.bound = &stats.Bound
		}
		if sharer != nil {
			sharer.note(&known)
		}
		screen.setStats(stats, instance.formatObjective(boundIf(known.Objective, optimises && known.Solution != nil)), instance.formatObjective(known.bound))
		_ = printer.Flush() // The error stays, for the next solution or the end.
	}
	options := append(flags.options(), starfold.WithProgress(progress))
	switch {
	case problem != nil:
		err = searchUnbounded(ctx, problem, flags, widen.Settings{Options: flags.options(), Progress: progress}, printer, &known)
	case flags.count:
		known.Result, err = starfold.Count(ctx, instance.Model, options...)
	case !flags.all && flags.solutions == 0 && !instance.optimises():
		known.Result, err = starfold.Solve(ctx, instance.Model, options...)
	default:
		options = append(options, starfold.WithGap(flags.gap.relative, flags.gap.absolute))
		if sharer != nil {
			// Only here: the searches of boxes would take an end under a cutoff for a proof.
			ctx = cutoff.With(ctx, &sharer.cutoff)
		}
		err = follow(ctx, instance, flags, options, printer, &known)
	}
	known.settleBound()
	return known, err
}

// settleBound makes the bound agree with a final status.
func (a *answer) settleBound() {
	switch a.Status {
	case starfold.Optimal:
		a.bound = new(a.Objective)
	case starfold.Unsatisfiable:
		a.bound = nil
	}
}

// follow reports solutions, or improvements of the objective, as they come.
func follow(ctx context.Context, in *instance, flags *solveFlags, options []starfold.Option, printer printer, known *answer) error {
	objective, _ := in.Objective()
	follower := newFollower(objective, flags, printer, known)
	for solution, err := range starfold.Solutions(ctx, in.Model, options...) {
		if err != nil {
			return err
		}
		if more, err := follower.take(solution); !more {
			return err
		}
	}
	limit, isCutOff := cutoff.Of(ctx).Get()
	lacksOptimum := known.Solution == nil || known.Stats.Bound != known.Objective
	switch {
	case isCutOff && lacksOptimum && in.beats(known.Stats.Bound, limit):
		known.stopped = stoppedByGap
	case isCutOff && lacksOptimum:
		known.stopped, known.cutoff = split.StoppedByAnotherPart, &limit
	case known.Status == starfold.Unknown:
		known.Status = starfold.Unsatisfiable
	case objective == nil:
	case flags.gap.isSet() && known.Stats.Bound != known.Objective:
		known.stopped = stoppedByGap
	default:
		known.Status = starfold.Optimal
	}
	known.complete = known.listed && known.stopped == ""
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
		f.printer.improvement(solution)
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
