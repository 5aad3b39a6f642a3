package driver

import (
	"strings"
	"testing"
)

// The context of an instance with no body is inferred from other instances, which a revision must not get out of step with.
func TestRevisionsOfInstancesFromStructure(t *testing.T) {
	path, text := sample(t, "testdata/structure.scotch")
	var afters []string
	for _, edit := range [][2]string{
		{"size forest +", "1 +"},
		{"total :: Size a =>", "total ::"},
		{"instance Size (Tree a)", "instance  Size (Tree a)"},
		{"instance Size (Tree a)", "instance Eq a => Size (Tree a)"},
		{"instance Size (Tree a)", "instance Size (Tree a) where size _ = 0"},
		{"instance Size (Tree a)", "instance Size (Tree a) where size _ = ("},
		{"instance Size Colour", ""},
		{"part :: Size p", "part :: (Num p, Size p)"},
		{"part _ x = size x", "part _ x = size [x]"},
	} {
		afters = append(afters, strings.Replace(text, edit[0], edit[1], 1))
	}
	session := &Session{}
	if revised(t, session, path, text, afters...) == 0 {
		t.Error("every edit needed a whole check")
	}
	for _, before := range afters {
		revised(t, session, path, before, text)
	}
}
