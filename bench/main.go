// Command bench times Starfold beside other solvers, in one run, and writes the
// table into docs/performance.md. That page has the commands that were used.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/starfold/starfold/bench/markdown"
)

type settings struct {
	peers         []solver
	limit         time.Duration
	section       string
	document      string
	chain, reduce bool
	rows          string
	parts         string
	flags         string
}

func main() {
	log.SetFlags(0)
	var s settings
	flag.Func("peer", "a solver as `NAME=COMMAND`; {} is the unpacked file, {stem} its path without .xml or .fzn, {name} the last part of that, and {starfold} the program", s.addPeer)
	flag.DurationVar(&s.limit, "limit", 20*time.Second, "time for each run")
	flag.StringVar(&s.section, "section", "", "replace the table of this `name` in the document; without it, only print")
	flag.StringVar(&s.document, "document", "docs/performance.md", "where the tables are")
	flag.BoolVar(&s.chain, "chain", false, "time chains of functions instead of files")
	flag.BoolVar(&s.reduce, "reduce", false, "time the peers with and without starfold reduce")
	flag.BoolVar(&useWallTime, "wall", false, "measure wall time, not CPU time")
	flag.Float64Var(&shift, "shift", shift, "of the geometric mean, in `seconds`")
	flag.StringVar(&s.rows, "rows", "instances", "the rows above the summary: instances, families or none")
	flag.StringVar(&s.parts, "split", "", "time the parts of one file, for these `numbers` of them, as in 64,1024")
	flag.StringVar(&s.flags, "flags", "", "more flags for starfold solve")
	flag.Parse()
	if s.chain == (flag.NArg() > 0) {
		log.Fatal("bench: give either -chain or some instance files")
	}
	if !slices.Contains([]string{"instances", "families", "none"}, s.rows) {
		log.Fatal("bench: -rows is instances, families or none")
	}
	if err := run(context.Background(), &s, flag.Args()); err != nil {
		log.Fatal("bench: ", err)
	}
}

func (s *settings) addPeer(text string) error {
	name, command, _ := strings.Cut(text, "=")
	if strings.TrimSpace(command) == "" {
		return errors.New("expected NAME=COMMAND")
	}
	s.peers = append(s.peers, solver{name, strings.Fields(command)})
	return nil
}

func run(ctx context.Context, s *settings, files []string) error {
	scratch, err := os.MkdirTemp("", "starfold-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	program := filepath.Join(scratch, "starfold")
	build := exec.CommandContext(ctx, "go", "build", "-o", program, "github.com/starfold/starfold/cmd/starfold")
	if output, err := build.CombinedOutput(); err != nil {
		return fmt.Errorf("building starfold: %w\n%s", err, output)
	}
	starfold := solver{"Starfold", append([]string{program, "solve", "--threads", "1", "{}"}, strings.Fields(s.flags)...)}
	for _, peer := range s.peers {
		for i, word := range peer.command {
			peer.command[i] = strings.ReplaceAll(word, "{starfold}", program)
		}
	}
	var table string
	switch {
	case s.chain:
		table, err = timeChains(ctx, starfold, s.limit, scratch)
	case s.parts != "":
		table, err = timeParts(ctx, starfold, files[0], strings.Split(s.parts, ","), s.limit, scratch)
	case s.reduce:
		table, err = compareReduced(ctx, program, s.peers, files, s.limit, scratch)
	default:
		table, err = compare(ctx, append([]solver{starfold}, s.peers...), files, s.limit, s.rows, scratch)
	}
	if err != nil {
		return err
	}
	fmt.Print(table)
	if s.section == "" {
		return nil
	}
	return markdown.ReplaceSection(s.document, s.section, table)
}
