// Command paper reruns the experiments of Zhang and Yap: Tables 1 to 3, and Figures 5 to 7.
package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"log"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/starfold/starfold/bench/markdown"
)

func main() {
	log.SetFlags(0)
	var s settings
	flag.IntVar(&s.instances, "instances", 20, "how many for each row")
	flag.DurationVar(&s.limit, "limit", 10*time.Second, "time for each run")
	flag.IntVar(&s.plainFailures, "failures", 100_000, "the most for each plain search")
	flag.StringVar(&s.only, "only", "", "run the experiments with this in their name, such as 'Table 2' or Readings")
	flag.StringVar((*string)(&s.cache), "cache", "", "keep the runs that end in this `folder`, and do not repeat those that it has")
	quick := flag.Bool("quick", false, "two instances a row, with 0.2 s for each run; the docs are left alone")
	folder := flag.String("o", "", "the `folder` for the figures, whose paper.md gets the tables if it has one (default ../../docs)")
	flag.Parse()
	if flag.NArg() > 0 || s.instances < 1 || s.limit <= 0 {
		log.Fatal("paper: it takes only flags, with values above zero")
	}
	if *quick {
		s.instances, s.limit, s.plainFailures, *folder = 2, 200*time.Millisecond, 10_000, cmp.Or(*folder, filepath.Join(os.TempDir(), "starfold-paper"))
	}
	if err := reproduce(context.Background(), s, cmp.Or(*folder, "../../docs")); err != nil {
		log.Fatal("paper: ", err)
	}
}

func reproduce(ctx context.Context, s settings, folder string) error {
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return err
	}
	write := func(name string, cells [][]string) error {
		text := markdown.Table(cells)
		fmt.Printf("%s\n\n%s\n", name, text)
		if err := markdown.ReplaceSection(filepath.Join(folder, "paper.md"), name, text); !errors.Is(err, fs.ErrNotExist) {
			return err
		}
		return nil
	}
	for _, e := range []*experiment{table1(), table2(), sweep(), table3()} {
		if !strings.Contains(e.name, s.only) {
			continue
		}
		err := e.run(ctx, s)
		for i := 0; err == nil && i < len(e.tables); i++ {
			err = write(e.tables[i].name, e.tables[i].format(e.rows))
		}
		if err == nil && e.draw != nil {
			err = e.draw(folder, e.rows)
		}
		if err != nil {
			return err
		}
	}
	if s.only != "" && s.only != "Readings" {
		return nil
	}
	first, err := readTable1(ctx, s)
	third, errThird := readTable3(ctx, s)
	if err = cmp.Or(err, errThird); err != nil {
		return err
	}
	return cmp.Or(write("readings1", first), write("readings3", third))
}
