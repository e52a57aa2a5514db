package main

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/starfold/starfold/internal/files/output"
)

// An entrant is a solver with its flags. In those, {} is the file and {ms} and {s} the limit.
type entrant struct {
	name, library string
	command       []string
	// isInterrupted is for a solver that has no limit of its own, or gives up early under it.
	isInterrupted bool
}

var (
	starfold = entrant{name: "Starfold", library: "starfold", command: strings.Fields("starfold solve {} --threads 1 --time-limit {s}s")}
	// keeping comes second in each race.
	keeping       = entrant{name: "No elimination", library: "starfold", command: append(slices.Clone(starfold.command), "--no-eliminate")}
	miniZincPeers = []entrant{
		{name: "CP-SAT", library: "cp-sat", command: strings.Fields("fzn-cp-sat -f {all} {}"), isInterrupted: true},
		{name: "Chuffed", library: "chuffed", command: strings.Fields("fzn-chuffed -f -t {ms} {}")},
	}
	xcsp3Peers = []entrant{
		{name: "cosoco", library: "cosoco", command: strings.Fields("cosoco {} -colors=0"), isInterrupted: true},
		{name: "ACE", library: "ace", command: strings.Fields("ace {} -t={s}s -npc")},
	}
)

// A result is that of one run.
type result struct {
	Status    string // UNKNOWN, SAT, OPT or UNSAT
	Objective int64
	Seconds   float64 // user and system time of the whole process
}

type runner struct {
	cache string
	limit time.Duration
}

// race runs the entrants of an instance one after another, so that they meet the same noise.
func (r runner) race(instances []instance, jobs int) (*race, error) {
	all := &race{title: "XCSP3", instances: instances, entrants: append([]entrant{starfold, keeping}, xcsp3Peers...), results: make([][]result, len(instances))}
	if instances[0].isMiniZinc() {
		all.title, all.entrants = "MiniZinc", append([]entrant{starfold, keeping}, miniZincPeers...)
	}
	var group sync.WaitGroup
	slots, errs := make(chan struct{}, jobs), make([]error, len(instances))
	for i, in := range instances {
		slots <- struct{}{}
		group.Go(func() {
			for _, e := range all.entrants {
				next, err := r.cached(in, e)
				all.results[i], errs[i] = append(all.results[i], next), cmp.Or(errs[i], err)
			}
			log.Println(in.name, all.results[i])
			<-slots
		})
	}
	group.Wait()
	return all, errors.Join(errs...)
}

// cached runs a program again once it has been built anew.
func (r runner) cached(in instance, e entrant) (saved result, err error) {
	program, err := exec.LookPath(e.command[0])
	if err != nil {
		return saved, err
	}
	info, err := os.Stat(program)
	if err != nil {
		return saved, err
	}
	path := filepath.Join(r.cache, fmt.Sprintf("%x.result", sha256.Sum256(fmt.Append(nil, in.name, e.command, r.limit, info.ModTime().UnixNano()))))
	if text, err := os.ReadFile(path); err == nil {
		return saved, json.Unmarshal(text, &saved)
	}
	if err := os.MkdirAll(r.cache, 0o777); err != nil {
		return saved, err
	}
	if saved, err = r.run(in, e); err != nil {
		return saved, err
	}
	text, err := json.Marshal(saved)
	return saved, cmp.Or(err, output.WriteFiles(output.Bytes(path, text)))
}

func (r runner) run(in instance, e entrant) (result, error) {
	const grace = 3 * time.Second
	file, err := in.prepare(r.cache, e.library)
	if err != nil {
		return result{}, err
	}
	text, err := os.ReadFile(file)
	if err != nil {
		return result{}, err
	}
	fill := strings.NewReplacer("{}", file, "{s}", fmt.Sprint(r.limit.Seconds()), "{ms}", fmt.Sprint(r.limit.Milliseconds()), "{all}", map[bool]string{true: "-a"}[in.sense != 0])
	var args []string
	for _, word := range e.command[1:] {
		if word = fill.Replace(word); word != "" {
			args = append(args, word)
		}
	}
	ctx, cancel := context.WithTimeout(context.Background(), r.limit+map[bool]time.Duration{false: grace}[e.isInterrupted])
	defer cancel()
	command := exec.CommandContext(ctx, e.command[0], args...)
	command.Cancel, command.WaitDelay = func() error { return command.Process.Signal(os.Interrupt) }, grace
	printed, err := command.Output()
	state := command.ProcessState
	if state == nil {
		return result{}, err // Some solvers put their answer in the exit status, so only this is a fault.
	}
	answer := readAnswer(string(printed), objectiveName(text), in.sense != 0)
	answer.Seconds = (state.UserTime() + state.SystemTime()).Seconds()
	return answer, nil
}

// readAnswer knows the protocols of FlatZinc and of XCSP3.
func readAnswer(printed, objective string, optimises bool) result {
	has := func(lines ...string) bool {
		return slices.ContainsFunc(lines, func(line string) bool { return strings.Contains("\n"+printed, "\n"+line) })
	}
	answer := result{Status: "UNKNOWN"}
	values := regexp.MustCompile(`(?m)^(?:o|`+cmp.Or(objective, "o")+` =) (-?\d+)`).FindAllStringSubmatch(printed, -1)
	if values != nil {
		answer.Objective, _ = strconv.ParseInt(values[len(values)-1][1], 10, 64)
	}
	switch {
	case has("=====UNSATISFIABLE=====", "s UNSATISFIABLE"):
		answer.Status = "UNSAT"
	case optimises && values != nil && has("==========", "s OPTIMUM"):
		answer.Status = "OPT"
	case optimises && values != nil, !optimises && has("----------", "s SATISFIABLE"):
		answer.Status = "SAT"
	}
	return answer
}
