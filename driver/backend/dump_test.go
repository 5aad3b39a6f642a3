package backend_test

import (
	"io"
	"regexp"
	"strings"
	"testing"

	"scotch/core/limits"
	"scotch/driver"
	"scotch/testsuite/snapshot"
)

// dump compiles a small program, and returns what a request makes of that.
func dump(t *testing.T, options driver.Options, request string) string {
	t.Helper()
	var out strings.Builder
	options, err := options.Dumping(request, &out)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := driver.Emit("testdata/static.scotch", driver.LLVM, options); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func captures(pattern, text string) (found []string) {
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
		found = append(found, match[1])
	}
	return found
}

const dumpHeading, dumpTime = `(?m)^=== after (\S+)\nfun `, `(?m)^ *\d+\.\d\d ms  (\S+)$`

func TestDumpShowsOnlyWhatIsAskedFor(t *testing.T) {
	options := driver.Options{Optimise: true}
	text := dump(t, options, "count,inline")
	snapshot.Equal(t, "the passes shown", captures(dumpHeading, text), []string{"inline", "count"})
	snapshot.Equal(t, "the passes timed", captures(dumpTime, text), nil)
	snapshot.Equal(t, "the dump of nothing", dump(t, options, ""), "")
}

func TestEveryPassCanBeDumpedAndTimed(t *testing.T) {
	text := dump(t, driver.Options{Optimise: true}, "all,times")
	shown := captures(`(?m)^=== after (\S+)$`, text)
	snapshot.Equal(t, "the passes timed", captures(dumpTime, text), append(shown, "generate-llvm"))
}

func TestDumpShowsTheLimitsInForce(t *testing.T) {
	const pieceSize = `PieceSize: +(\d+)`
	snapshot.Equal(t, "by default", captures(pieceSize, dump(t, driver.Options{}, "limits")), []string{"1000"})
	snapshot.Equal(t, "when small", captures(pieceSize, dump(t, driver.Options{Limits: limits.Small()}, "limits")), []string{"6"})
}

func TestDumpRefusesAnUnknownName(t *testing.T) {
	_, err := driver.Options{}.Dumping("inline,inlin", io.Discard)
	if err == nil || !strings.Contains(err.Error(), "`inlin`") || !strings.Contains(err.Error(), "fuse-lists") {
		t.Errorf("got the error %v", err)
	}
}
