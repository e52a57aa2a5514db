package local

import "slices"

// shared is newNode, unless an equal node exists. Substitution leaves many copies of small functions.
func (b *builder) shared(k kind, s shape) id {
	hash := random(k)
	mix := func(word int64) { hash = random(hash.next() + uint64(word)) }
	mix(s.constant)
	for _, operand := range s.operands {
		mix(int64(operand))
	}
	for _, weight := range s.weights {
		mix(weight)
	}
	for _, part := range s.set {
		mix(part.Min)
		mix(part.Max)
	}
	at, isKnown := b.byHash[hash]
	if other := &b.shapes[at]; isKnown && b.nodes[at].kind == k && other.constant == s.constant && slices.Equal(other.operands, s.operands) &&
		slices.Equal(other.weights, s.weights) && slices.Equal(other.set, s.set) && slices.Equal(other.keys, s.keys) {
		return at
	}
	b.byHash[hash] = b.newNode(k, s)
	return b.byHash[hash]
}
