package main

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"math/big"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/starfold/starfold"
	"github.com/starfold/starfold/internal/restate/split"
	"github.com/starfold/starfold/model"
)

type mergeFlags struct {
	json, count bool
	part        int
}

func mergeCommand() *cobra.Command {
	var flags mergeFlags
	command := &cobra.Command{
		Use:   "merge DIR",
		Short: "Give the overall answer for the parts of a split",
		Long: "Combine the output of solve --json for each part, from DIR/part-N.result.\n" +
			"It claims no proof while a part is not settled, and says which to run again.",
		Example: "  starfold merge parts --json",
		Args:    operands("DIR"),
		RunE: func(command *cobra.Command, args []string) error {
			manifest, err := split.Open(args[0])
			switch {
			case err != nil:
			case !command.Flags().Changed("part"):
				err = merge(command.Context(), manifest, args[0], flags, command.OutOrStdout())
			case flags.part < 1 || flags.part > manifest.Count:
				return fmt.Errorf("--part must be from 1 to %d", manifest.Count)
			default:
				err = checkPart(command.Context(), manifest, flags)
			}
			return blameInput(err)
		},
	}
	command.Flags().BoolVar(&flags.json, "json", false, "print JSON")
	command.Flags().BoolVar(&flags.count, "count", false, "require a count of each part, even if none has one yet")
	command.Flags().IntVar(&flags.part, "part", 0, "only exit with 0 if part `N` is settled, and otherwise 1")
	return command
}

// A merger adds up the results of the parts.
type merger struct {
	answer
	whole   *instance
	total   big.Int
	reasons map[string][]int // why parts are not settled
	bounds  []*int64         // of the parts that may have solutions; nil where there is none
}

func newMerger(ctx context.Context, manifest *split.Manifest) (*merger, error) {
	whole, err := readInstance(ctx, manifest.WholePath())
	if err == nil && whole.checksum != manifest.Whole {
		err = fmt.Errorf("%s has changed since the split", manifest.WholePath())
	}
	return &merger{whole: whole, reasons: map[string][]int{}}, err
}

func checkPart(ctx context.Context, manifest *split.Manifest, flags mergeFlags) error {
	result, err := manifest.Result(ctx, flags.part, flags.count)
	if err == nil && result.Solution != nil {
		var m *merger
		if m, err = newMerger(ctx, manifest); err == nil {
			err = m.add(ctx, result)
		}
	}
	if err != nil {
		return fmt.Errorf("part %d is %w", flags.part, err)
	}
	return nil
}

func merge(ctx context.Context, manifest *split.Manifest, folder string, flags mergeFlags, out io.Writer) error {
	m, err := newMerger(ctx, manifest)
	if err != nil {
		return err
	}
	for number := 1; number <= manifest.Count && !flags.count && manifest.Countable; number++ {
		result, _ := manifest.Result(ctx, number, true)
		flags.count = result != nil && result.Count != nil
	}
	if flags.count && !manifest.Countable {
		return errors.New("the counts of these parts would overlap, as the model prints too few variables to split on")
	}
	for number := 1; number <= manifest.Count; number++ {
		result, err := manifest.Result(ctx, number, flags.count)
		if result != nil {
			if wrong := m.add(ctx, result); wrong != nil {
				result, err = nil, wrong
			}
		}
		m.addBound(result, err == nil)
		if err != nil {
			m.rerun, m.reasons[err.Error()] = append(m.rerun, number), append(m.reasons[err.Error()], number)
		}
	}
	m.conclude(flags.count)
	m.bound = m.weakestBound(m.whole.plainBound(m.whole.asWritten(ctx)))
	m.settleBound()
	buffered := bufio.NewWriter(out)
	newPrinter(buffered, m.whole, &solveFlags{json: flags.json}).finish(&m.answer)
	m.explain(folder, flags.count)
	return buffered.Flush()
}

// add checks the solution of a result against the whole problem.
func (m *merger) add(ctx context.Context, result *split.Result) error {
	if result.Solution != nil {
		a, err := checkObject(ctx, m.whole, result.Solution, result.Objective)
		objective, _ := m.whole.Objective()
		if err != nil || (objective == nil) != (result.Objective == nil) {
			return errors.New("wrong, as its solution fails the check")
		}
		if m.Solution == nil || objective != nil && m.whole.beats(*result.Objective, m.Objective) {
			m.Solution, m.Objective = a, *cmp.Or(result.Objective, new(int64))
		}
	}
	if result.Count != nil {
		m.total.Add(&m.total, result.Count)
	}
	m.Stats.Failures += result.Stats.Failures
	m.Stats.Solutions += result.Stats.Solutions
	m.Stats.Time += time.Duration(result.Stats.Seconds * float64(time.Second))
	return nil
}

// addBound takes nil for a result that cannot be used.
func (m *merger) addBound(result *split.Result, isSettled bool) {
	switch {
	case result == nil:
		m.bounds = append(m.bounds, nil)
	case isSettled && result.Status == "UNSAT":
	case isSettled && result.Status == "OPT":
		m.bounds = append(m.bounds, result.Objective)
	default:
		m.bounds = append(m.bounds, result.Bound)
	}
}

// weakestBound holds for all parts, given one for those that have none, or nil.
func (m *merger) weakestBound(fallback *int64) *int64 {
	if !m.whole.optimises() {
		return nil
	}
	weakest := boundIf(m.Objective, m.Solution != nil)
	for _, bound := range m.bounds {
		bound = cmp.Or(bound, fallback)
		if bound == nil {
			return nil
		}
		if weakest == nil || m.whole.beats(*bound, *weakest) {
			weakest = bound
		}
	}
	return weakest
}

func (m *merger) conclude(counts bool) {
	isSettled := len(m.rerun) == 0
	switch m.Stats.Variables = m.whole.NumVars(); {
	case m.Solution == nil && isSettled:
		m.Status = starfold.Unsatisfiable
	case m.Solution == nil:
	case isSettled && !counts && m.whole.optimises():
		m.Status = starfold.Optimal
	default:
		m.Status = starfold.Satisfiable
	}
	if isSettled && counts {
		m.Count = &m.total
	} else if !isSettled {
		m.stopped = "unsettled parts"
	}
}

func (m *merger) explain(folder string, counts bool) {
	for _, reason := range slices.Sorted(maps.Keys(m.reasons)) {
		warn(fmt.Sprintf("%s: part %s", reason, ranges(m.reasons[reason])))
	}
	if len(m.rerun) == 0 {
		return
	}
	var tasks []int
	for _, part := range m.rerun {
		tasks = append(tasks, split.Task(part))
	}
	arguments := ""
	if counts {
		arguments = " --count"
	}
	warn(fmt.Sprintf("to run those again: sbatch --array=%s %s%s", ranges(tasks), split.ScriptPath(folder), arguments))
}

// ranges writes numbers as in 1-3,7.
func ranges(numbers []int) string {
	spans := make([]model.Interval, len(numbers))
	for i, n := range numbers {
		spans[i] = model.Interval{Min: int64(n), Max: int64(n)}
	}
	return strings.NewReplacer("..", "-", " ", ",").Replace(model.Union(spans...).String())
}
