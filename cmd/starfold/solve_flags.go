package main

import (
	"errors"
	"math"
	"runtime"
	"time"

	"github.com/spf13/cobra"

	"github.com/starfold/starfold"
)

type solveFlags struct {
	timeLimit         duration
	gap               gap
	all, count, json  bool
	share             bool
	solutions         int64
	threads           int
	noEliminate       bool
	search, algorithm choice
	seed              seed

	// MiniZinc's own.
	intermediate, free, statistics, verbose bool
	milliseconds                            int64
}

func (f *solveFlags) register(command *cobra.Command) {
	// In the order of the constants of starfold.Search and starfold.Elimination.
	f.search.names = []string{"auto", "model", "paper"}
	f.algorithm.names = []string{"linear", "variable"}
	set := command.Flags()
	set.Var(&f.timeLimit, "time-limit", "stop after this long, such as 10s or 2m, and print what is known")
	set.Var(&f.gap, "gap", "stop once the best solution is this close to the proved bound, such as 1% or 5")
	set.BoolVarP(&f.all, "all", "a", false, "print every solution")
	set.Int64VarP(&f.solutions, "solutions", "n", 0, "print up to `N` solutions")
	set.BoolVar(&f.count, "count", false, "count the solutions")
	set.IntVarP(&f.threads, "threads", "p", 0, "use up to `N` threads, or all cores for 0 (default: all cores, but one for --search model or paper)")
	set.BoolVar(&f.noEliminate, "no-eliminate", false, "keep the functional variables")
	set.Var(&f.algorithm, "elimination", "the paper's Linear-Elimination (Figure 4) or Variable-Elimination (Figure 2)")
	set.Var(&f.search, "search", "the fastest search, the model's own, or the paper's")
	set.VarP(&f.seed, "seed", "r", "vary the search; the same `N` gives the same run")
	set.BoolVar(&f.json, "json", false, "print JSON")
	set.BoolVar(&f.share, "share", false, "for a part of a split: share the best solution through its folder, and stop if it cannot be beaten")
	set.BoolVarP(&f.intermediate, "intermediate", "i", false, "with an objective, print each better solution")
	set.BoolVarP(&f.free, "free-search", "f", false, "the same as --search auto, and it wins")
	set.BoolVarP(&f.statistics, "statistics", "s", false, "print statistics at the end, with those of the linear relaxation")
	set.BoolVar(&f.statistics, "stats", false, "the same as --statistics")
	set.BoolVarP(&f.verbose, "verbose", "v", false, "log progress to standard error")
	set.Int64VarP(&f.milliseconds, "time-limit-ms", "t", 0, "the time limit as `N` milliseconds")
	for name, values := range map[string][]string{"search": f.search.names, "elimination": f.algorithm.names} {
		_ = command.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)) // The flags exist.
	}
	command.MarkFlagsMutuallyExclusive("all", "solutions", "count")
	command.MarkFlagsMutuallyExclusive("gap", "count")
	command.MarkFlagsMutuallyExclusive("time-limit", "time-limit-ms")
	command.MarkFlagsMutuallyExclusive("no-eliminate", "elimination")
}

func (f *solveFlags) validate(command *cobra.Command) error {
	switch set := command.Flags(); {
	case set.Changed("solutions") && f.solutions < 1:
		return errors.New("--solutions must be at least 1; --all prints every one")
	case f.threads < 0:
		return errors.New("--threads must not be negative; 0 asks for all cores")
	case f.milliseconds < 0:
		return errors.New("-t must not be negative")
	case f.milliseconds > 0:
		f.timeLimit = duration(time.Duration(min(f.milliseconds, math.MaxInt64/int64(time.Millisecond))) * time.Millisecond)
	}
	if f.threads == 0 && (f.chosenSearch() == starfold.AutoSearch || command.Flags().Changed("threads")) {
		f.threads = runtime.GOMAXPROCS(0)
	}
	f.threads = max(f.threads, 1)
	return nil
}

// shares is false for counts and lists, which need the solutions that do not win as well.
func (f *solveFlags) shares() bool { return f.share && !f.count && !f.all && f.solutions == 0 }

func (f *solveFlags) chosenSearch() starfold.Search {
	if f.free {
		return starfold.AutoSearch
	}
	return starfold.Search(f.search.index)
}

func (f *solveFlags) options() []starfold.Option {
	elimination := starfold.Elimination(f.algorithm.index)
	if f.noEliminate {
		elimination = starfold.NoElimination
	}
	return []starfold.Option{
		starfold.WithSearch(f.chosenSearch()),
		starfold.WithElimination(elimination),
		starfold.WithThreads(f.threads),
		starfold.WithSeed(uint64(f.seed)),
	}
}
