package search

import "testing"

func TestPrizeGoesToTheQuickestFinderAndFades(t *testing.T) {
	const whole, turn = 30, 1000
	quick, slow, idle := new(seat), new(seat), new(seat)
	seats, ticks := []*seat{quick, slow, idle}, int64(0)
	play := func(s *seat, reward float64, spent int64) {
		ticks += spent
		settle(seats, s, reward, spent, ticks)
		dividePrize(seats, whole)
	}
	for range 20 {
		play(quick, 1, turn)
		play(slow, 1, 4*turn)
		play(idle, 0, turn)
	}
	if quick.won < whole/2 || quick.won+slow.won > whole || slow.won <= 0 || slow.won > quick.won/4 || idle.won != 0 {
		t.Errorf("the quick, slow and idle ones won %v, %v and %v of %v", quick.won, slow.won, idle.won, whole)
	}
	for end := 10 * ticks; ticks < end; {
		play(idle, 0, turn)
	}
	if quick.won > 1 {
		t.Errorf("long after the last solution, one still has %v", quick.won)
	}
}

func TestPrizeRewardsOnlyOwnImprovements(t *testing.T) {
	p := prize{ceiling: noBetter}
	for _, turn := range []struct {
		what               string
		hasFound, isEarned bool
		ceiling            int64
	}{
		{"a first solution", true, false, 100},
		{"a better one", true, true, 90},
		{"one from another thread", false, false, 80},
		{"none", false, false, 80},
	} {
		p.hasFound = turn.hasFound
		if reward := p.closeTurn(turn.ceiling); (reward > 0) != turn.isEarned {
			t.Errorf("%s earned %v", turn.what, reward)
		}
	}
}
