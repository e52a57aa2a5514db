package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"time"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/internal/modeltest/flat"
	"github.com/starfold/starfold/model"
)

const cpSATName = "CP-SAT"

// A peer is another solver, which reads FlatZinc.
type peer struct {
	name, program string
	dialect       flat.Dialect
	flags         []string
	limit         time.Duration
}

func newCPSAT() peer {
	return peer{name: cpSATName, program: "fzn-cp-sat", dialect: flat.CPSAT, flags: []string{"-f"}}
}

func newGecode() peer { return peer{name: "Gecode", program: "fzn-gecode", dialect: flat.Gecode} }

func (p peer) validate() error {
	if p.limit <= 0 {
		return fmt.Errorf("the limit of %s must be positive", p.name)
	}
	if _, err := exec.LookPath(p.program); err != nil {
		return fmt.Errorf("%w; name its program with -%s, or give \"\" to go without", err, strings.ToLower(p.name))
	}
	return nil
}

// A transcript is what a run of a peer leaves.
type transcript struct {
	Output  string
	Trouble string
}

func (p peer) answer(ctx context.Context, m *model.Model, saved cache) (answer, error) {
	text, err := flat.Text(m, p.dialect)
	if errors.Is(err, flat.ErrRange) {
		return answer{solver: p.name, isOutOfRange: true}, nil
	}
	if err != nil {
		return answer{}, err
	}
	key := fmt.Sprintln(p.name, p.flags, p.limit, text)
	t, err := saved.recall(key, func() (transcript, error) { return p.run(ctx, text) })
	if err != nil {
		return answer{}, err
	}
	return p.interpret(m, t), nil
}

func (p peer) interpret(m *model.Model, t transcript) answer {
	a := answer{solver: p.name, trouble: t.Trouble}
	printed, err := flat.ReadOutput(m, t.Output)
	objective, _ := m.Objective()
	switch {
	case err != nil:
		a.trouble = err.Error()
	case len(printed.Solutions) > 0:
		a.status, a.solution = starfold.Satisfiable, printed.Solutions[len(printed.Solutions)-1]
		if printed.Exhausted && objective != nil {
			a.status = starfold.Optimal
		}
	case printed.Exhausted:
		a.status = starfold.Unsatisfiable
	}
	return a
}

// run interrupts the peer at its limit. Under its own, CP-SAT 9.6 gives up as early as half way.
func (p peer) run(ctx context.Context, text string) (transcript, error) {
	file, err := os.CreateTemp("", "peers-*.fzn")
	if err != nil {
		return transcript{}, err
	}
	defer os.Remove(file.Name())
	_, err = file.WriteString(text)
	if err := cmp.Or(err, file.Close()); err != nil {
		return transcript{}, err
	}
	var stdout, stderr bytes.Buffer
	command := exec.CommandContext(ctx, p.program, p.flags...)
	command.Args = append(command.Args, file.Name())
	command.Stdout, command.Stderr, command.WaitDelay = &stdout, &stderr, grace
	if err := command.Start(); err != nil {
		return transcript{}, err
	}
	var exit error
	done := make(chan struct{})
	elapsed := newClock(strconv.Itoa(command.Process.Pid))
	go func() {
		exit = command.Wait()
		close(done)
	}()
	isInTime := elapsed.await(ctx, done, p.limit)
	if !isInTime {
		stopProcess(command.Process, done)
	}
	t := transcript{Output: stdout.String()}
	if isInTime && exit != nil {
		complaint, _, _ := strings.Cut(strings.TrimSpace(stderr.String()), "\n")
		t.Trouble = fmt.Sprintf("%v: %s", exit, complaint)
	}
	return t, ctx.Err()
}

// stopProcess lets it print its best solution, where the system has interrupts.
func stopProcess(process *os.Process, done <-chan struct{}) {
	if err := process.Signal(os.Interrupt); err == nil {
		select {
		case <-done:
		case <-time.After(grace):
		}
	}
	_ = process.Kill() // It fails if the process has ended.
	<-done
}
