package testsuite

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const untidy, tidy = "x=1\ny  =  2\n", "x = 1\ny = 2\n"

func TestFmt(t *testing.T) {
	s := newShell(t, files{"a.scotch": "x = (1\n", "src/b.scotch": untidy, "src/c.scotch": tidy, "elsewhere/real.txt": untidy})
	s.must(os.Chmod(s.path("src/b.scotch"), 0o751))
	s.must(os.Symlink("elsewhere/real.txt", s.path("link.scotch")))
	untouched, err := os.Stat(s.path("src/c.scotch"))
	s.must(err)

	s.scotch("fmt", "--check", "src").exits(1).complains("").
		prints("--- src/b.scotch\n+++ src/b.scotch\n@@ -1,2 +1,2 @@\n-x=1\n-y  =  2\n+x = 1\n+y = 2\n")
	s.script("cat src/b.scotch").succeeds(untidy)
	s.scotch("fmt").exits(1).prints("").mentions("a.scotch:1:", "error[syntax]")
	s.script("cat a.scotch src/b.scotch elsewhere/real.txt; stat -c %a src/b.scotch; readlink link.scotch; ls -A src").
		succeeds("x = (1\n" + tidy + tidy + "751\nelsewhere/real.txt\nb.scotch\nc.scotch\n")
	s.scotch("fmt", "--check", "src").succeeds("")
	if now, err := os.Stat(s.path("src/c.scotch")); err != nil || !os.SameFile(untouched, now) {
		t.Error("a formatted file was written again")
	}

	s.write("locked.scotch", untidy)
	s.must(os.Chmod(s.path("locked.scotch"), 0o444))
	s.scotch("fmt", "locked.scotch", "a.scotch").exits(2).mentions("cannot write locked.scotch: it is read-only", "error[syntax]")
	s.scotch("fmt", "absent").exits(2).mentions("cannot read absent")
	s.scotch("fmt", "-", "src").exits(2).mentions("cannot be combined")
}

func TestFmtAsAFilter(t *testing.T) {
	s := newShell(t, nil)
	s.input = untidy
	s.scotch("fmt", "-").succeeds(tidy)
	s.scotch("fmt", "--check", "-").exits(1)
	s.input = "x = (1\n"
	s.scotch("fmt", "-").exits(1).prints("").mentions("<stdin>:1:")
}

func TestDoc(t *testing.T) {
	s := newShell(t, files{
		"src/main.scotch":   "/// Twice \x1b[2J.\ntwice n = n ++ n\n",
		"other/main.scotch": hello,
		"bad/a.scotch":      wrong,
	})
	s.scotch("doc", "Map.insert").exits(0).shows("insert :: Ord k => ")
	s.scotch("doc", "/").exits(0).shows("(/) :: ")
	s.scotch("doc", "twice").succeeds("// main\ntwice :: Semigroup a => a -> a\n    Twice <U+001B>[2J.\n")
	s.scotch("doc", "Map.insrt").exits(2).mentions("did you mean `Map.insert`")
	s.scotch("doc").exits(1).mentions("bad/a.scotch:")
	s.scotch("doc", "src", "other").succeeds("scotch-doc/index.html\n")
	s.script("cat scotch-doc/main.html scotch-doc/main-2.html").shows(`id="twice"`, `id="main"`)
	s.scotch("doc", "--library").succeeds("scotch-doc/index.html\n")
	if s.exists("scotch-doc/main.html") || !s.exists("scotch-doc/scotch.prelude.html") {
		t.Error("the library's site does not replace the project's")
	}
}

func TestNew(t *testing.T) {
	s := newShell(t, files{"taken/main.scotch": "mine", "notes/todo.txt": "mine"})
	s.scotch("new", "my app").exits(0)
	project := s.in("my app")
	project.scotch("fmt", "--check").succeeds("")
	project.scotch("check", "--deny-warnings").succeeds("")
	project.scotch("run", "-O0", "main.scotch", "Ada").succeeds("Hello, Ada!\n")
	project.scotch("test").exits(0).shows("2 passed, 0 failed")
	project.script("cat README.md .github/workflows/scotch.yml").shows("# my app\n", "run: scotch test\n")

	s.scotch("new", "taken").exits(2).mentions("will not replace taken/main.scotch")
	s.script("ls -A taken; cat taken/main.scotch").succeeds("main.scotch\nmine")
	s.scotch("new", "notes/todo.txt").exits(2).mentions("will not replace notes/todo.txt")
	s.in("notes").scotch("new", ".").exits(0)
	s.script("cat notes/todo.txt; head -1 notes/README.md").succeeds("mine# notes\n")
	s.scotch("new").exits(2).mentions("one folder")
}

func TestCompletion(t *testing.T) {
	s := newShell(t, nil)
	for _, name := range []string{"bash", "zsh", "fish"} {
		s.scotch("completion", name).exits(0).shows("__complete")
	}
	s.scotch("completion", "csh").exits(2).mentions("bash, zsh or fish")
	for line, want := range map[string]string{
		"fm":              "fmt\t",
		"check --wa":      "--watch\t",
		"check --allow u": "unused-import\t",
		"build --emit l":  "llvm\n",
		"explain typ":     "type-mismatch\t",
		"doc Map.ins":     "Map.insertWith\n",
		"run m":           "scotch\n:8\n", // files with this extension
	} {
		s.scotch(strings.Fields("__complete " + line)...).exits(0).shows(want)
	}
}

func TestReleaseArchive(t *testing.T) {
	s := newShell(t, files{"hello.scotch": `main = println "from the archive"`})
	repository, err := filepath.Abs("..")
	s.must(err)
	s.run("make", "-C", repository, "dist", "DIST="+s.path("the release")).exits(0)
	s.in("the release").script("sha256sum --check --quiet scotch-*.tar.gz.sha256").succeeds("")
	s.script("mkdir unpacked && tar -xzf 'the release'/scotch-*.tar.gz -C unpacked --strip-components 1").succeeds("")
	s.with("SCOTCH_CACHE=" + s.path("cache")).
		script("unpacked/bin/scotch build -O0 hello.scotch && ./hello").succeeds("from the archive\n")
	s.in("unpacked").
		script("ls docs/tools.md docs/library/index.html completions/scotch.bash licenses/github.com/spf13/cobra/*").exits(0)
	if libraries := s.sharedLibraries("unpacked/bin/scotch"); len(libraries) > 0 {
		t.Errorf("the released compiler needs %q", libraries)
	}
}
