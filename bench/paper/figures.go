package main

import (
	"errors"
	"fmt"
	"path/filepath"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/vg"
)

func save(folder string, number int, figure *plot.Plot, err error) error {
	if err != nil {
		return err
	}
	return figure.Save(5.5*vg.Inch, 4*vg.Inch, filepath.Join(folder, fmt.Sprintf("figure%d.png", number)))
}

func drawScatter(folder string, rows []*row) error {
	figure, err := scatter(rows)
	return save(folder, 5, figure, err)
}

func drawSweep(folder string, rows []*row) error {
	times, errTimes := curves(rows, "Figure 6: nf = 8, e = 588", "Seconds for all instances", (*row).totalSeconds)
	failures, err := curves(rows, "Figure 7: nf = 8, e = 588", "Mean failures", (*row).meanFailures)
	return errors.Join(save(folder, 6, times, errTimes), save(folder, 7, failures, err))
}

func logarithmic(axis *plot.Axis, label string) {
	axis.Label.Text, axis.Scale, axis.Tick.Marker = label, plot.LogScale{}, plot.LogTicks{Prec: -1}
}

func scatter(rows []*row) (*plot.Plot, error) {
	p := plot.New()
	p.Title.Text, p.Legend.Top, p.Legend.Left = "Figure 5: the instances of Table 2", true, true
	logarithmic(&p.X, "Failures with elimination")
	logarithmic(&p.Y, "Failures without")
	for i, r := range rows {
		var points plotter.XYs
		for k, with := range r.outcomes[paperWith] {
			points = append(points, plotter.XY{X: max(with.failures, 1), Y: max(r.outcomes[paperWithout][k].failures, 1)})
		}
		marks, err := plotter.NewScatter(points)
		if err != nil {
			return nil, err
		}
		marks.Color, marks.Shape = plotutil.DarkColors[i], plotutil.Shape(i)
		p.Add(marks)
		p.Legend.Add(fmt.Sprint("nf = ", r.Functions), marks)
	}
	low, high := min(p.X.Min, p.Y.Min), 2*max(p.X.Max, p.Y.Max)
	diagonal, err := plotter.NewLine(plotter.XYs{{X: low, Y: low}, {X: high, Y: high}})
	if err == nil {
		p.Add(diagonal)
	}
	return p, err
}

func curves(rows []*row, title, label string, measure func(*row, mode) float64) (*plot.Plot, error) {
	p := plot.New()
	p.Title.Text, p.X.Label.Text, p.Y.Label.Text, p.Legend.Top, p.Legend.Left = title, "Tightness", label, true, true
	var with, without plotter.XYs
	for _, r := range rows {
		with, without = append(with, plotter.XY{X: r.Tightness, Y: measure(r, paperWith)}), append(without, plotter.XY{X: r.Tightness, Y: measure(r, paperWithout)})
	}
	return p, plotutil.AddLinePoints(p, "Elimination", with, "No elimination", without)
}
