package main

import (
	"encoding/xml"
	"strings"
	"testing"
	"time"
)

func TestAnswersOfBothProtocols(t *testing.T) {
	for printed, want := range map[string]result{
		"cost = 9;\n----------\ncosts = 1;\ncost = -4;\n----------\n==========\n": {Status: "OPT", Objective: -4},
		"o 12\no 7  3.1s\ns SATISFIABLE\n":                                        {Status: "SAT", Objective: 7},
		"c o 3\ns UNSATISFIABLE\n":                                                {Status: "UNSAT"},
		"=====UNKNOWN=====\n":                                                     {Status: "UNKNOWN"},
	} {
		if got := readAnswer(printed, "cost", true); got != want {
			t.Errorf("%q: got %+v", printed, got)
		}
	}
}

func sample() *race {
	quick, slow := result{Status: "OPT", Objective: 5, Seconds: 0.9}, result{Status: "OPT", Objective: 5, Seconds: 2.9}
	good, poor, none := result{Status: "SAT", Objective: 6}, result{Status: "SAT", Objective: 8}, result{Status: "UNKNOWN"}
	return &race{
		title: "A & B", entrants: []entrant{starfold, keeping, miniZincPeers[0]},
		instances: []instance{{name: "a", sense: -1}, {name: "b", sense: -1}, {name: "c", sense: 1}, {name: "d"}},
		results:   [][]result{{quick, quick, slow}, {good, good, poor}, {good, good, poor}, {none, none, none}},
	}
}

func TestTablesAndPlot(t *testing.T) {
	races := []*race{sample()}
	got := peerTable(races, time.Minute) + lossTable(races) + eliminationTable(races, time.Minute)
	for _, want := range []string{"| CP-SAT | 1, 1 | 58% | 3.2 |", "| CP-SAT | c |", "| 1, 1 | 1.00 | 50% | None |"} {
		if !strings.Contains(got, want) {
			t.Errorf("%s is not in\n%s", want, got)
		}
	}
	if err := xml.Unmarshal([]byte(plot(races, time.Minute)), new(struct{})); err != nil {
		t.Error(err)
	}
}

func TestAFalseOptimumStopsTheRace(t *testing.T) {
	r := sample()
	if err := r.refutation(); err != nil {
		t.Error(err)
	}
	if r.instances[0].known, r.instances[0].best = "SAT", "4"; r.refutation() == nil {
		t.Error("a better published value goes unnoticed")
	}
}
