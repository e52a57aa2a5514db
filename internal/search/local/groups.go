package local

// groups has the lists of free variables that some node reads side by side, each through a function of its own.
type groups struct {
	// For each free node: all of its groups, and those whose node may count values and not care for their order.
	all, balanced [][][]id
	hasBalanced   bool
}

// several is the source of a node that depends on more than one free variable.
const several id = -1

func (s *state) findGroups() groups {
	g := groups{all: make([][][]id, len(s.nodes)), balanced: make([][][]id, len(s.nodes))}
	sources, seenBy := make([]id, len(s.nodes)), make([]id, len(s.nodes))
	var lastItems *id
	for at := range id(len(s.nodes)) {
		n, operands := &s.nodes[at], s.shapes[at].operands
		switch {
		case n.kind == kindFree:
			sources[at] = at
			continue
		case n.kind == kindLoad && len(operands) > 1 && lastItems == &operands[0]:
			sources[at] = several // The loads of one router have the same items.
			continue
		case n.kind == kindLoad && len(operands) > 1:
			lastItems = &operands[0]
		}
		var members []id
		for _, operand := range operands {
			if x := sources[operand]; x == several {
				sources[at] = several
			} else if x != 0 && seenBy[x] != at {
				seenBy[x], members = at, append(members, x)
			}
		}
		if len(members) > 1 {
			sources[at] = several
			g.add(members, len(members) > 2 && (n.kind == kindLoad || n.kind == kindTracked || n.weight > 0 && n.lo == n.hi))
		} else if len(members) == 1 && sources[at] != several {
			sources[at] = members[0]
		}
	}
	g.add(s.free, false)
	return g
}

func (g *groups) add(members []id, isBalanced bool) {
	g.hasBalanced = g.hasBalanced || isBalanced
	for _, x := range members {
		g.all[x] = append(g.all[x], members)
		if isBalanced {
			g.balanced[x] = append(g.balanced[x], members)
		}
	}
}
