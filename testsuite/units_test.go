package testsuite

// Builds of several units. Package driver tests that edits change few of them, and that none is stale.

import (
	"strings"
	"testing"
)

// crossing has one of each thing that units share: a constant, static data, a cycle of tail calls with more
// arguments than registers, and a failure whose trace passes through several.
const crossing = `import scotch.debug (trace)

table :: [Int]
table = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32, 33, 34]

greeting :: String
greeting = trace "computed" (show (sum table))

ping n a b c = if n == 0 then a ++ b ++ greeting else pong (n - 1) c a b (show (take n table))
pong n a b c d = if n == 0 then greeting ++ d else ping (n - 1) b (c ++ show (length (drop n table))) a

walk :: Int -> Int
walk n = if n == 0 then sum table ` + "`div`" + ` n else 1 + walk (n - 1) * 2

main = do
  println (ping 4 "a" "b" "c", pong 2 "a" "b" "c" "d")
  fails <- readAll
  when (fails == "yes") (println (walk 3))
`

func TestUnitsReachEachOther(t *testing.T) {
	s := newShell(t, files{"a.scotch": crossing})
	for _, flags := range []string{"-O0 --sanitize", "-O2 -g"} {
		arguments := append([]string{"build", "a.scotch"}, strings.Fields(flags)...)
		s.scotch(append(arguments, "-o", "whole")...).exits(0)
		s.with("SCOTCH_UNIT_SIZE=60").scotch(arguments...).exits(0)
		s.script(`nm a | grep -c ' static[.][0-9a-f]\{16\}'`).succeeds("1\n")
		s.script(`for answer in no yes; do
			for program in whole a; do printf $answer | ./$program >$program.txt 2>&1; echo $? >>$program.txt; done
			diff whole.txt a.txt
		done; grep -c -e computed -e 'in walk' a.txt`).succeeds("2\n")
	}
	s.with("SCOTCH_UNIT_SIZE=many").scotch("build", "a.scotch").exits(2).mentions("SCOTCH_UNIT_SIZE is `many`")
}

// TestKilledBuildKeepsItsUnits has a clang that does its work twice, and the third time kills the build and hangs.
func TestKilledBuildKeepsItsUnits(t *testing.T) {
	s := newShell(t, files{"a.scotch": crossing, "units": ""})
	s = s.wrapClang(`case " $* " in *" ir "*)
		echo >>calls
		if [ -n "$KILL" ] && [ "$(wc -l <calls)" = 3 ]; then echo $$ >hung; kill -KILL $PPID; exec sleep 600; fi
		for word; do case $word in ir|/dev/fd/*) echo >>units;; esac; done
	esac`).with("SCOTCH_UNIT_SIZE=100", "GOMAXPROCS=1")
	s.with("KILL=yes").scotch("build", "-O0", "a.scotch").exits(-1)
	s.script(`hung=/proc/$(cat hung)/cmdline
		for try in $(seq 300); do [ -z "$(tr -d '\0' 2>/dev/null <$hung)" ] && exit; sleep 0.1; done
		kill $(cat hung); exit 1`).exits(0)

	kept := len(s.read("units"))
	unitsCompiled := func() int {
		s.write("units", "")
		s.scotch("build", "-O0", "a.scotch").succeeds("")
		return len(s.read("units"))
	}
	resumed := unitsCompiled()
	s.script(`mv a resumed && rm -r cache`).succeeds("")
	if all := unitsCompiled(); kept < 2 || resumed != all-kept {
		t.Errorf("after %d units, the next build compiled %d of %d", kept, resumed, all)
	}
	s.script("cmp a resumed").succeeds("")
}
