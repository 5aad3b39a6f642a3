package words

import (
	"strings"
	"testing"

	"scotch/testsuite/snapshot"
)

func TestPhrases(t *testing.T) {
	letters := strings.Split("abcdefghij", "")
	for _, c := range []struct{ got, want string }{
		{Count(0, "argument"), "no arguments"},
		{Count(1, "property"), "1 property"},
		{Count(2, "property"), "2 properties"},
		{Ordinal(1) + Ordinal(2) + Ordinal(3) + Ordinal(4), "1st2nd3rd4th"},
		{Ordinal(11) + Ordinal(21) + Ordinal(113), "11th21st113th"},
		{Capitalised("élan"), "Élan"},
		{List(letters[:1], "or"), "`a`"},
		{List(letters[:3], "or"), "`a`, `b` or `c`"},
		{Some(letters[:9], "and"), List(letters[:9], "and")},
		{Some(letters, "and"), "`a`, `b`, `c`, `d`, `e`, `f`, `g`, `h` and 2 more"},
		{DidYouMean("lenght", []string{"last", "length"}), "Did you mean `length`?"},
		{Closest("+x", []string{"ax", "+*"}), "+*"},
	} {
		snapshot.Equal(t, "the phrase", c.got, c.want)
	}
}
