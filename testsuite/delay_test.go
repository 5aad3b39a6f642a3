package testsuite

import (
	"strings"
	"testing"
)

// A frame or a cell for each of three million rounds would not fit in 100 MB, half of which is for the stack.
func TestLoopsThroughDelayedArguments(t *testing.T) {
	const loops = "ioThen ioStar ioUnless ioMaybe ioPiped ioLocal ioWhere stateThen stateStar maybeThen maybeStar " +
		"maybeOr listOr eitherStar pointFree passOn readOnce readTwice inPlace"
	for _, flag := range []string{"-O0", "-O2"} {
		t.Run(flag, func(t *testing.T) {
			s := buildProbe(t, "delayed_loops", flag)
			for _, loop := range strings.Fields(loops) {
				s.script(`ulimit -v 100000; printf ` + loop + ` | ./probe`).succeeds("3000000\n")
			}
		})
	}
}
