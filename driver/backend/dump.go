package backend

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/kr/pretty"

	"scotch/core"
)

// What may be dumped besides the program after one pass.
const (
	dumpAll    = "all"    // the program after every pass
	dumpTimes  = "times"  // how long each pass takes
	dumpLimits = "limits" // the thresholds in force
)

// Dumping returns o with hooks that write to out, for a developer of the compiler. The request is a list
// such as "inline,count,times", of the passes after which to print the program, "all", "times" and "limits".
// The limits are written at once. The error is for any other word. An empty request changes nothing.
func (o Options) Dumping(request string, out io.Writer) (Options, error) {
	wanted := strings.FieldsFunc(request, func(r rune) bool { return r == ',' || r == ' ' })
	if len(wanted) == 0 {
		return o, nil
	}
	choices := dumpChoices()
	for _, word := range wanted {
		if !slices.Contains(choices, word) {
			return o, fmt.Errorf("there is nothing named `%s` to dump: choose among %s", word, strings.Join(choices, ", "))
		}
	}

	if slices.Contains(wanted, dumpLimits) {
		pretty.Fprintf(out, "=== limits\n%# v\n", o.limitsInForce())
	}
	o.Observe = func(pass string, p *core.Program) {
		if slices.Contains(wanted, pass) || slices.Contains(wanted, dumpAll) {
			fmt.Fprintf(out, "=== after %s\n%s\n", pass, p.Print(nil))
		}
	}
	if slices.Contains(wanted, dumpTimes) {
		o.Timed = func(pass string, elapsed time.Duration) {
			fmt.Fprintf(out, "%9.2f ms  %s\n", float64(elapsed)/float64(time.Millisecond), pass)
		}
	}
	return o, nil
}

func dumpChoices() []string {
	choices := []string{dumpAll, dumpTimes, dumpLimits}
	for _, p := range passes {
		if !slices.Contains(choices, p.name) {
			choices = append(choices, p.name)
		}
	}
	return choices
}
