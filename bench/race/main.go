// Command race runs Starfold and its peers on whole sets of competition instances, and writes
// the figures and the plot of the README and of docs/performance.md.
package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"time"

	"github.com/starfold/starfold/bench/markdown"
)

func main() {
	var r runner
	flag.StringVar(&r.cache, "cache", "", "a `folder` for flat files and results; a run that is there is not repeated")
	flag.DurationVar(&r.limit, "limit", 10*time.Second, "wall time of one run")
	jobs := flag.Int("jobs", 2, "runs at once")
	root := flag.String("write", "", "the project's `folder`, to update its README and docs")
	flag.Parse()
	if r.cache == "" || flag.NArg() == 0 || *jobs < 1 {
		log.Fatal("usage: race -cache DIR [-write .] instances.tsv...")
	}
	var races []*race
	for _, table := range flag.Args() {
		instances, err := readTable(table)
		if err != nil {
			log.Fatal(err)
		}
		next, err := r.race(instances, *jobs)
		if err = cmp.Or(err, next.refutation()); err != nil {
			log.Fatal(err)
		}
		races = append(races, next)
	}
	if err := report(races, r.limit, *root); err != nil {
		log.Fatal(err)
	}
}

func report(races []*race, limit time.Duration, root string) error {
	peers, elimination, losses := peerTable(races, limit), eliminationTable(races, limit), lossTable(races)
	if fmt.Print(peers, "\n", elimination, "\n", losses); root == "" {
		return nil
	}
	page := filepath.Join(root, "docs", "performance.md")
	return errors.Join(
		markdown.ReplaceSection(filepath.Join(root, "README.md"), "peers", peers),
		markdown.ReplaceSection(page, "peers", peers),
		markdown.ReplaceSection(page, "elimination", elimination),
		markdown.ReplaceSection(page, "losses", losses),
		os.WriteFile(filepath.Join(root, "docs", "closed.svg"), []byte(plot(races, limit)), 0o644))
}
