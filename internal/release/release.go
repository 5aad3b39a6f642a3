// Package release numbers the releases of Scotch, for the rules that keep older projects working.
package release

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
)

// A Number names a release of the language, such as 0.2. A third part marks only mended faults, and is not kept.
type Number struct{ Major, Minor int }

var (
	// First is the release that a project is taken to be written for, unless it names another.
	First = Number{0, 1}
	// Current is the newest release whose language this compiler implements.
	Current = Number{0, 2}
)

// Parse reads "0.2" or "0.2.1".
func Parse(text string) (n Number, ok bool) {
	var parts []int
	for digits := range strings.SplitSeq(text, ".") {
		part, err := strconv.ParseUint(digits, 10, 31)
		if err != nil {
			return Number{}, false
		}
		parts = append(parts, int(part))
	}
	if len(parts) != 2 && len(parts) != 3 {
		return Number{}, false
	}
	return Number{parts[0], parts[1]}, true
}

// Before reports whether n is older than other.
func (n Number) Before(other Number) bool {
	return cmp.Or(cmp.Compare(n.Major, other.Major), cmp.Compare(n.Minor, other.Minor)) < 0
}

func (n Number) String() string { return fmt.Sprintf("%d.%d", n.Major, n.Minor) }
