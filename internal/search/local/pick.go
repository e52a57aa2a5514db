package local

// find returns one of n places that suits, from a random one on, or any if there is none.
func (g *graph) find(r *random, n int, suits func(int) bool) int {
	at := r.below(n)
	for tries := range n {
		if suits(at) {
			g.ticks += int64(1 + tries/2)
			return at
		}
		if at++; at == n {
			at = 0
		}
	}
	g.ticks += int64(n / 2)
	return at
}

// share deals a count out among the places that suit, from a random one on.
func (s *state) share(places, count int, suits func(int) bool, visit func(place, count int)) {
	first := len(s.places)
	at, tries := s.random.below(places), 0
	for ; tries < places && len(s.places)-first < count; tries++ {
		if suits(at) {
			s.places = append(s.places, at)
		}
		if at++; at == places {
			at = 0
		}
	}
	s.ticks += int64(1 + tries/2)
	found := len(s.places) - first
	for i := range found {
		visit(s.places[first+i], count/found)
	}
	s.places = s.places[:first]
}
