package inspect

import "math"

type point struct{ X, Y float64 }

func (p point) plus(q point, times float64) point { return point{p.X + times*q.X, p.Y + times*q.Y} }

// towards returns the direction of q, and its distance.
func (p point) towards(q point) (point, float64) {
	d := q.plus(p, -1)
	distance := max(math.Sqrt(d.X*d.X+d.Y*d.Y), 1e-6)
	return point{d.X / distance, d.Y / distance}, distance
}

// sunflower spreads points evenly over a disc, in any number.
func sunflower(i int, spacing float64) point {
	const goldenAngle = 2.399963
	sin, cos := math.Sincos(float64(i) * goldenAngle)
	return point{}.plus(point{cos, sin}, spacing*math.Sqrt(float64(i)))
}

// A disc is a whole star, which the layout moves as one.
type disc struct {
	point
	radius  float64
	members []int // the centre first
	links   float64
}

// arrange places the stars by springs (after Fruchterman and Reingold), and then moves
// them until none overlaps another.
func (d *drawing) arrange() {
	const spacing, steps = 4.5 * nodeRadius, 160
	discs, discOf := d.discs(spacing)
	var springs []link
	connect := func(a, b int) {
		a, b = discOf[a], discOf[b]
		if a != b {
			springs = append(springs, link{a, b})
			discs[a].links, discs[b].links = discs[a].links+1, discs[b].links+1
		}
	}
	for _, l := range d.Before.links {
		connect(l.from, l.to)
	}
	for _, hub := range d.Before.hubs {
		for i, member := range hub {
			connect(member, hub[(i+1)%len(hub)])
		}
	}
	for step := range steps {
		if cooling := 1 - float64(step)/(0.75*steps); cooling > 0 {
			relax(discs, springs, cooling)
		} else {
			separate(discs)
		}
	}
	for _, s := range discs {
		for i, member := range s.members {
			d.Nodes[member].point = s.plus(sunflower(i, spacing), 1)
			if len(s.members) == 2 {
				d.Nodes[member].point = s.plus(point{float64(i) - 0.5, 0}, spacing)
			}
		}
		d.Nodes[s.members[0]].Star = s.plus(d.Nodes[s.members[0]].point, -1)
	}
	d.frame(discs)
}

func (d *drawing) discs(spacing float64) (discs []disc, discOf []int) {
	discOf = make([]int, len(d.Nodes))
	for i, n := range d.Nodes {
		if n.centre == i {
			discOf[i], discs = len(discs), append(discs, disc{point: sunflower(len(discs), 3*spacing), radius: 2.5 * n.Radius, members: []int{i}})
		}
		if d.IsSummary {
			discs[i].radius += 3 * float64(len(n.Label))
		}
	}
	for i, n := range d.Nodes {
		if s := &discs[discOf[n.centre]]; n.centre != i {
			discOf[i], s.members = discOf[n.centre], append(s.members, i)
			s.radius = spacing*math.Sqrt(float64(len(s.members)-1)) + 2.5*nodeRadius
			if len(s.members) == 2 {
				s.radius -= spacing / 2
			}
			d.Nodes[n.centre].Halo = s.radius - nodeRadius/2
		}
	}
	return discs, discOf
}

func relax(discs []disc, springs []link, cooling float64) {
	const gravity = 0.35
	moves := make([]point, len(discs))
	for a := range discs {
		moves[a] = moves[a].plus(discs[a].point, -gravity)
		for b := range a {
			direction, distance := discs[a].towards(discs[b].point)
			room := discs[a].radius + discs[b].radius
			push := 0.2 * room * room / distance
			moves[a], moves[b] = moves[a].plus(direction, -push), moves[b].plus(direction, push)
		}
	}
	for _, s := range springs {
		a, b := &discs[s.from], &discs[s.to]
		direction, distance := a.towards(b.point)
		pull := 2 * (distance - 1.5*(a.radius+b.radius)) / math.Sqrt(a.links*b.links)
		moves[s.from], moves[s.to] = moves[s.from].plus(direction, pull), moves[s.to].plus(direction, -pull)
	}
	longest := cooling * (10 + 4*math.Sqrt(float64(len(discs))))
	for i := range discs {
		direction, length := point{}.towards(moves[i])
		discs[i].point = discs[i].plus(direction, min(length, longest))
	}
}

func separate(discs []disc) {
	for a := range discs {
		for b := range a {
			direction, distance := discs[a].towards(discs[b].point)
			if overlap := discs[a].radius + discs[b].radius - distance; overlap > 0 {
				discs[a].point, discs[b].point = discs[a].plus(direction, -0.6*overlap), discs[b].plus(direction, 0.6*overlap)
			}
		}
	}
}

// frame moves all into a square that starts at the origin.
func (d *drawing) frame(discs []disc) {
	const leastWidth = 300
	var low, high point
	for _, s := range discs {
		low, high = point{min(low.X, s.X-s.radius), min(low.Y, s.Y-s.radius)}, point{max(high.X, s.X+s.radius), max(high.Y, s.Y+s.radius)}
	}
	d.Width = math.Ceil(max(high.X-low.X, high.Y-low.Y, leastWidth) + 4*nodeRadius)
	for i := range d.Nodes {
		n := &d.Nodes[i]
		n.X, n.Y = math.Round(n.X+(d.Width-low.X-high.X)/2), math.Round(n.Y+(d.Width-low.Y-high.Y)/2)
		n.Star = point{math.Round(n.X + n.Star.X), math.Round(n.Y + n.Star.Y)}
	}
}
