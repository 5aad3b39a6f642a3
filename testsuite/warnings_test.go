package testsuite

import (
	"strings"
	"testing"
)

// newWarning has one warning, which release 0.1 lacks.
const newWarning = "data Key Int\ninstance Eq Key where\n  _ == _ = True\nless = Key 1 < Key 2\n"

func TestNewWarningsCountOnlyInNewProjects(t *testing.T) {
	const spared = "`--deny-warnings` does not count this warning"
	s := newShell(t, files{
		"lone/a.scotch": newWarning, "both/a.scotch": newWarning, "both/b.scotch": warning,
		"new/scotch.toml": "\uFEFFname = \"new\"\r\nscotch = \"0.2\"\r\n", "new/src/deep/a.scotch": newWarning,
		"new/old/scotch.toml": "scotch = \"0.1\"\n", "new/old/a.scotch": newWarning,
	})
	plain := s.scotch("check", "lone").exits(0).mentions("warning[inconsistent-instances]")
	plain.require(!strings.Contains(plain.stderr, "--deny"), "no word about flags that were not given")
	s.scotch("check", "--deny-warnings", "lone").exits(0).mentions(spared, "in a `scotch.toml` at the top")
	s.scotch("check", "--deny-warnings", "new/old").exits(0).mentions(spared, "in `new/old/scotch.toml`")
	s.scotch("check", "--deny-warnings", "both").exits(1).mentions(spared)
	for _, format := range []string{"json", "sarif", "github"} {
		s.scotch("check", "--deny-warnings", "--format", format, "lone").exits(0).shows(spared)
	}

	counted := s.scotch("check", "--deny-warnings", "new/src/deep/a.scotch").exits(1)
	counted.require(!strings.Contains(counted.stderr, spared), "no excuse for a warning that counts")
	s.in("new/src/deep").scotch("check", "--deny-warnings").exits(1)
	s.in("new").scotch("check", "--deny-warnings", "../lone").exits(0)
	s.scotch("check", "new").exits(0)
	s.scotch("check", "--deny-warnings", "--allow", "inconsistent-instances", "new").succeeds("")
}

func TestDeny(t *testing.T) {
	s := newShell(t, files{"new.scotch": newWarning, "old.scotch": warning})
	s.scotch("check", "--deny", "unused-import", "--deny", "inconsistent-instances").exits(1).
		mentions("fails the check, because of `--deny inconsistent-instances`")
	s.scotch("check", "--deny", "inconsistent-instances", "old.scotch").exits(0)
	s.scotch("check", "--deny", "unused-import,incomplete-patterns", "old.scotch").exits(1)
	s.scotch("check", "--deny", "inconsistent-instance").exits(2).mentions("did you mean `inconsistent-instances`?")
	s.scotch("check", "--deny", "syntax").exits(2).mentions("--deny is for warnings")
	s.scotch("check", "--deny", "unused-import", "--allow", "unused-import").exits(2).mentions("both --allow and --deny")
	s.scotch("__complete", "check", "--deny", "").exits(0).shows("inconsistent-instances\t")
}

func TestPartialCalls(t *testing.T) {
	s := newShell(t, files{
		"main.scotch":   "import names\nmain = readAll >>= \\text -> println (initial [[text]], initial (drop 1 [[text]]))\n",
		"names.scotch":  "module names\nimport scotch.data.list\ninitial rows = first rows\nfirst rows = foldl1 const rows\n",
		"broken.scotch": "x = head nothing\n",
	})
	s.scotch("check", "--deny-warnings", "main.scotch").succeeds("")
	s.scotch("check", "--warn", "partial-call", "main.scotch").exits(0).
		mentions("main.scotch:2:56: warning[partial-call]: `initial` can fail", "`initial` -> `first` -> `foldl1`", "the list is empty")
	s.scotch("check", "--warn", "partial-call", "--format", "json").exits(1).
		reports("broken.scotch:1 unknown-name", "main.scotch:2 partial-call", "names.scotch:3 partial-call", "names.scotch:4 partial-call")
	s.scotch("check", "--warn", "partial-call", "--format", "sarif", "main.scotch").exits(0).shows(`"ruleId": "partial-call"`, "relatedLocations")
	s.scotch("check", "--deny", "partial-call", "main.scotch").exits(1).mentions("because of `--deny partial-call`")
	s.scotch("check", "--warn", "unused-import", "main.scotch").succeeds("")
	s.scotch("check", "--warn", "partial-cal").exits(2).mentions("did you mean `partial-call`?")
	s.scotch("check", "--warn", "syntax").exits(2).mentions("--warn is for warnings")
	s.scotch("check", "--warn", "partial-call", "--allow", "partial-call").exits(2).mentions("both --allow and --warn")
	s.scotch("__complete", "check", "--warn", "").exits(0).shows("partial-call\t")
}

func TestFaultyManifest(t *testing.T) {
	s := newShell(t, files{
		"typo/scotch.toml": "name = \"a\"\nscoth = \"0.2\"\n", "typo/src/a.scotch": hello,
		"folder/scotch.toml/x": "", "folder/a.scotch": hello,
	})
	s.in("typo/src").scotch("check", "--format=json").exits(2).prints("").mentions("../scotch.toml:2:1: ", "did you mean `scotch`?")
	s.scotch("check", "folder").exits(2).mentions("cannot read folder/scotch.toml")
}

// The source has an error, which would be reported instead if it were compiled.
func TestABadOutputIsRefusedBeforeCompiling(t *testing.T) {
	s := newShell(t, files{"a.scotch": wrong, "out/x": "", "a/x": ""})
	s.scotch("build", "a.scotch", "-o", "out").exits(2).mentions("out, which is a folder")
	s.scotch("build", "a.scotch").exits(2).mentions("a, which is a folder")
	s.scotch("build", "--emit", "llvm", "a.scotch", "-o", "out").exits(2).mentions("out, which is a folder")
	s.scotch("build", "a.scotch", "-o", "nowhere/a").exits(2).mentions("cannot write nowhere/a")
	s.scotch("build", "a.scotch", "-o", "b.scotch").exits(2).mentions("names a source file")
}
