package main

import (
	"bufio"
	"cmp"
	"context"
	"encoding/json"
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
		Long: "Combine the output of solve --json for each part, from DIR/part-N.result,\nwith the solutions and bounds that parts have shared.\n" +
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

// checkPart reads the whole problem only if there is a solution to check.
func checkPart(ctx context.Context, manifest *split.Manifest, flags mergeFlags) error {
	part := readPart(ctx, manifest, flags.part, flags.count)
	if part.result != nil && part.result.Solution != nil || part.mayBeBeaten() {
		m, err := newMerger(ctx, manifest)
		if err != nil {
			return err
		}
		m.addPart(ctx, &part)
		if part.mayBeBeaten() {
			m.addShared(ctx, manifest)
			m.closeIfBeaten(&part)
		}
	}
	if part.unsettled != nil {
		return fmt.Errorf("part %d is %w", flags.part, part.unsettled)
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
	parts := make([]partState, manifest.Count)
	for i := range parts {
		parts[i] = readPart(ctx, manifest, i+1, flags.count)
		m.addPart(ctx, &parts[i])
	}
	// Last, as running parts may rely on newer solutions while their files are read.
	m.addShared(ctx, manifest)
	for i := range parts {
		m.addBound(&parts[i])
		m.closeIfBeaten(&parts[i])
		if why := parts[i].unsettled; why != nil {
			m.rerun, m.reasons[why.Error()] = append(m.rerun, i+1), append(m.reasons[why.Error()], i+1)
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

// addSolution checks one against the whole problem, and keeps it if it is the best.
func (m *merger) addSolution(ctx context.Context, values map[string]json.RawMessage, objective *int64) error {
	a, err := checkObject(ctx, m.whole, values, objective)
	if err != nil || m.whole.optimises() != (objective != nil) {
		return errors.New("wrong, as its solution fails the check")
	}
	if m.Solution == nil || objective != nil && m.whole.beats(*objective, m.Objective) {
		m.Solution, m.Objective = a, *cmp.Or(objective, new(int64))
	}
	return nil
}

// addShared takes the best solution that parts have shared and that passes the check.
func (m *merger) addShared(ctx context.Context, manifest *split.Manifest) {
	_, maximize := m.whole.Objective()
	pool := manifest.Pool(maximize)
	for shared := range pool.Beating(boundIf(m.Objective, m.Solution != nil)) {
		err := m.addSolution(ctx, shared.Values, boundIf(shared.Objective, m.whole.optimises()))
		if err == nil {
			return
		}
		warn(fmt.Sprintf("%s is %v: delete it", pool.Path(shared.Objective), err))
	}
}

// addPart drops a result whose solution is wrong.
func (m *merger) addPart(ctx context.Context, part *partState) {
	result := part.result
	if result == nil {
		return
	}
	if result.Solution != nil {
		err := m.addSolution(ctx, result.Solution, result.Objective)
		if err != nil {
			part.result, part.unsettled = nil, err
			return
		}
		result.Solution = nil // Those of all parts may not fit in memory.
	}
	if result.Count != nil {
		m.total.Add(&m.total, result.Count)
	}
	m.Stats.Failures += result.Stats.Failures
	m.Stats.Solutions += result.Stats.Solutions
	m.Stats.Time += time.Duration(result.Stats.Seconds * float64(time.Second))
}

func (m *merger) addBound(part *partState) {
	switch result, isSettled := part.result, part.unsettled == nil; {
	case result == nil:
		m.bounds = append(m.bounds, part.sharedBound)
	case isSettled && result.Status == "UNSAT":
	case isSettled && result.Status == "OPT":
		m.bounds = append(m.bounds, result.Objective)
	default:
		m.bounds = append(m.bounds, m.whole.tighter(result.Bound, part.sharedBound))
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
