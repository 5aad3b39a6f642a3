package testsuite

import (
	"debug/dwarf"
	"debug/elf"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"scotch/testsuite/snapshot"
)

// Programs that many tests use.
const (
	hello   = "main = println \"hello\"\n"
	wrong   = "main = println nobody\n"
	warning = "first (Just x) = x\nmain = println (first (Just \"hello\"))\n"
	endless = "count :: Int -> IO ()\ncount n = do\n  println n\n  count (n + 1)\nmain = count 0\n"
)

func TestHelpAndVersion(t *testing.T) {
	s := newShell(t, nil)
	s.scotch("--version").succeeds("scotch 0.2.0\n")
	overview := s.scotch("--help").exits(0)
	for _, name := range []string{"run", "build", "check", "types", "explain"} {
		overview.shows("\n  " + name + " ")
		s.scotch(name, "--help").exits(0).shows("Examples:\n  scotch " + name)
	}
	s.scotch("explain").exits(0).shows("\n  unused-import ")
	s.scotch("explain", "import-cycle").exits(0).shows("\n    // label.scotch\n    import main")
}

func TestEditorExtensionHasTheSameVersion(t *testing.T) {
	s := newShell(t, nil)
	var extension struct{ Version string }
	s.must(json.Unmarshal([]byte(shell{T: t, folder: ".."}.read("editors/vscode/package.json")), &extension))
	s.scotch("--version").succeeds("scotch " + extension.Version + "\n")
}

func TestBadUsageExitsWith2(t *testing.T) {
	s := newShell(t, files{"a.scotch": hello, "empty/notes.txt": "", "empty/.hidden/a.scotch": wrong})
	for line, message := range map[string]string{
		"biuld":                       "did you mean `scotch build`",
		"a.scotch":                    "did you mean `scotch run a.scotch`",
		"run":                         "needs a source file",
		"run --fast a.scotch":         "unknown flag: --fast",
		"run absent.scotch":           "cannot read absent.scotch: no such file",
		"run empty":                   "cannot read empty: is a directory",
		"build a.scotch a.scotch":     "takes one source file",
		"build -O7 a.scotch":          "use -O0 or -O2",
		"build --emit c a.scotch":     "ast, core, llvm or asm",
		"build a.scotch -o empty":     "which is a folder",
		"build a.scotch -o absent/a":  "cannot write absent/a: no such file",
		"check a.scotch absent":       "cannot read absent",
		"check empty":                 "no .scotch files in the folder empty",
		"check --format xml":          "human, json, sarif or github",
		"check --allow unused-imprt":  "did you mean `unused-import`",
		"check --allow type-mismatch": "only warnings",
		"check \x1b[2J.scotch":        "<U+001B>[2J",
		"types":                       "needs a source file",
		"explain nonsense":            "`scotch explain` lists them",
	} {
		s.scotch(strings.Fields(line)...).exits(2).prints("").mentions(message)
	}
}

func TestWarningsAndExitCodes(t *testing.T) {
	s := newShell(t, files{"a.scotch": warning, "quiet/b.scotch": "// scotch:allow incomplete-patterns\n" + warning})
	s.scotch("check").exits(0).prints("").mentions("a.scotch:1:1: warning[incomplete-patterns]: ", "1 | first (Just x) = x")
	s.scotch("check", "--deny-warnings").exits(1)
	s.scotch("check", "--deny-warnings", "--allow", "unused-import").exits(1)
	s.scotch("check", "--deny-warnings", "--allow", "unused-import", "--allow", "incomplete-patterns").succeeds("")
	s.scotch("check", "--deny-warnings", "quiet").succeeds("")
	s.scotch("run", "quiet/b.scotch").succeeds("hello\n")
}

func TestFormats(t *testing.T) {
	s := newShell(t, files{"a b.scotch": warning, "clean.scotch": hello})
	s.scotch("check", "--format=json", "clean.scotch").exits(0).reports()
	report := s.scotch("check", "--format=json").exits(0).reports("a b.scotch:1 incomplete-patterns")
	snapshot.Equal(t, "the missing rows", report.diagnostics()[0].Missing, []string{"Nothing"})

	github := s.scotch("check", "--format=github").exits(0).complains("")
	github.require(strings.HasPrefix(github.stdout, "::warning file=a b.scotch,line=1,"), "a warning")
	github.require(strings.Count(github.stdout, "\n") == 1, "one command")

	sarif := s.scotch("check", "--format=sarif", "--deny-warnings").exits(1).complains("").shows(`"uri": "a%20b.scotch"`)
	sarif.require(json.Valid([]byte(sarif.stdout)), "a SARIF log")
	s.script(`"$SCOTCH" check --format=json > /dev/full`).exits(2).mentions("no space left")
}

func TestTypes(t *testing.T) {
	s := newShell(t, files{"a.scotch": "twice f x = f (f x)\nsame? x y = x == y\nlimit = 10\nskip :: lazy (b -> b) -> lazy [b] -> ()\nskip _ _ = ()\n", "wrong.scotch": wrong})
	s.scotch("types", "a.scotch").succeeds("twice :: (a -> a) -> a -> a\nsame? :: Eq a => a -> a -> Bool\nlimit :: Int\nskip :: lazy (a -> a) -> lazy [a] -> ()\n")
	s.scotch("types", "wrong.scotch").exits(1).prints("").mentions("error[unknown-name]")
}

func TestEmit(t *testing.T) {
	s := newShell(t, files{"a.scotch": "main = println \"greetings\"\n"})
	for _, stage := range []string{"ast", "core", "llvm", "asm"} {
		printed := s.scotch("build", "--emit", stage, "a.scotch").exits(0).complains("").shows("greetings")
		printed.require(!s.exists("a"), "no executable")
		s.scotch("build", "--emit", stage, "a.scotch", "-o", stage).succeeds("")
		printed.require(printed.stdout == s.read(stage), "the same in the file %s", stage)
	}
}

func TestDebugInformation(t *testing.T) {
	s := newShell(t, files{"a.scotch": `depth :: Int -> Int
depth 0 = 0
depth n = 1 + depth (n - 1)

main = readLine >>= println . depth . maybe 5 (const 6)
`})
	for _, level := range []string{"-O0", "-O2"} {
		s.scotch("build", "-g", level, "a.scotch").succeeds("")
		s.run("./a").succeeds("5\n")
		if lines := linesOfCode(s, "a", "a.scotch"); !slices.Contains(lines, 3) {
			t.Errorf("%s: the line table has %v, but not the recursive call on line 3", level, lines)
		}
	}
}

// linesOfCode lists the lines of a source file that an executable's line table mentions.
func linesOfCode(s shell, executable, source string) (lines []int) {
	file, err := elf.Open(s.path(executable))
	s.must(err)
	defer file.Close()
	data, err := file.DWARF()
	s.must(err)
	unit, err := data.Reader().Next()
	s.must(err)
	table, err := data.LineReader(unit)
	s.must(err)
	for entry := new(dwarf.LineEntry); table.Next(entry) == nil; {
		if filepath.Base(entry.File.Name) == source {
			lines = append(lines, entry.Line)
		}
	}
	return lines
}

func TestPathsInAnyScript(t *testing.T) {
	const folder = "my files/проект 日本 $x 'q' 100%"
	s := newShell(t, files{
		folder + "/-é @a.scotch": "import хлеб\nmain = println ломоть\n",
		folder + "/хлеб.scotch":  "ломоть = 1\n",
	})
	s = s.with("SCOTCH_CACHE=" + s.path("кэш и \"всё\""))
	s.scotch("check").succeeds("")
	s.scotch("run", folder+"/-é @a.scotch").succeeds("1\n")
	s.scotch("build", folder+"/-é @a.scotch").succeeds("")
	s.run("./-é @a").succeeds("1\n")
}

func TestOutputIsNeverHarmful(t *testing.T) {
	s := newShell(t, files{"a.scotch": hello, "script": hello, "wrong.scotch": wrong, "wrong": "earlier", "plain": "text"})
	s.must(os.Symlink("a.scotch", s.path("soft")))
	s.must(os.Link(s.path("a.scotch"), s.path("hard")))
	for _, output := range []string{"a.scotch", "./wrong.scotch", "soft", "hard"} {
		s.scotch("build", "a.scotch", "-o", output).exits(2).mentions("source file")
		s.scotch("build", "--emit=ast", "a.scotch", "-o", output).exits(2).mentions("source file")
	}
	s.scotch("build", "script").exits(2).mentions("source file")
	s.scotch("build", "wrong.scotch").exits(1)
	s.script("cat a.scotch hard script wrong.scotch wrong").succeeds(hello + hello + hello + wrong + "earlier")

	s.scotch("build", "a.scotch", "-o", "plain").succeeds("")
	s.run("./plain").succeeds("hello\n")
	s.script(`mkfifo pipe && { "$SCOTCH" build a.scotch -o pipe & cmp pipe plain; wait; test -p pipe; }`).succeeds("")
	s.script(`echo kept > log && "$SCOTCH" build --emit=ast a.scotch -o /dev/fd/1 >> log && head -n 1 log`).succeeds("kept\n")
}

func TestRunBecomesTheProgram(t *testing.T) {
	s := newShell(t, files{"a.scotch": "main = do\n  println \"ready\"\n  line <- readLine\n  println line\n"})
	command := s.command(s.binary(), "run", "-O0", "a.scotch", "--help", "--", "-O2", "a b", "")
	pid := startAndWaitForLine(s, command, "ready\n")
	line, err := os.ReadFile("/proc/" + pid + "/cmdline")
	s.must(err)
	snapshot.Equal(t, "the program's arguments", string(line), "a.scotch\x00--help\x00--\x00-O2\x00a b\x00\x00")
	s.must(command.Process.Signal(syscall.SIGTERM))
	err = command.Wait()
	if err == nil || err.Error() != "signal: terminated" {
		t.Errorf("the program ended with %v", err)
	}
}

// startAndWaitForLine starts a command whose input stays open, and gives its process id.
func startAndWaitForLine(s shell, command *exec.Cmd, want string) string {
	_, output := s.start(command)
	got, err := output.ReadString('\n')
	if got != want {
		s.Fatalf("the program printed %q (%v), want %q", got, err, want)
	}
	return strconv.Itoa(command.Process.Pid)
}

func TestSourceFromAPipeOrAScript(t *testing.T) {
	s := newShell(t, files{"greet": "#!/usr/bin/env -S scotch run\n" + hello})
	s.script(`chmod +x greet && PATH="${SCOTCH%/*}:$PATH" ./greet`).succeeds("hello\n")
	for _, word := range []string{"one", "two"} {
		s.input = "main = println \"" + word + "\""
		s.scotch("run", "/dev/stdin").succeeds(word + "\n")
	}
}

func TestClosedOutputPipeIsQuiet(t *testing.T) {
	s := newShell(t, files{"a.scotch": endless, "long.scotch": "xs = [" + strings.Repeat("1, ", 5000) + "1]\n"})
	s.script(`"$SCOTCH" run a.scotch | head -n 2`).succeeds("0\n1\n")
	s.script(`"$SCOTCH" build --emit ast long.scotch | true`).succeeds("")
}

// The peak comes from /proc, because the one that wait reports includes this process's own.
func TestShortLivedCellsAreFreed(t *testing.T) {
	s := newShell(t, files{"a.scotch": `
countdown :: Int -> [Int]
countdown 0 = []
countdown n = n : countdown (n - 1)

churn :: Int -> Int -> Int
churn 0 cells = cells
churn rounds cells = churn (rounds - 1) (cells + length (reverse (countdown (999 + rounds ` + "`mod`" + ` 2 * 2))))

main = do
  println (churn 100_000 0)
  line <- readLine
  println line
`})
	for _, level := range []string{"-O0", "-O2"} {
		command := s.command(s.binary(), "run", level, "a.scotch")
		pid := startAndWaitForLine(s, command, "100000000\n")
		status, err := os.ReadFile("/proc/" + pid + "/status")
		s.must(err)
		s.must(command.Process.Kill())
		_ = command.Wait()
		peak, err := strconv.Atoi(string(regexp.MustCompile(`VmHWM:\s*(\d+) kB`).FindSubmatch(status)[1]))
		s.must(err)
		const allowedBytes = 20e6
		if peak*1024 >= allowedBytes {
			t.Errorf("%s: %d KiB resident at the peak", level, peak)
		}
	}
}
