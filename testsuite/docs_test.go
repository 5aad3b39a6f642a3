package testsuite

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"scotch/internal/diag"
	"scotch/tools/explain"
)

func TestDocs(t *testing.T) {
	t.Parallel()
	repository := shell{T: t, folder: ".."}
	pages := []string{"README.md"}
	for _, page := range findFiles(t, "../docs", ".md") {
		pages = append(pages, "docs/"+page)
	}
	for _, page := range pages {
		for _, e := range examplesIn(repository.read(page)) {
			t.Run(fmt.Sprintf("%s:%d", page, e.line), func(t *testing.T) { e.test(e.save(t)) })
		}
	}
}

func TestExplanations(t *testing.T) {
	t.Parallel()
	for _, code := range diag.Codes() {
		examples := examplesIn(explain.Page(code))
		if len(examples) != 2 {
			t.Errorf("the page for %s needs a wrong and a mended example", code)
			continue
		}
		t.Run(string(code)+"/wrong", func(t *testing.T) {
			s := examples[0].save(t)
			command := []string{"build", "-O0", "main.scotch"}
			if code == diag.Unsupported {
				command = []string{"fmt", "main.scotch"}
			}
			if code.IsOptIn() {
				command = []string{"check", "--warn", string(code), "main.scotch"}
			}
			failed := s.scotch(command...).mentions("[" + string(code) + "]: ")
			failed.require(len(diagnosticHeading.FindAllString(failed.stderr, -1)) == 1, "no other diagnostic")
			if examples[0].script == "" {
				examples[0].test(s)
			}
		})
		t.Run(string(code)+"/mended", func(t *testing.T) {
			s := examples[1].save(t)
			s.scotch("run", "-O0", "main.scotch").succeeds(examples[1].blocks["output"])
		})
	}
}

func TestEveryCodeIsInTheManual(t *testing.T) {
	manual := shell{T: t, folder: "../docs"}.read("commands.md")
	for _, code := range diag.Codes() {
		if row := fmt.Sprintf("| `%s` | %s |", code, explain.Summary(code)); !strings.Contains(manual, row) {
			t.Errorf("docs/commands.md lacks the row\n%s", row)
		}
	}
}

// An example is a program in a Markdown page, with the fenced blocks that follow it.
type example struct {
	line   int
	files  files
	script string            // writes main.scotch, if files lacks it
	blocks map[string]string // by the word after the fence
}

var (
	fencedBlock       = regexp.MustCompile("(?ms)^( *)```([^\n]*)\n(.*?)^ *```$")
	mainDefinition    = regexp.MustCompile(`(?m)^main *=`)
	diagnosticHeading = regexp.MustCompile(`(?m)^\S.*:\d+:\d+: (error|warning)\[`)
)

func examplesIn(page string) (examples []example) {
	extraFiles := files{} // for the next example
	for _, at := range fencedBlock.FindAllStringSubmatchIndex(page, -1) {
		group := func(n int) string { return page[at[2*n]:at[2*n+1]] }
		indent := regexp.MustCompile("(?m)^" + group(1))
		info := strings.TrimSpace(group(2))
		body := indent.ReplaceAllString(group(3), "")
		next := example{line: strings.Count(page[:at[0]], "\n") + 1, files: extraFiles, blocks: map[string]string{}}
		switch path, isExtra := strings.CutPrefix(info, "scotch file="); {
		case isExtra:
			extraFiles[path] = body
		case strings.HasPrefix(info, "scotch"):
			next.files["main.scotch"] = body
			examples = append(examples, next)
			extraFiles = files{}
		case info == "sh writes=main.scotch":
			next.script = body
			examples = append(examples, next)
			extraFiles = files{}
		case len(examples) > 0:
			examples[len(examples)-1].blocks[info] += body
		}
	}
	return examples
}

// save gives a shell in a new folder that holds the example.
func (e example) save(t *testing.T) shell {
	s := newShell(t, e.files)
	if e.script != "" {
		s.script(e.script).succeeds("")
	}
	s.input = e.blocks["input"]
	return s
}

// test does what the example's blocks ask for. README.md has the table.
func (e example) test(s shell) {
	stdout, hasStdout := e.blocks["output"]
	stderr, hasStderr := e.blocks["stderr"]
	isProgram := mainDefinition.MatchString(s.read("main.scotch"))
	marks := readMarks(s, slices.Collect(maps.Keys(e.files)))
	switch {
	case e.blocks["test"] != "":
		s.scotch("test", "--seed", "1").complains("").prints(e.blocks["test"])
	case e.blocks["profile"] != "":
		s.scotch("run", "--profile", "main.scotch").exits(0).prints(stdout).untimed().complains(untimed(e.blocks["profile"]))
	case hasStderr && !isProgram:
		s.scotch("check", "main.scotch").complains(stderr)
	case hasStderr:
		s.scotch("run", "main.scotch").complains(stderr).prints(stdout)
	case hasStdout && len(marks) > 0:
		checkMarks(s, "main.scotch", marks)
		s.scotch("run", "main.scotch").exits(0).prints(stdout)
	case hasStdout:
		s.scotch("run", "main.scotch").succeeds(stdout)
	case isProgram && len(marks) == 0:
		s.Error("an example with a main needs an output block")
	default:
		checkMarks(s, "main.scotch", marks)
	}
}
