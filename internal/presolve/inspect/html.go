package inspect

import (
	_ "embed"
	"fmt"
	"html/template"
	"io"
	"math"
	"strings"
)

//go:embed page.html
var pageTemplate string

// WriteHTML writes one page that needs no other file.
func (r *Report) WriteHTML(w io.Writer, title string) error {
	page, err := template.New("page").Parse(pageTemplate)
	if err != nil {
		return err
	}
	content := struct {
		*Report
		Title   string
		Groups  []group
		Drawing *drawing
	}{Report: r, Title: title, Groups: r.groups(mostDrawn)}
	if !r.Refuted {
		content.Drawing = r.draw()
	}
	return page.Execute(w, content)
}

// Lines returns an SVG path through all constraints of a picture.
func (d *drawing) Lines(p picture) string {
	var path strings.Builder
	line := func(a, b point) { fmt.Fprintf(&path, "M%.0f %.0fL%.0f %.0f", a.X, a.Y, b.X, b.Y) }
	for _, l := range p.links {
		line(d.Nodes[l.from].point, d.Nodes[l.to].point)
	}
	for _, hub := range p.hubs {
		var middle point
		for _, member := range hub {
			middle = middle.plus(d.Nodes[member].point, 1/float64(len(hub)))
		}
		for _, member := range hub {
			line(middle, d.Nodes[member].point)
		}
		fmt.Fprintf(&path, "M%.0f %.0fh4v4h-4z", middle.X-2, middle.Y-2)
	}
	return path.String()
}

// Opacity fades the lines of a picture as they get more.
func (d *drawing) Opacity() string {
	lines := len(d.Before.links)
	for _, hub := range d.Before.hubs {
		lines += len(hub)
	}
	return fmt.Sprintf("%.2f", min(0.7, max(0.15, 15/math.Sqrt(float64(lines+1)))))
}

// Arrow returns an SVG path that ends at the rim of its node.
func (d *drawing) Arrow(l link) string {
	from, to := d.Nodes[l.from], d.Nodes[l.to]
	direction, _ := from.towards(to.point)
	end := to.plus(direction, -to.Radius)
	return fmt.Sprintf("M%.0f %.0fL%.1f %.1f", from.X, from.Y, end.X, end.Y)
}
