package testsuite

import (
	"encoding/xml"
	"regexp"
	"strings"
	"testing"

	"scotch/testsuite/snapshot"
)

func TestLibraryTests(t *testing.T) {
	t.Parallel()
	shell{T: t, folder: ".."}.scotch("test", "--seed", "1", "stdlib/tests").exits(0).complains("").shows(" passed, 0 failed")
}

func TestLedgerTests(t *testing.T) {
	t.Parallel()
	shell{T: t, folder: "../examples/ledger"}.scotch("test", "--seed", "1").exits(0).complains("").shows(" passed, 0 failed")
}

const failingTests = `import scotch.data.map as Map
import scotch.system (exit)
import shop.tax

data Tree a = Leaf | Node (Tree a) a (Tree a)
data Job { name String, retries Int = 3, weight Double }

size Leaf = 0
size (Node l _ r) = size l + 1 + size r
spin n = n < 0 || spin (1 - n)

test "sides" = let xs = [1, 2] in tax 0 == 0 && reverse xs == xs
test "throws <&>" = throw "oh \u{1}no"
test "exits" = exit 0
test "prints" = println "noise" >> pure False
test "quiet" = println "hidden" >> pure True
test "no Show" = let f = lazy (1 :: Int) in f == lazy 2
test "spins" = spin 0
test "list" xs = all (< 7) xs
test "tree" t = size t < 2
test "record" job = job.retries < 1000 || job.weight < 0.5
test "equal" a b = a /= b || a < 10
test "map" m = Map.lookup 1 m /= Just True
test "throwing" xs = length xs < 2 || throw "long"
test "holds" (a, b) = a + b == b + a
`

func TestFailingTests(t *testing.T) {
	s := newShell(t, files{
		"main.scotch":     failingTests,
		"shop/tax.scotch": "module shop.tax (tax)\nrate = 2\ntax n = n * rate\ntest \"private\" = rate == 2\n",
	})
	quick := s.scotch("test", "--filter", "spins", "--timeout", "100ms").exits(1)
	quick.prints("FAIL spins (main.scotch:18)\n     it did not finish in 100ms\n0 passed, 1 failed\n")
	s.scotch("test", "--filter", "absent").exits(2).mentions(`no test has "absent"`)

	s.write("main.scotch", strings.Replace(failingTests, "spin 0", "spin (-1)", 1))
	all := s.scotch("test", "--seed", "7", "--runs", "500", "--junit", "report.xml").exits(1).shows(
		"FAIL sides (main.scotch:12)\n     line 12: reverse xs == xs\n       left:  [2, 1]\n       right: [1, 2]\n",
		"main.scotch:13:21: oh <U+0001>no\n", "it ended the program (exit status 0)", "it gave False\n     output: noise\n",
		"ok   quiet\nFAIL no Show", "xs = [7]\n", `job = Job { name = "", retries = 1000, weight = 1.0 }`,
		"a = 10\n       b = 10\n", "m = fromList [(1, True)]\n", "xs = [0, 0]\n     main.scotch:24:39: long\n",
		"ok   holds (500 runs)\nok   private\n4 passed, 11 failed (--seed 7)\n")
	smallestTree := regexp.MustCompile(`t = Node (Leaf 0 \(Node Leaf 0 Leaf\)|\(Node Leaf 0 Leaf\) 0 Leaf)\n`)
	all.require(smallestTree.MatchString(all.stdout), "a tree of two")
	alone := s.scotch("test", "--seed", "7", "--runs", "500", "--filter", "record").exits(1)
	all.shows(strings.TrimSuffix(alone.stdout, "0 passed, 1 failed (--seed 7)\n"))

	var report struct {
		Tests    int `xml:"tests,attr"`
		Failures int `xml:"failures,attr"`
		Cases    []struct {
			Name    string `xml:"name,attr"`
			Failure string `xml:"failure"`
		} `xml:"testsuite>testcase"`
	}
	s.must(xml.Unmarshal([]byte(s.read("report.xml")), &report))
	if len(report.Cases) != 15 {
		t.Fatalf("the JUnit report has %d cases", len(report.Cases))
	}
	snapshot.Equal(t, "the counts of tests and failures", []int{report.Tests, report.Failures}, []int{15, 11})
	snapshot.Equal(t, "the name with markup in it", report.Cases[1].Name, "throws <&>")
	if failure := report.Cases[0].Failure; !strings.Contains(failure, "left:  [2, 1]") {
		t.Errorf("the first failure is %q", failure)
	}
}

// These would end out of order. Two of them share a file, and the first of those is slow to write it.
const unevenTests = `import scotch.system (sleep)
import scotch.system.file

class Journal j where
  note :: j -> IO ()

instance Journal Int where
  note n = orThrow (writeFile "journal" (show n))

test "slow" = sleep 0.2 >> pure True
test "writes" = sleep 0.2 >> note (7 :: Int) >> pure True
test "quick" = True
test "reads" = fmap (== "7") (orThrow (readFile "journal"))
`

func TestTestsKeepTheirOrderOnManyCores(t *testing.T) {
	s := newShell(t, files{"main.scotch": unevenTests})
	s.with("GOMAXPROCS=4").scotch("test").succeeds("ok   slow\nok   writes\nok   quick\nok   reads\n4 passed, 0 failed\n")
}

func TestOtherCommandsLeaveTestsOut(t *testing.T) {
	s := newShell(t, files{
		"main.scotch":   "main = println 1\ntest \"marker\" = throw \"marker\"\n",
		"none.scotch":   "x = 1\n",
		"broken.scotch": "test \"one\" = 1\n",
	})
	s.scotch("types", "main.scotch").succeeds("main :: IO ()\n")
	core := s.scotch("build", "-O0", "--emit", "core", "main.scotch").exits(0)
	core.require(!strings.Contains(core.stdout, "marker"), "no trace of the test")
	s.scotch("test", "none.scotch").exits(0).mentions("no tests")
	s.scotch("test").exits(1).prints("").mentions("broken.scotch:1:14: error[type-mismatch]")
}
