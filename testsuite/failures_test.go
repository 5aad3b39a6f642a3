package testsuite

import (
	"strings"
	"testing"
)

func TestTracesAndCatching(t *testing.T) {
	t.Parallel()
	const (
		division = "probe.scotch:9:21: division by zero\n  in average (probe.scotch:9)\n  in walk (probe.scotch:13)\n"
		cleanUp  = "32: head: the list is empty\nreleased\n"
	)
	for _, flags := range []string{"-O0", "-O2", "-O2 -g --static", "--sanitize"} {
		t.Run(flags, func(t *testing.T) {
			s := buildProbe(t, "traces", strings.Fields(flags)...)
			s.probe("deep").exits(1).complains(division + "  in walk (probe.scotch:14), 1000 times\n  in main (probe.scotch:38)\n")
			s.probe("released").exits(1).prints(cleanUp).mentions(division + "  in walk (probe.scotch:14), 8 times\n")
			s.probe("endless").exits(1).prints("").mentions("stack overflow: the recursion is too deep, or never ends\n",
				"  in ping (probe.scotch:17), again and again\n", "  in pong (probe.scotch:18), again and again\n")
			s.probe("exit").exits(3).prints(cleanUp).complains("")
			s.probe("trace").exits(0).prints("10\n").complains("probe.scotch:43: size: 5\nprobe.scotch:43: name: \"trace\"\n")
			s.probe("C").succeeds("20: a string that holds a NUL character cannot be passed to `strlen`\n" +
				"44: cannot read or write through a null pointer\n")
			s.script(`printf full | ./probe >/dev/full`).exits(0).complains("cannot write to standard output: No space left on device\n")

			// A file that a failure leaves unread is closed.
			s.script(`echo line >lines; ulimit -n 32; printf lines | ./probe`).succeeds("line\n\n")
			if flags == "--sanitize" {
				return
			}
			// A million failures that each kept even one small cell would not fit.
			s.script(`ulimit -v 50000; printf many | ./probe`).succeeds("23000000\n")
			s.script(`strip probe; printf deep | ./probe`).exits(1).mentions(division[:strings.LastIndex(division, "  in")])
		})
	}
}
