package spelling

import (
	"strings"
	"testing"
)

func TestClosest(t *testing.T) {
	for _, c := range []struct{ rule, word, candidates, want string }{
		{"a swap is one edit", "fitler", "fitted filter", "filter"},
		{"case is free", "X", "y x", "x"},
		{"one letter allows no edit", "x", "y xs", ""},
		{"five letters allow one edit", "foldx", "fo fold", "fold"},
		{"five letters do not allow two", "foldx", "fol", ""},
		{"no word allows four edits", "abcdefghijklmnopqrstuvwx", "abcdefghijklmnopqrst", ""},
		{"the nearest wins", "replicat", "replica2e replicate", "replicate"},
		{"the first wins a tie", "fold", "foldr foldl", "foldr"},
		{"the word itself is no suggestion", "map", "map max", "max"},
		{"letters count, not bytes", "größe", "grüße", "grüße"},
		{"there may be no candidates", "map", "", ""},
	} {
		if got := Closest(c.word, strings.Fields(c.candidates)); got != c.want {
			t.Errorf("%s: Closest(%q, %q) = %q, want %q", c.rule, c.word, c.candidates, got, c.want)
		}
	}
}

func TestClosestWithin(t *testing.T) {
	for maxEdits, want := range []string{"", "", "list"} {
		if got := ClosestWithin(maxEdits, "ls", []string{"list"}); got != want {
			t.Errorf("within %d edits: got %q, want %q", maxEdits, got, want)
		}
	}
}
