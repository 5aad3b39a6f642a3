package testsuite

import (
	"io"
	"os"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"testing"
)

var (
	profileTime = regexp.MustCompile(`^(Profile:) [\d.]+ s of processor time[^,]*,`)
	profileRow  = regexp.MustCompile(`^ *(?:\d+%|-)  +(\S.*)`)
	columnGap   = regexp.MustCompile(`  +`)
)

// untimed gives the lines of a profile without what depends on the clock: the times, the widths of the
// columns, and the order and choice of rows. Of those it keeps only the ones that copy, sorted.
func untimed(profile string) string {
	var rows, others []string
	for line := range strings.Lines(profile) {
		row := profileRow.FindStringSubmatch(line)
		switch {
		case row != nil && columnGap.Split(row[1], -1)[1] != "-":
			rows = append(rows, columnGap.ReplaceAllString(row[1], " | ")+"\n")
		case row == nil && line != "\n" && !strings.HasPrefix(line, "time "):
			others = append(others, profileTime.ReplaceAllString(line, "$1"))
		}
	}
	slices.Sort(rows)
	start := slices.IndexFunc(others, func(line string) bool { return strings.HasPrefix(line, "Profile:") })
	return strings.Join(slices.Insert(others, start+1, rows...), "")
}

func (r result) untimed() result {
	r.stderr = untimed(r.stderr)
	return r
}

func profileShell(t *testing.T, folder string) shell {
	s := newShell(t, nil)
	s.must(os.CopyFS(s.folder, os.DirFS(folder)))
	return s
}

// The arrays have 1,000 elements of 8 bytes, and most are copied 500 times.
func TestProfileBlamesCopies(t *testing.T) {
	s := profileShell(t, "testdata/profile")
	profile := func(choice, stdout string) result {
		t.Helper()
		return s.scotch("run", "--profile", "copies.scotch", choice).exits(0).prints(stdout + "\n")
	}
	used := profile("used", "3500")
	used.untimed().complains("" +
		"Profile: 8.0 MB allocated, 4.0 MB copied\n" +
		"4.0 MB | 4.0 MB | 500 | 14 | 13 | let new = Array.set i 7 old\n" +
		"note: line 13 copied 4.0 MB in 500 copies, because line 14 still uses `old`.\n" +
		"  14 | in distance new old\n" +
		"hint: Read what you need from the old value before the update, or keep only that.\n")
	used.mentions("time  allocated  copied  copies  held by  line  source\n",
		"     4.0 MB       -       -        -    10  distance xs ys = Array.sum (Array.zipWith (-) xs ys)\n")

	for _, c := range []struct{ choice, stdout, row, note string }{
		{"kept", "124750", "4.0 MB | 4.0 MB | 500 | 18 | 19 | next =", "line 19 copied 4.0 MB in 500 copies, because line 18 kept `board`."},
		{"constant", "499250500", "4.0 MB | 4.0 MB | 500 | 8 | 22 | constant", "because it is the top-level constant `evens`."},
		{"part", "-499000", "4.0 MB | 4.0 MB | 500 | 26 | 25 | let", "because it is part of `grid`, which line 26 still uses."},
		{"ref", "500", "4.0 MB | 4.0 MB | 500 | 29 | 30 | pure", "because the `Ref` that line 29 read still holds it."},
		{"record", "500", "4.0 MB | 4.0 MB | 500 | 54 | 50 | move", "because it is part of `game`, which line 54 still uses."},
		{"needed", "500", "4.0 MB | 4.0 MB | 500 | 58 | 58 | needed", "because the same line uses `base`, which is needed again later."},
		{"twice", "4500", "4.0 MB | 4.0 MB | 500 | 62 | 60 | bump", "because line 62 uses `fresh` twice."},
		{"lent", "250250", "4.0 MB | 4.0 MB | 500 |", "`rows`"}, // which line that is depends on what is borrowed
		{"text", "0", "| 1.0 MB | 500 | 34 | 33 | let longer", "line 33 copied 1.0 MB in 500 copies, because line 34 still uses `start`."},
		{"prefixed", "0", "| 1.0 MB | 500 | 72 | 71 | let longer", "because line 72 still uses `end`."},
		{"pushed", "62286", "| 998 kB | 499 | 76 | 75 | let longer", "because line 76 still uses `start`."}, // the first fits in spare room
		{"list", "500", "12 MB | 12 MB | 500,000 | 46 | 45 | let", "line 45 rebuilt 500,000 cells of a list, map or other data (12 MB), because line 46 still uses `xs`."},
		// How much these two copy is the library's business.
		{"tree", "1", "| 38 | 37 | let changed = Map.insert", "because line 38 still uses `table`."},
		{"hashed", "1", "| 42 | 41 | let changed = HashMap.insert", "`table`"},
	} {
		profile(c.choice, c.stdout).untimed().mentions(c.row, c.note)
	}

	// Thirty times as many bytes in cells do not hide the array.
	both := profile("both", "4000").mentions("\nnote: line 13 copied 400 kB in 500 copies", "\nnote: line 45 rebuilt 500,000 cells")
	both.require(strings.Index(both.stderr, "note: line 13") < strings.Index(both.stderr, "note: line 45"), "the array first")
	profile("none", "124750").mentions(", 0 B copied\n", "note: nothing was copied because it was shared.\n")
}

func TestProfileChangesNoOtherBuild(t *testing.T) {
	s := profileShell(t, "testdata/profile")
	core := s.scotch("build", "--emit", "core", "copies.scotch").exits(0).stdout
	s.scotch("build", "--emit", "core", "--profile", "copies.scotch").succeeds(core)
	s.scotch("build", "--emit", "llvm", "--profile", "copies.scotch").exits(0).shows("scotch_profile_line")
	s.write("hello.scotch", "main = println [1]\n")
	s.scotch("build", "hello.scotch").succeeds("")
	if strings.Contains(s.read("hello"), "scotch_profile") {
		t.Error("an ordinary executable has part of the profiler")
	}
}

func TestProfileFollowsEveryEnd(t *testing.T) {
	s := profileShell(t, "testdata/profile/ends")
	s.scotch("build", "--profile", "--static", "main.scotch").succeeds("")
	s.must(os.RemoveAll(s.path("work"))) // the executable has the text of its lines
	const row = "4.0 MB | 4.0 MB | 500 | main.scotch:18 | board.scotch:5 | marks board i = Array.set i 1 board\n"
	for _, c := range []struct {
		choice, stdout, before string
		exitCode               int
	}{
		{"return", "", "", 0},
		{"failure", "", "main.scotch:20:29: index 1000 is out of bounds for an array of length 1000\n", 1},
		{"exit", "", "", 7},
		{"foreign", "", "", 9},
		{"overflow", "", "stack overflow: the recursion is too deep, or never ends\n", 1},
		{"memory", "", "out of memory\n", 1},
		{"children", "absent\nchild\n", "", 0},
	} {
		r := s.run("./main", c.choice).exits(c.exitCode).prints("500\n" + c.stdout).withoutTrace().untimed()
		r.mentions(row, "note: board.scotch:5 copied 4.0 MB in 500 copies, because ")
		r.require(strings.HasPrefix(r.stderr, c.before+"Profile:") && strings.Count(r.stderr, "Profile:") == 1, "one profile, after %q", c.before)
	}

	// It spends its time in the library's sort, then waits for input, and then sorts for ever.
	command := s.command("./main", "endless")
	input, output := s.start(command)
	expectLines := func(want ...string) {
		t.Helper()
		for _, line := range want {
			if got, _ := output.ReadString('\n'); got != line+"\n" {
				t.Fatalf("got %q, want %q", got, line)
			}
		}
	}
	expectLines("500", "reading")
	s.must(command.Process.Signal(syscall.SIGPROF))
	_, err := io.WriteString(input, "typed\n")
	s.must(err)
	expectLines(`Just "typed"`)
	s.must(command.Process.Signal(os.Interrupt))
	rest, err := io.ReadAll(output)
	s.must(err)
	_ = command.Wait()
	r := result{t: t, line: command.Args, stderr: string(rest), state: command.ProcessState}
	r.require(r.state.Sys().(syscall.WaitStatus).Signal() == syscall.SIGINT, "an end by the signal")
	r.require(regexp.MustCompile(`source\n *\d+% .* board.scotch:7  spin n`).MatchString(r.stderr), "the sort's line first")
	r.untimed().mentions(row)
}
