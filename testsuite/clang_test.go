package testsuite

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"scotch/driver/clang"
)

// fakeClang writes a program that stands in for clang: it gives a version, and otherwise runs script.
func (s shell) fakeClang(name string, version int, script string) string {
	s.input = fmt.Sprintf("#!/bin/sh\nif [ \"$1\" = --version ]; then echo 'clang version %d.0.0'; exit; fi\n%s\n", version, script)
	// A file written by this process could not be run while another test's fork held it open.
	s.script(fmt.Sprintf("mkdir -p %q && cat > %[2]q && chmod +x %[2]q", filepath.Dir(name), name)).succeeds("")
	return s.path(name)
}

func (s shell) clangVersion() int {
	genuine, err := clang.Find()
	s.must(err)
	version, err := genuine.Version()
	s.must(err)
	return version
}

// wrapClang gives a shell with a cache of its own, whose clang runs script and then the real one.
func (s shell) wrapClang(script string) shell {
	genuine, err := clang.Find()
	s.must(err)
	wrapper := s.fakeClang("bin/wrapper", s.clangVersion(), fmt.Sprintf("%s\nexec %q \"$@\"", script, genuine.Path()))
	return s.with("SCOTCH_CLANG="+wrapper, "SCOTCH_CACHE="+s.path("cache"))
}

// countingClang is wrapClang with a clang whose calls scotchCalling counts.
func (s shell) countingClang() shell {
	s.write("calls", "")
	return s.wrapClang(fmt.Sprintf("echo >> %q", s.path("calls")))
}

// several stands for any number of calls of clang but zero.
const several = -1

// scotchCalling runs the compiler in a shell from countingClang, and wants it to call clang so many times.
func (s shell) scotchCalling(want int, arguments ...string) result {
	s.Helper()
	before := len(s.read("calls"))
	ran := s.scotch(arguments...)
	calls := len(s.read("calls")) - before
	return ran.require(calls == want || want == several && calls > 0, "%d calls of clang, not %d", want, calls)
}

func TestWithoutClang(t *testing.T) {
	s := newShell(t, files{"a.scotch": hello, "wrong.scotch": wrong}).with("PATH=/nowhere", "SCOTCH_CLANG=")
	s.scotch("check", "a.scotch").succeeds("")
	s.scotch("build", "--emit=llvm", "a.scotch").exits(0)
	s.scotch("run", "wrong.scotch").exits(1)
	s.scotch("run", "a.scotch").exits(2).mentions("apt-get install clang")
	s.with("SCOTCH_CLANG=/absent").scotch("build", "a.scotch").exits(2).mentions("SCOTCH_CLANG is /absent")
	s.with("SCOTCH_CLANG=/bin/true").scotch("build", "a.scotch").exits(2).mentions("is not clang")
}

func TestChoiceOfClang(t *testing.T) {
	s := newShell(t, files{"a.scotch": hello, "bin/clang-99": "not executable"})
	s.fakeClang("bin/clang-9", 9, "")
	s.fakeClang("bin/clang-13", 13, "")
	s.fakeClang("other/clang", 12, "")
	s = s.with("SCOTCH_CLANG=", "PATH="+s.path("bin"))
	s.scotch("run", "a.scotch").exits(2).mentions("clang 13, which is too old", "14 or newer")
	s = s.with("PATH=" + s.path("bin") + ":" + s.path("other"))
	s.scotch("run", "a.scotch").exits(2).mentions("clang 12,")
	s.with("SCOTCH_CLANG=clang-9").scotch("run", "a.scotch").exits(2).mentions("clang 9,")
}

// TestIRSuitsARM needs no ARM tools. There, LLVM garbles the arguments that a tail call passes on the stack.
func TestIRSuitsARM(t *testing.T) {
	s := newShell(t, files{"a.scotch": `
ping n a b c = if n == 0 then a ++ b ++ c else pong (n - 1) c a b "!"
pong n a b c d = if n == 0 then c ++ b ++ a else ping (n - 1) b (c ++ d) a
main = println (ping 4 "a" "b" "c")
`})
	s.scotch("run", "-O0", "a.scotch").succeeds("ab!!c\n")
	s.scotch("build", "-O0", "--emit=llvm", "a.scotch", "-o", "a.ll").succeeds("")
	definitions := regexp.MustCompile(`(?m)^define internal tailcc .*`).FindAllString(s.read("a.ll"), -1)
	const argumentRegisters = 8
	needsStack := func(definition string) bool { return strings.Count(definition, "%v") > argumentRegisters }
	if len(definitions) != 2 || slices.ContainsFunc(definitions, needsStack) {
		t.Errorf("want two functions that need only registers, not %q", definitions)
	}
	genuine, err := clang.Find()
	s.must(err)
	s.run(genuine.Path(), "--target=aarch64-linux-gnu", "-Werror", "-Wno-override-module", "-c", "a.ll").succeeds("")
}

func TestClangFailures(t *testing.T) {
	s := newShell(t, files{"a.scotch": hello, "a": "earlier"}).with("SCOTCH_DEBUG=")
	s = s.wrapClang(`case " $* " in *" ir "*) echo "$MESSAGE" >&2; exit 1;; *" -c "*) eval ": > \${$(($# - 1))}"; exit;; esac`)
	for _, c := range []struct {
		message  string
		exitCode int
		advice   string
	}{
		{"<stdin>:1:1: error: expected type", 3, "internal compiler fault"},
		{"undefined reference to `f'\nlinker command failed", 3, "bug in scotch"},
		{"cannot find libclang_rt.asan-x86_64.a\nlinker command failed", 2, fmt.Sprintf("apt-get install libclang-rt-%d-dev", s.clangVersion())},
		{"cannot find crt1.o\nlinker command failed", 2, "libc6-dev"},
		{"No space left on device", 2, "disk space"},
	} {
		failed := s.with("MESSAGE="+c.message).scotch("build", "a.scotch").exits(c.exitCode).mentions(c.advice)
		failed.require(s.read("a") == "earlier" && !strings.Contains(failed.stderr, "goroutine"), "no change and no trace")
	}
}

func TestCache(t *testing.T) {
	s := newShell(t, files{
		"main.scotch": "import word\nfirst (Just x) = x\nmain = println (first (Just word))\n",
		"word.scotch": "word = \"one\"\n",
	}).countingClang()
	expect := func(stdout string, wantCalls int, flags ...string) result {
		t.Helper()
		return s.scotchCalling(wantCalls, slices.Concat([]string{"run"}, flags, []string{"main.scotch"})...).exits(0).prints(stdout)
	}
	warnings := expect("one\n", several).mentions("warning[incomplete-patterns]").stderr
	expect("one\n", 0).complains(warnings)
	expect("one\n", 2, "-O0") // to compile, and to link

	s.script(`cp -p word.scotch old && echo 'word = "two"' > word.scotch && touch -r old word.scotch`).succeeds("")
	expect("two\n", 2)
	s.must(os.Rename(s.path("word.scotch"), s.path("away")))
	s.scotch("run", "main.scotch").exits(1).mentions("unknown-module")
	s.must(os.Rename(s.path("away"), s.path("word.scotch")))

	s.script(`for f in cache/scotch-blob-*; do cp /bin/false "$f"; done`).succeeds("")
	expect("two\n", 1) // its object is still sound
	s.script(`for f in cache/*; do truncate -s -1 "$f"; done`).succeeds("")
	expect("two\n", several).complains(warnings)
	expect("two\n", 0)
}

func TestUnusableCache(t *testing.T) {
	s := newShell(t, files{"a.scotch": hello, "file": "", "tmp/kept": ""})
	s = s.with("SCOTCH_CACHE="+s.path("file/cache"), "TMPDIR="+s.path("tmp"))
	s.scotch("run", "a.scotch").succeeds("hello\n")
	s.script("ls -A tmp").succeeds("kept\n")
	s.with("TMPDIR=/nowhere").scotch("run", "a.scotch").exits(2).mentions("set SCOTCH_CACHE or TMPDIR")
}

// TestDiskFillsUp lets the compiler write no more than a few bytes to any file, once clang has linked.
func TestDiskFillsUp(t *testing.T) {
	s := newShell(t, files{"a.scotch": hello})
	s = s.wrapClang(`case "$FULL $* " in yes*" program "*) set -- "$@" $(cat); prlimit --pid $PPID --fsize=100;; esac`)
	s.scotch("build", "a.scotch").succeeds("")
	s.script(`echo 'main = println "new"' > a.scotch`).succeeds("")
	s.with("FULL=yes").scotch("build", "a.scotch").exits(2).mentions("cannot write a")
	s.with("FULL=yes").scotch("run", "a.scotch").exits(2).prints("").mentions("set SCOTCH_CACHE")
	s.script("./a && ls -A . cache | grep -e scratch -e '^[.]a'").exits(1).prints("hello\n")
	s.scotch("run", "a.scotch").succeeds("new\n")
}

func TestConcurrentAndKilledBuilds(t *testing.T) {
	s := newShell(t, files{"a.scotch": hello, "a": "earlier"})
	s = s.wrapClang(`case "$KILL $* " in yes*" program "*) cat >/dev/null; echo half > program; kill -KILL $PPID; exit 1;; esac`)
	s.script(`for n in 1 2 3 4 5 6 7 8; do "$SCOTCH" build a.scotch -o shared && ./shared & done; wait`).
		succeeds(strings.Repeat("hello\n", 8))
	killed := s.with("KILL=yes").scotch("build", "-O0", "a.scotch").exits(-1)
	killed.require(s.read("a") == "earlier", "the earlier output")
	s.scotch("build", "-O0", "a.scotch").succeeds("")
	s.run("./a").succeeds("hello\n")
}
