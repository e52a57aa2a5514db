package basis

import (
	"slices"
	"testing"
)

func TestSharedPartsAreVisitedOnce(t *testing.T) {
	var s *Set
	for range 100 {
		s = s.With(Of(7)).With(s.With(Of(2)))
	}
	if got := s.Constraints(); !slices.Equal(got, []int{2, 7}) {
		t.Errorf("got %v", got)
	}
}
