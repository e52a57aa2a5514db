package main

import "github.com/starfold/starfold/internal/modeltest/family"

// A row is one setting of the parameters, with what the paper reports for it.
type row struct {
	family.Parameters
	// The paper's mean backtracks and total seconds, with and without elimination.
	backtracks, seconds [2]float64
	outcomes            [modeCount][]outcome
}

type experiment struct {
	name   string
	modes  []mode
	rows   []*row
	tables []table
	draw   func(folder string, rows []*row) error
}

func random(e, nf int, t float64) family.Parameters {
	return family.Parameters{Variables: 50, Values: 50, Constraints: e, Functions: nf, Tightness: t, Kind: family.Arbitrary}
}

func identities(nf int, t float64) family.Parameters {
	return family.Parameters{Variables: 100, Values: 100, Constraints: 100, Functions: nf, Tightness: t, Kind: family.Identity}
}

var allModes = []mode{paperWith, paperWithout, defaultWith, defaultWithout}

func table1() *experiment {
	e := &experiment{name: "Table 1", modes: allModes, tables: []table{{"table1", hardness}}}
	for _, r := range [][2]float64{{0.2, 0}, {0.65, 0}, {0.7, 5.7}, {0.75, 22.9}, {0.8, 1023}, {0.85, 0.2}, {0.9, 0}, {0.95, 0}} {
		e.rows = append(e.rows, &row{Parameters: random(710, 12, r[0]), backtracks: [2]float64{1: r[1]}})
	}
	return e
}

func reported(p family.Parameters, secondsWith, backtracksWith, secondsWithout, backtracksWithout float64) *row {
	return &row{Parameters: p, backtracks: [2]float64{backtracksWith, backtracksWithout}, seconds: [2]float64{secondsWith, secondsWithout}}
}

func table2() *experiment {
	return &experiment{name: "Table 2", draw: drawScatter, modes: allModes, tables: []table{{"table2", againstPaper}, {"table2-times", times}}, rows: []*row{
		reported(random(344, 6, 0.6), 20041.8, 1888740, 47781.4, 5381160),
		reported(random(466, 7, 0.7), 9265.71, 936154, 35136.4, 3954660),
		reported(random(588, 8, 0.75), 17921.9, 1634890, 45463.9, 4386460),
		reported(random(588, 9, 0.75), 10346, 567878, 21231.3, 1604560),
		reported(random(710, 10, 0.8), 3039.39, 224358, 5770.55, 514629),
		reported(random(710, 11, 0.8), 480.586, 26521.8, 959.708, 71258.3),
		reported(random(588, 12, 0.75), 23.7535, 681.55, 57.8916, 2960.4),
	}}
}

func sweep() *experiment {
	e := &experiment{name: "Figures 6 and 7", draw: drawSweep, modes: []mode{paperWith, paperWithout}}
	for percent := 70; percent <= 80; percent++ {
		e.rows = append(e.rows, &row{Parameters: random(588, 8, float64(percent)/100)})
	}
	return e
}

func table3() *experiment {
	return &experiment{name: "Table 3", modes: allModes, tables: []table{{"table3", againstPaper}, {"table3-times", times}}, rows: []*row{
		reported(identities(10, 0.042), 11.492, 779.55, 34.622, 1870.05),
		reported(identities(20, 0.04), 1.384, 4.5, 9606.84, 131724),
		reported(identities(30, 0.0799), 1.1, 0.15, 40.746, 564.6),
		reported(identities(40, 0.19), 1.052, 0, 177.899, 1275.7),
		reported(identities(50, 0.2), 0.652, 0, 893.067, 64163.2),
		reported(identities(60, 0.248), 0.648, 0, 2.224, 1.4),
	}}
}
