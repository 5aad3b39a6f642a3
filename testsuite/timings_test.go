package testsuite

import (
	"regexp"
	"strings"
	"testing"
)

func TestTimings(t *testing.T) {
	s := newShell(t, files{
		"a.scotch": "import b\nmain = println (bulky 1)\ntest \"bulky\" = bulky 0 == 0\n",
		"b.scotch": "module b\n\nbulky :: Int -> Int\nbulky n = " + strings.Repeat("n * n + ", 100) + "n\n",
	})
	largest := regexp.MustCompile(`functions  from\n +\d+ +\d+% +\d+  bulky \(b\.scotch:4\)\n`)
	reports := func(r result, phrases ...string) {
		r.exits(0).mentions("parse and check\n", "transform\n", "generate LLVM IR\n", "link\n", "total\n").mentions(phrases...)
		r.require(largest.MatchString(r.stderr), "`bulky` should have made the most code")
	}
	own := s.with("SCOTCH_CACHE=" + s.path("cache"))
	reports(own.scotch("build", "-O0", "--timings", "a.scotch"), "1 compiled, 0 reused")
	reports(own.scotch("run", "-O0", "--timings", "a.scotch").prints("101\n"), "0 compiled, 1 reused")
	reports(own.scotch("test", "--timings", "a.scotch").shows("1 passed"))
	own.scotch("run", "-O0", "a.scotch").succeeds("101\n")
}
