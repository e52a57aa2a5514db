package main

import (
	"bytes"
	"cmp"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/starfold/starfold"
)

func TestEveryTableAndFigureIsWritten(t *testing.T) {
	folder := t.TempDir()
	page, err := os.ReadFile("../../docs/paper.md")
	if err != nil || os.WriteFile(filepath.Join(folder, "paper.md"), page, 0o644) != nil {
		t.Fatal(err)
	}
	if err := reproduce(t.Context(), settings{instances: 1, limit: 20 * time.Millisecond, plainFailures: 2000}, folder); err != nil {
		t.Fatal(err)
	}
	written, _ := os.ReadFile(filepath.Join(folder, "paper.md"))
	figures, _ := filepath.Glob(filepath.Join(folder, "figure[567].png"))
	if bytes.Equal(written, page) || !bytes.Contains(written, []byte("| 344, 6, 0.6 | 1,888,740 | 5,381,160 | 2.8 |")) || len(figures) != 3 {
		t.Errorf("got %v and\n%s", figures, written)
	}
}

func TestCacheKeepsOnlyTheRunsThatEnded(t *testing.T) {
	c, ended := cache(filepath.Join(t.TempDir(), "runs")), outcome{failures: 123456789, seconds: 0.25, status: starfold.Unsatisfiable}
	if err := cmp.Or(c.save("ended", ended), c.save("cut", outcome{failures: 5})); err != nil {
		t.Fatal(err)
	}
	if got, exists := c.load("ended"); !exists || got != ended {
		t.Errorf("got %+v", got)
	}
	if _, exists := c.load("cut"); exists {
		t.Error("a run that was cut off is kept")
	}
}
