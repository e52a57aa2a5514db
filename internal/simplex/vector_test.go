package simplex

import "testing"

func TestEmptiedListsDoNotKeepRoomForAllTheirPast(t *testing.T) {
	const size = 500
	var lists [][]term
	for long := range size {
		lists = emptied(lists, size)
		lists[long] = append(lists[long], make([]term, size)...)
	}
	room := 0
	for _, list := range emptied(lists, size) {
		if room += cap(list); len(list) > 0 {
			t.Fatalf("a list has %d terms left", len(list))
		}
	}
	if most := size * size / 10; room > most {
		t.Errorf("room for %d terms, want at most %d", room, most)
	}
}
