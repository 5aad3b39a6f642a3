package testsuite

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// The fixes themselves are tested in tools/fix. This is the command around them.

const (
	unfixed = "import scotch.data.char (isDigit)\n\nmain = println (first (nub [1, 2]) 0)\nfirst items other = items\n"
	fixed   = "import scotch.data.list (nub)\n\nmain = println (first (nub [1, 2]) 0)\nfirst items _other = items\n"
)

func TestFix(t *testing.T) {
	s := newShell(t, files{"real/main.scotch": unfixed, "allowed.scotch": unfixed, "locked.scotch": unfixed})
	s.script("chmod 751 real/main.scotch && ln -s real/main.scotch soft.scotch && ln real/main.scotch hard").succeeds("")
	s.scotch("check", "--fix", "--deny-warnings", "soft.scotch").exits(0).prints("").
		mentions("soft.scotch: fixed: Add `import scotch.data.list (nub)`", "fixed: Rename `other` to `_other`")
	s.script("cat hard; stat -c %a real/main.scotch; readlink soft.scotch").succeeds(fixed + "751\nreal/main.scotch\n")
	s.scotch("check", "--fix", "real").succeeds("")

	s.scotch("check", "--fix", "--allow", "unused-variable", "--format", "json", "allowed.scotch").exits(0).shows(`"diagnostics": []`)
	s.script("tail -1 allowed.scotch").succeeds("first items other = items\n")
	s.script("chmod 444 locked.scotch").succeeds("")
	s.scotch("check", "--fix", "locked.scotch").exits(2).mentions("cannot write locked.scotch: it is read-only")
	s.scotch("check", "--fix", "--watch").exits(2).mentions("--fix cannot be combined with --watch")
}

func TestReportsCarryFixes(t *testing.T) {
	s := newShell(t, files{"main.scotch": "f é unused = é\n"})
	compact := func(format string) string {
		var report any
		s.must(json.Unmarshal([]byte(s.scotch("check", "--format", format).exits(0).stdout), &report))
		sorted, _ := json.Marshal(report)
		return string(sorted)
	}
	for format, wanted := range map[string][]string{
		"json": {`"edits":[{"column":5,"endColumn":11,"endLine":1,"line":1,"text":"_unused"}],"file":"main.scotch","safe":true`},
		"sarif": {
			`"replacements":[{"deletedRegion":{"endColumn":11,"endLine":1,"startColumn":5,"startLine":1},"insertedContent":{"text":"_unused"}}]`,
			`"fullDescription":{"text":"`,
		},
	} {
		report := compact(format)
		for _, part := range wanted {
			if !strings.Contains(report, part) {
				t.Errorf("there is no %s in %s", part, report)
			}
		}
	}
	// GitHub wants a description of each rule, of at most 1,024 characters.
	descriptions := regexp.MustCompile(`"fullDescription":\{"text":"(.*?)"\},"help"`).FindAllStringSubmatch(compact("sarif"), -1)
	for _, description := range descriptions {
		if length := len(description[1]); length == 0 || length > 1024 {
			t.Errorf("a rule is described in %d bytes: %s", length, description[1])
		}
	}
}

// The workflows cannot be run here, but their commands can, and the settings that GitHub needs can be looked for.
func TestWorkflows(t *testing.T) {
	s := newShell(t, nil)
	s.scotch("new", ".").exits(0)
	manual, err := os.ReadFile(filepath.Join("..", "docs", "ci.md"))
	s.must(err)
	for _, workflow := range []string{s.read(".github/workflows/scotch.yml"), string(manual)} {
		if strings.Contains(workflow, "vars.") {
			t.Error("a workflow reads variables, which a fork's pull request does not get")
		}
		if libraries := strings.Index(workflow, "require libraries"); libraries < 0 || libraries > strings.Index(workflow, "run: scotch test") {
			t.Error("a workflow tests without the native libraries")
		}
		for _, step := range regexp.MustCompile(`run: scotch ((?:check|fmt) .*)`).FindAllStringSubmatch(workflow, -1) {
			s.script(`"$SCOTCH" ` + step[1]).exits(0)
		}
	}
	for _, wanted := range []string{`actions: read`, `!cancelled\(\).*\n +run: scotch check --format sarif`, `!cancelled\(\).*\n +uses: .*upload-sarif`} {
		if !regexp.MustCompile(wanted).Match(manual) {
			t.Errorf("the steps for SARIF lack %s", wanted)
		}
	}
}
