package testsuite

import (
	"debug/elf"
	"fmt"
	"slices"
	"strings"
	"testing"

	"scotch/driver/clang"
)

const (
	callsC    = "foreign \"value\" value :: Int -> Int\nmain = println (value 1)\n"
	usesRegex = "import scotch.text.regex as Regex\nmain = println (fmap (\\r -> Regex.find r \"abbc\") (Regex.compile \"b+\"))\n"
)

func (s shell) sharedLibraries(executable string) []string {
	file, err := elf.Open(s.path(executable))
	s.must(err)
	defer file.Close()
	names, err := file.ImportedLibraries()
	s.must(err)
	return names
}

// requireLinkedOnlyWhenUsed builds uses.scotch and idle.scotch, of which just the first must need a shared library.
func (s shell) requireLinkedOnlyWhenUsed(library string) {
	s.Helper()
	for name, want := range map[string]bool{"uses": true, "idle": false} {
		s.scotch("build", "-O0", name+".scotch").exits(0)
		if names := s.sharedLibraries(name); slices.ContainsFunc(names, func(name string) bool { return strings.HasPrefix(name, library) }) != want {
			s.Errorf("%s needs %v", name, names)
		}
	}
}

func TestOptionalLibraryIsLinkedOnlyWhenReached(t *testing.T) {
	s := newShell(t, files{
		"uses.scotch": usesRegex,
		"idle.scotch": "import scotch.text.regex as Regex\n_unused = Regex.compile\n" + hello,
	})
	s.requireLinkedOnlyWhenUsed("libpcre2-8.so.0")
	s.script(`"$SCOTCH" build --static uses.scotch && ./uses`).succeeds("Right (Just \"bb\")\n")
	if names := s.sharedLibraries("uses"); len(names) > 0 {
		t.Errorf("a static program needs %v", names)
	}
}

func TestMissingOptionalLibrary(t *testing.T) {
	s := newShell(t, files{"uses.scotch": usesRegex, "a.scotch": hello, "text.scotch": "import scotch.data.string (width)\nmain = println (width \"é\")\n"})
	s = s.wrapClang(`case "$HIDE $* " in header*optional/*|library*-lpcre2*|library*-lutf8proc*) set -- --sysroot=/nowhere "$@";; esac`)
	for _, part := range []string{"header", "library"} {
		s := s.with("HIDE=" + part)
		s.scotch("run", "-O0", "a.scotch").succeeds("hello\n")
		failed := s.scotch("build", "-O0", "uses.scotch").exits(2).mentions("scotch.text.regex", "apt-get install libpcre2-dev")
		failed.require(strings.Count(failed.stderr, "\n") == 2 && !s.exists("uses"), "no other message, and no executable")
		s.scotch("build", "-O0", "text.scotch").exits(2).mentions("width", "utf8proc", "apt-get install libutf8proc-dev")
	}
	s.scotch("run", "-O0", "uses.scotch").succeeds("Right (Just \"bb\")\n")
}

func TestLinkedCFilesAreCached(t *testing.T) {
	const source = "#include \"the step.h\"\nlong value(long n) { return n %c STEP; }\n"
	s := newShell(t, files{"a.scotch": callsC, "c é/v.c": fmt.Sprintf(source, '+'), "c é/the step.h": "#define STEP 10\n"})
	s = s.countingClang()
	expect := func(stdout string, wantCalls int) {
		t.Helper()
		s.scotchCalling(wantCalls, "run", "-O0", "--link", "c é/v.c", "--link", "./c é/v.c", "a.scotch").succeeds(stdout)
	}
	expect("11\n", several)
	expect("11\n", 0)
	s.write("c é/the step.h", "#define STEP 20\n")
	expect("21\n", 2)
	s.write("c é/v.c", fmt.Sprintf(source, '-'))
	expect("-19\n", 2)
	s.write("a.scotch", strings.Replace(callsC, "value 1", "value 2", 1))
	expect("-18\n", 2)
	for _, output := range []string{"c é/v.c", "c é/the step.h", "c é/v.c"} {
		s.scotch("build", "-O0", "--link", "c é/v.c", "a.scotch", "-o", output).exits(2).mentions("will not write")
	}
}

func TestLinkingLibraries(t *testing.T) {
	s := newShell(t, files{"a.scotch": callsC, "v.c": "long value(long n) { return n + STEP; }\n", "lib/kept": ""})
	compiler, err := clang.Find()
	s.must(err)
	s.with("CC="+compiler.Path()).expect(
		`"$CC" -DSTEP=1 -c v.c && "$SCOTCH" run -O0 --link v.o --link m a.scotch`, "2",
		`ar rc lib/libv.a v.o && LIBRARY_PATH=lib "$SCOTCH" run -O0 --static --link v a.scotch`, "2",
		`"$CC" -DSTEP=2 -c v.c && ar rc lib/libv.a v.o && LIBRARY_PATH=lib "$SCOTCH" run -O0 --static --link v a.scotch`, "3",
		`"$CC" -DSTEP=3 -shared -fPIC -Wl,-soname,libv.so v.c -o lib/libv.so &&
			"$SCOTCH" build -O0 --link lib/libv.so a.scotch && cd / && "$OLDPWD/a"`, "4",
	)
}

func TestLinkingFailures(t *testing.T) {
	s := newShell(t, files{
		"a.scotch": callsC,
		"broken.c": "long value(long n) { return n }\n",
		"main.c":   "long value(long n) { return n; }\nint main(void) { return 0; }\n",
		"needy.c":  "long other(long);\nlong value(long n) { return other(n); }\n",
		"v.cpp":    "",
		"libv.so":  "",
	})
	s.scotch("check", "a.scotch").succeeds("")
	undefined := s.scotch("build", "a.scotch").exits(1).mentions("a.scotch:1:17: error[undefined-symbol]", "`value`", "--link")
	undefined.require(!strings.Contains(undefined.stderr, "linker"), "no words of the linker's")
	for flags, message := range map[string]string{
		"--link absent.c":         "cannot link absent.c: no such file",
		"--link no_such_library":  "package that has libno_such_library.so",
		"--link libm":             "as in `--link m`",
		"--link -lm":              "--link takes a library's name",
		"--link v.cpp":            "--link takes a library's name",
		"--link broken.c":         "broken.c:1:30: error",
		"--link main.c":           "defines `main`",
		"--link needy.c":          "uses `other`, which nothing defines",
		"--static --link libv.so": "cannot link the shared library",
		"--static --sanitize":     "--sanitize cannot be used with --static",

		"--static --sanitize-threads":   "--sanitize-threads cannot be used with --static",
		"--sanitize --sanitize-threads": "use each in a run of its own",
	} {
		s.scotch(append([]string{"build", "-O0", "a.scotch"}, strings.Fields(flags)...)...).exits(2).mentions(message)
	}
}

func TestOutputOfCFunctions(t *testing.T) {
	s := newShell(t, files{"a.scotch": `import scotch.system
foreign "puts" puts :: String -> IO ()
foreign "strlen" size :: Int -> Int
loop = do { puts "again"; loop }
main = args >>= \words -> case words of
  [] -> puts "once"
  ["loop"] -> loop
  _ -> do { println "before"; println (size 8) }
`})
	s.scotch("build", "a.scotch").succeeds("")
	s.script(`./a > /dev/full`).exits(1).mentions("cannot write to standard output")
	s.script(`{ ./a loop; echo "exit $?" >&2; } | head -n 1`).prints("again\n").complains("exit 0\n")
	s.script(`ulimit -c 0; exec ./a crash`).exits(-1).prints("before\n")
}
