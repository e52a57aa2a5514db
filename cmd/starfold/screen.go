package main

import (
	"encoding/json"
	"fmt"
	"os"
	"sync"
	"time"

	"golang.org/x/term"

	"github.com/starfold/starfold"
)

// A screen keeps one line of progress on standard error, if that is a terminal.
// Standard output is written through it, so that the two never mix.
type screen struct {
	standing  string // the best solution and the bound; a change of it is always logged
	started   time.Time
	verbose   bool // Progress is a log, whatever standard error is.
	logged    time.Time
	searching bool

	mutex   sync.Mutex
	timer   *time.Timer // nil unless progress is shown
	phase   string
	width   int  // of the line on show
	midLine bool // standard output has an unfinished line
}

const redrawEvery = 200 * time.Millisecond

func newScreen(started time.Time, verbose bool) *screen {
	s := &screen{started: started, verbose: verbose, phase: "reading"}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if !verbose && term.IsTerminal(int(os.Stderr.Fd())) {
		s.timer = time.AfterFunc(redrawEvery, s.redraw)
	}
	return s
}

func (s *screen) setPhase(phase string) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.phase = phase; s.verbose && time.Since(s.logged) >= time.Second {
		fmt.Fprintf(os.Stderr, "%% %.1f s  %s\n", time.Since(s.started).Seconds(), phase)
		s.logged = time.Now()
	}
}

// setStats takes the best objective and its bound, or "" for each.
func (s *screen) setStats(stats starfold.Stats, best, bound json.Number) {
	if !s.searching {
		s.searching, s.logged = true, time.Time{}
	}
	phase := "searching: "
	if best != "" {
		phase += fmt.Sprintf("best %s%s, ", best, credit(stats.SolutionBy))
	}
	if bound != "" {
		phase += fmt.Sprintf("bound %s%s, ", bound, credit(stats.BoundBy))
	}
	if phase != s.standing {
		s.standing, s.logged = phase, time.Time{}
	}
	s.setPhase(phase + fmt.Sprintf("%d of %d variables left, %d failures, %d solutions",
		stats.Variables-stats.Eliminated, stats.Variables, stats.Failures, stats.Solutions))
}

func credit(strategy string) string {
	if strategy == "" {
		return ""
	}
	return " (" + strategy + ")"
}

func (s *screen) redraw() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.timer == nil {
		return
	}
	s.timer.Reset(redrawEvery)
	if s.midLine && term.IsTerminal(int(os.Stdout.Fd())) {
		return
	}
	line := fmt.Sprintf("%.1f s  %s", time.Since(s.started).Seconds(), s.phase)
	if columns, _, err := term.GetSize(int(os.Stderr.Fd())); err == nil && columns > 0 && len(line) >= columns {
		line = line[:columns-1]
	}
	fmt.Fprintf(os.Stderr, "\r%-*s", s.width, line)
	s.width = max(s.width, len(line))
}

// erase overwrites with spaces, which every terminal understands.
func (s *screen) erase() {
	if s.width > 0 {
		fmt.Fprintf(os.Stderr, "\r%*s\r", s.width, "")
		s.width = 0
	}
}

func (s *screen) Write(p []byte) (int, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.erase()
	s.midLine = len(p) > 0 && p[len(p)-1] != '\n'
	return os.Stdout.Write(p)
}

// close removes the line for good.
func (s *screen) close() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.timer != nil {
		s.timer.Stop()
		s.timer = nil
	}
	s.erase()
}
