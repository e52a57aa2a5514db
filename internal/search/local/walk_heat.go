package local

import "math"

const (
	// A cycle begins at a heat between these, and ends at coldest or once it has frozen.
	hottest, mildest, coldest = 0.3, 0.03, 0.002
	// firstPace is the bursts in which the heat falls by the factor e. Each cycle is slower.
	firstPace, slowing = 100, 1.2
	// frozenPart is the part of those bursts without a step uphill that ends a cycle.
	frozenPart = 0.2
)

// A thermostat cools in cycles. Its heat is a part of what a move usually loses, so it suits any scale.
type thermostat struct {
	heat, pace float64
	usualRise  float64 // a running median
	rises      float64
	calm       float64 // bursts since a step uphill
	cycles     int
}

func newThermostat() thermostat { return thermostat{heat: mildest, pace: firstPace, usualRise: 1} }

func (t *thermostat) temperature() float64 { return t.heat * t.usualRise }

func (t *thermostat) rescale(usualRise float64) { t.heat, t.usualRise, t.rises = mildest, usualRise, 0 }

// noteRise takes what a move would lose, whether or not it is made.
func (t *thermostat) noteRise(rise float64) {
	const leastStep = 0.002
	if rise <= 0 {
		return
	}
	t.rises++
	if step := 1 + max(1/t.rises, leastStep); rise > t.usualRise {
		t.usualRise *= step
	} else {
		t.usualRise /= step
	}
}

func (t *thermostat) noteClimb() { t.calm = 0 }

// cool follows each burst, and reports whether a new cycle begins.
func (t *thermostat) cool(r *random) bool {
	t.heat, t.calm = t.heat*(1-1/t.pace), t.calm+1
	if t.calm <= frozenPart*t.pace && t.heat >= coldest {
		return false
	}
	t.heat, t.pace, t.calm = hottest*math.Pow(mildest/hottest, r.fraction()), t.pace*slowing, 0
	t.cycles++
	return true
}
