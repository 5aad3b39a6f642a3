// Package spelling finds what a misspelt word most likely meant. Every "did you mean" comes from here:
//
//	Closest("lenght", []string{"last", "length", "height"}) == "length"
//
// Candidates are ranked by Levenshtein distance, without regard to case, and with two letters that
// have changed places counted as one edit. Of equally near candidates the first wins, so a caller
// lists the likelier ones first.
package spelling

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
)

// Closest returns the candidate that word most likely is a misspelling of, or "" if none is near enough.
// It never returns word itself.
func Closest(word string, candidates []string) string {
	return ClosestWithin(tolerance(word), word, candidates)
}

// ClosestWithin is Closest for a caller that knows how many edits to forgive. The fewer and the more
// distinct the candidates are, the more can be forgiven without a wild guess.
func ClosestWithin(maxEdits int, word string, candidates []string) string {
	length := utf8.RuneCountInString(word)
	best := ""
	for _, candidate := range candidates {
		// The difference in length is a lower bound on the distance, and far cheaper.
		gap := utf8.RuneCountInString(candidate) - length
		if candidate == word || max(gap, -gap) > maxEdits {
			continue
		}
		if edits := Distance(word, candidate); edits <= maxEdits {
			best = candidate
			maxEdits = edits - 1 // only a nearer candidate may replace this one
		}
	}
	return best
}

// tolerance is the number of edits forgiven in a name: none in one letter, one in up to five,
// two in up to nine, and three beyond that.
func tolerance(word string) int {
	const lettersPerEdit, mostEdits = 4, 3
	rounded := (utf8.RuneCountInString(word) + lettersPerEdit/2) / lettersPerEdit
	return min(rounded, mostEdits)
}

// Distance counts the edits between two words, as the package ranks them.
func Distance(a, b string) int {
	a, b = strings.ToLower(a), strings.ToLower(b)
	edits := levenshtein.ComputeDistance(a, b)
	if edits == 2 && areAnagrams(a, b) {
		return 1
	}
	return edits
}

func areAnagrams(a, b string) bool {
	lettersOfA, lettersOfB := []rune(a), []rune(b)
	slices.Sort(lettersOfA)
	slices.Sort(lettersOfB)
	return slices.Equal(lettersOfA, lettersOfB)
}
