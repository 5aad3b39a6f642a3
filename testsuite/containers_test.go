package testsuite

import (
	"strings"
	"testing"
)

// The limit on memory leaves no room for a frame in each round, and a quadratic loop would not end in time.
// Optimisation only takes frames away, so -O0 is the harder case.
func TestLongLoopsInMonadsAndContainers(t *testing.T) {
	s := buildProbe(t, "long_loops", "-O0")
	for kilobytes, loops := range map[string]string{
		"30000":  "forever again stream retry tellString",
		"100000": "mapM_ for array map tellList tellArray own seq heap", // these hold their elements
	} {
		for _, loop := range strings.Fields(loops) {
			s.script(`ulimit -v ` + kilobytes + `; printf ` + loop + ` | ./probe`).succeeds("1000000\n")
		}
	}
}
