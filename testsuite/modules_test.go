package testsuite

import (
	"fmt"
	"os"
	"strings"
	"testing"
)

func (s shell) checkJSON(paths ...string) result {
	s.Helper()
	return s.scotch(append([]string{"check", "--format=json"}, paths...)...)
}

func TestRoot(t *testing.T) {
	s := newShell(t, files{
		"src/shop/cart.scotch":  "module shop.cart\nimport shop.tax\nimport rate\nmain = println (tax + rate)\n",
		"src/shop/tax.scotch":   "import rate\ntax = rate * 10\n",
		"src/rate.scotch":       "rate = 2\n",
		"loose/anything.scotch": "module not.here\nimport rate\nmain = println rate\n",
		"loose/rate.scotch":     "rate = 3\n",
	})
	s.scotch("run", "-O0", "src/shop/cart.scotch").succeeds("22\n")
	s.scotch("run", "-O0", "loose/anything.scotch").succeeds("3\n")
	s.in("src/shop").scotch("run", "-O0", "cart.scotch").succeeds("22\n")
	s.scotch("check").succeeds("")
}

func TestNamesOfEntriesDoNotCollide(t *testing.T) {
	s := newShell(t, files{
		"copy.scotch":           "module rate\nimport rate as Rate\nrate = 1\nmain = println (rate, Rate.rate)\n",
		"rate.scotch":           "rate = 2\n",
		"scotch.prelude.scotch": hello,
		"scotch/prelude.scotch": "this is not the prelude",
	})
	s.scotch("run", "-O0", "copy.scotch").succeeds("(1, 2)\n")
	s.scotch("check", "scotch.prelude.scotch").succeeds("")
}

func TestBrokenImportsMakeNoNoise(t *testing.T) {
	s := newShell(t, files{
		"main.scotch": "import shop.crat\nimport data.list\nimport other\nimport faulty\n" +
			"main = println (total (sort [a, b]))\n",
		"shop/cart.scotch": "total = 1\n",
		"other.scotch":     "module another\na = 1\n",
		"faulty.scotch":    "b = (1 +\n",
		"quoted.scotch":    "import \"x\" as X\ny = X.y\n",
	})
	s.checkJSON("quoted.scotch").exits(1).reports("quoted.scotch:1 syntax")
	report := s.checkJSON("main.scotch").exits(1)
	report.reports("faulty.scotch:1 syntax",
		"main.scotch:1 unknown-module", "main.scotch:2 unknown-module", "main.scotch:3 unknown-module")
	s.scotch("check", "main.scotch").
		mentions("Did you mean `shop.cart`", "Did you mean `scotch.data.list`", "holds the module `another`")
}

func TestImportCycle(t *testing.T) {
	s := newShell(t, files{
		"a.scotch": "import b\na = b\n", "b.scotch": "import c\nb = c\n", "c.scotch": "import a\nc = a\n",
		"self.scotch": "import self\n",
	})
	s.checkJSON().exits(1).reports("c.scotch:1 import-cycle", "self.scotch:1 import-cycle")
	s.scotch("check").mentions("c -> a -> b -> c", "in b.scotch:1:8", "imports itself")
}

func TestFolders(t *testing.T) {
	s := newShell(t, files{
		"p/z.scotch": "import lib.w\nz = first (Just nobody)\n", "p/lib/w.scotch": warning,
		"p/.git/x.scotch": wrong, "p/.#x.scotch": wrong, "p/notes.txt": wrong, "outside/o.scotch": wrong,
	})
	for link, target := range map[string]string{
		"p/lib/loop": "..", "p/alias": "lib", "p/out": "../outside", "p/dangling": "nowhere", "p/knot": "knot",
	} {
		s.must(os.Symlink(target, s.path(link)))
	}
	s.checkJSON("p", "p/z.scotch", "./p/lib").exits(1).
		reports("p/lib/w.scotch:1 incomplete-patterns", "p/out/o.scotch:1 unknown-name", "p/z.scotch:2 unknown-name")
}

func TestManyModulesGiveOneAnswer(t *testing.T) {
	const count = 40
	modules := files{"m0.scotch": "v0 = 0\n"}
	for i := 1; i <= count; i++ {
		modules[fmt.Sprintf("m%d.scotch", i)] = fmt.Sprintf("import m%d\nv%d = v%[1]d\nbad%[2]d = sortOn\n", i/2, i)
	}
	s := newShell(t, modules)
	first := s.with("GOMAXPROCS=1").scotch("check").exits(1)
	first.require(strings.Count(first.stderr, "error[") == count, "%d errors", count)
	first.require(strings.Count(first.stderr, "import scotch.data.list") == count, "each to name the import to add")
	for range 3 {
		s.with("GOMAXPROCS=8").scotch("check").exits(1).complains(first.stderr)
	}
}

func TestSuggestedImports(t *testing.T) {
	s := newShell(t, files{
		"shop/cart.scotch": "module shop.cart\ntotal = rate\n",
		"shop/tax.scotch":  "module shop.tax\nrate = 1\nshare = total\n",
		"report.scotch":    "import shop.cart (total)\nrate = total\n",
		"program.scotch":   "rate = 2\nmain = println rate\n",
	})
	both := s.scotch("check").exits(1).mentions("import shop.tax (rate)", "import shop.cart (total)")
	both.require(!strings.Contains(both.stderr, "import program"), "no import of a program")
	both.require(!strings.Contains(both.stderr, "import report"), "no import that closes a cycle")
	s.scotch("check", "shop/cart.scotch").exits(1).mentions("import shop.tax (rate)")
}
