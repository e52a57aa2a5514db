package lcg

// A style is a way to choose the decisions of one run. Each is far better than the others
// on some problems, so all get a share of the effort.
type style uint8

const (
	byHints     style = iota
	byLiterals        // the most active literal
	byVariables       // the fewest values for its activity
	styleCount
)

// shares of the effort. Over many public models, literals win far more often.
var shares = [styleCount]int64{byHints: 1, byLiterals: 6, byVariables: 1}

// A mix keeps the styles to their shares.
type mix struct {
	current style
	began   int64             // the ticks at the start of the run
	charged [styleCount]int64 // ticks over shares
}

// next ends a run, and picks the style that is furthest behind. A favourite gets most.
func (m *mix) next(ticks int64, hasHints bool, favourite style) {
	share := shares[m.current]
	if m.current == favourite {
		share += 16
	}
	m.charged[m.current] += (ticks - m.began) / share
	m.current, m.began = byLiterals, ticks
	for s := range styleCount {
		if m.charged[s] < m.charged[m.current] && (s != byHints || hasHints) {
			m.current = s
		}
	}
}
