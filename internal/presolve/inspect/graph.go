package inspect

import (
	"fmt"
	"math"
	"regexp"
	"slices"

	"github.com/starfold/starfold/model"
)

// mostDrawn is the number of variables above which whole arrays are drawn instead.
const mostDrawn = 1000

// A drawing has the nodes of both pictures, so that each stays in its place.
type drawing struct {
	Nodes         []node
	Arrows        []link
	Before, After picture
	IsSummary     bool
	Width         float64
}

type node struct {
	point
	Label, Hint string
	Radius      float64
	// Left is the radius once the eliminated variables are gone.
	Left float64
	// Star and Halo are the middle and radius of its star, if it is the centre of one.
	Star   point
	Halo   float64
	centre int // of its star, or itself
}

type link struct{ from, to int }

// A picture has a line for each binary constraint, and a hub for each longer one.
type picture struct {
	links   []link
	hubs    [][]int
	Omitted int
}

const nodeRadius = 6

func (r *Report) draw() *drawing {
	d := &drawing{IsSummary: r.original.NumVars() > mostDrawn}
	var nodeOf []int
	if d.IsSummary {
		nodeOf = d.addFamilies(r)
	} else {
		nodeOf = d.addVariables(r)
	}
	seen := map[link]bool{}
	for x, v := range r.Variables {
		arguments := v.fate.Of
		if v.root >= 0 {
			arguments = []int{v.root}
		}
		for _, argument := range arguments {
			if l := (link{nodeOf[argument], nodeOf[x]}); l.from != l.to && !seen[l] {
				seen[l], d.Arrows = true, append(d.Arrows, l)
			}
		}
	}
	d.Before, d.After = newPicture(r.original, nodeOf), newPicture(r.reduced, nodeOf)
	d.arrange()
	return d
}

func (d *drawing) addVariables(r *Report) (nodeOf []int) {
	for x, v := range r.Variables {
		n := node{Label: v.Name, Hint: v.Name + " = " + v.Formula + " (" + v.Rule + ")", Radius: nodeRadius, centre: x}
		if v.root == x {
			n.Hint, n.Left = v.Name+" is kept: "+v.Reason, nodeRadius
		} else if v.root >= 0 {
			n.centre = v.root
		}
		d.Nodes, nodeOf = append(d.Nodes, n), append(nodeOf, x)
	}
	return nodeOf
}

// addFamilies has one node for the names that only differ in their numbers.
func (d *drawing) addFamilies(r *Report) (nodeOf []int) {
	const mostFamilies = 60
	numbers := regexp.MustCompile(`\[.*|[0-9]+`)
	nodes := map[string]int{}
	var all, kept []float64
	for x, v := range r.Variables {
		family := numbers.ReplaceAllString(v.Name, "*")
		if _, known := nodes[family]; !known && len(nodes) >= mostFamilies {
			family = "all others"
		}
		if _, known := nodes[family]; !known {
			nodes[family], d.Nodes = len(d.Nodes), append(d.Nodes, node{Label: family, centre: len(d.Nodes)})
			all, kept = append(all, 0), append(kept, 0)
		}
		i := nodes[family]
		nodeOf, all[i] = append(nodeOf, i), all[i]+1
		if v.root == x {
			kept[i]++
		}
	}
	for i := range d.Nodes {
		n := &d.Nodes[i]
		n.Radius = nodeRadius * (1 + 4*math.Sqrt(all[i]/float64(len(r.Variables))))
		n.Left, n.Hint = n.Radius*math.Sqrt(kept[i]/all[i]), fmt.Sprintf("%s: %.0f of %.0f variables are kept", n.Label, kept[i], all[i])
		n.Label = fmt.Sprintf("%s (%.0f → %.0f)", n.Label, all[i], kept[i])
	}
	return nodeOf
}

func newPicture(m *model.Model, nodeOf []int) (p picture) {
	const mostLines = 20_000
	seen, lines := map[string]bool{}, 0
	for _, c := range m.Constraints() {
		var nodes []int
		for _, v := range c.Scope() {
			nodes = append(nodes, nodeOf[v.Index()])
		}
		slices.Sort(nodes)
		nodes = slices.Compact(nodes)
		switch name := fmt.Sprint(nodes); {
		case len(nodes) < 2 || seen[name]:
		case lines > mostLines:
			p.Omitted++
		case len(nodes) == 2:
			seen[name], lines, p.links = true, lines+1, append(p.links, link{nodes[0], nodes[1]})
		default:
			seen[name], lines, p.hubs = true, lines+len(nodes), append(p.hubs, nodes)
		}
	}
	return p
}
