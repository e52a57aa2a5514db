package main

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"github.com/starfold/starfold/bench/markdown"
)

const firstPeer = 2

func (r *race) caption() string { return fmt.Sprintf("%s, %d instances", r.title, len(r.instances)) }

func percent(share float64) string { return fmt.Sprintf("%.0f%%", 100*share) }

func peerTable(races []*race, limit time.Duration) string {
	rows := [][]string{{"Set", "Peer", "Closed: Starfold, peer", "Starfold's share of the points", "Times as fast"}}
	for _, r := range races {
		for e := firstPeer; e < len(r.entrants); e++ {
			rows = append(rows, []string{
				r.caption(), r.entrants[e].name, fmt.Sprintf("%d, %d", r.count(r.closedBy(0)), r.count(r.closedBy(e))),
				percent(r.share(e, func(int) bool { return true })), fmt.Sprintf("%.1f", r.speedUp(e, limit)),
			})
		}
	}
	return markdown.Table(rows)
}

func eliminationTable(races []*race, limit time.Duration) string {
	rows := [][]string{{"Set", "Closed: with, without", "Times as fast", "Share of the points where neither closes", "Over 3 times and a second slower"}}
	for _, r := range races {
		var slower []string
		for i, in := range r.instances {
			if r.seconds(i, 0, limit) > 3*r.seconds(i, 1, limit)+1 {
				slower = append(slower, in.name)
			}
		}
		rows = append(rows, []string{
			r.caption(), fmt.Sprintf("%d, %d", r.count(r.closedBy(0)), r.count(r.closedBy(1))), fmt.Sprintf("%.2f", r.speedUp(1, limit)),
			percent(r.share(1, func(i int) bool { return !r.closedBy(0, 1)(i) })), cmp.Or(strings.Join(slower, ", "), "None"),
		})
	}
	return markdown.Table(rows)
}

func lossTable(races []*race) string {
	rows := [][]string{{"Peer", "Has the better answer on"}}
	for _, r := range races {
		for e := firstPeer; e < len(r.entrants); e++ {
			var lost []string
			for i, in := range r.instances {
				if in.compare(r.results[i][0], r.results[i][e]) < 0 {
					lost = append(lost, in.name)
				}
			}
			rows = append(rows, []string{r.entrants[e].name, cmp.Or(strings.Join(lost, ", "), "None")})
		}
	}
	return markdown.Table(rows)
}
