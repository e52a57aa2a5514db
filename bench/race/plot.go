package main

import (
	"fmt"
	"html"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
)

// The sizes of one panel, in pixels.
const (
	panelWidth, panelHeight = 420, 290
	left, top               = 40, 30
	width, height           = 360, 220
)

// plot draws, for each race, how many instances each entrant has closed after some time.
func plot(races []*race, limit time.Duration) string {
	var svg strings.Builder
	fmt.Fprintf(&svg, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="sans-serif" font-size="12">`+"\n", panelWidth*len(races), panelHeight)
	fmt.Fprintln(&svg, `<rect width="100%" height="100%" fill="white"/>`)
	for i, r := range races {
		fmt.Fprintf(&svg, `<g transform="translate(%d %d)">`+"\n", left+i*panelWidth, top)
		r.drawPanel(&svg, limit.Seconds())
		fmt.Fprintln(&svg, "</g>")
	}
	return svg.String() + "</svg>\n"
}

func (r *race) drawPanel(svg io.Writer, limit float64) {
	const shortest, step = 0.01, 10
	most := step
	for e := range r.entrants {
		most = max(most, (r.count(r.closedBy(e))/step+1)*step)
	}
	x := func(seconds float64) float64 {
		return width * math.Log(min(max(seconds, shortest), limit)/shortest) / math.Log(limit/shortest)
	}
	y := func(closed int) float64 { return height - float64(height*closed)/float64(most) }
	text := func(x, y float64, anchor, colour, words string) {
		fmt.Fprintf(svg, `<text x="%.0f" y="%.0f" text-anchor="%s" fill="%s">%s</text>`+"\n", x, y, anchor, colour, html.EscapeString(words))
	}
	text(width/2, -12, "middle", "black", r.caption()+": closed")
	text(width/2, height+33, "middle", "black", "CPU seconds")
	for closed := 0; closed <= most; closed += step {
		fmt.Fprintf(svg, `<path d="M0 %.0fH%d" stroke="#ddd"/>`+"\n", y(closed), width)
		text(-6, y(closed)+4, "end", "black", strconv.Itoa(closed))
	}
	for power := math.Log10(shortest); math.Pow(10, power) <= limit; power++ {
		text(x(math.Pow(10, power)), height+16, "middle", "black", fmt.Sprintf("%.3g", math.Pow(10, power)))
	}
	// Okabe and Ito's colours, which most people can tell apart.
	for e, colour := range []string{"#0072b2", "#56b4e9", "#d55e00", "#009e73"}[:len(r.entrants)] {
		var times []float64
		for i, results := range r.results {
			if r.closedBy(e)(i) {
				times = append(times, results[e].Seconds)
			}
		}
		fmt.Fprintf(svg, `<path fill="none" stroke="%s" stroke-width="2" d="M0 %d`, colour, height)
		for closed, seconds := range slices.Sorted(slices.Values(times)) {
			fmt.Fprintf(svg, "H%.0fV%.0f", x(seconds), y(closed+1))
		}
		fmt.Fprintf(svg, `H%d"/>`+"\n", width)
		text(8, float64(16+15*e), "start", colour, r.entrants[e].name)
	}
}
