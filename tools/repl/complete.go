package repl

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"scotch/driver"
	"scotch/infer/resolve"
)

// complete offers what may end the word before the cursor. At the start of a line, Tab indents.
func (s *session) complete(line string, cursor int) (head string, completions []string, tail string) {
	before, tail := string([]rune(line)[:cursor]), string([]rune(line)[cursor:])
	first, rest, spaced := strings.Cut(before, " ")
	head = strings.TrimRightFunc(before, inName)
	var candidates []string
	switch {
	case isBlank(before):
		return before, []string{"  "}, tail
	case strings.HasPrefix(first, ":") && !spaced:
		head = ""
		for _, c := range commands() {
			candidates = append(candidates, c.name+" ")
		}
	case len(first) > 1 && strings.HasPrefix(":load", first):
		head = first + " "
		candidates = sourcesBeside(rest)
	case first == "import" && spaced && !strings.Contains(rest, " "):
		candidates = s.workspace.Importable()
	case head != before:
		isMadeUp := func(name string) bool { return strings.Contains(name, " ") } // by the session, for its own use
		candidates = slices.DeleteFunc(resolve.NamesAfter(s.scope, s.prelude), isMadeUp)
	}
	typed := before[len(head):]
	return head, slices.DeleteFunc(candidates, func(word string) bool { return !strings.HasPrefix(word, typed) }), tail
}

func inName(r rune) bool {
	return unicode.In(r, unicode.Letter, unicode.Mark, unicode.Digit) || strings.ContainsRune("_'?!.", r)
}

// sourcesBeside lists the source files and folders in the folder of a partly typed path.
func sourcesBeside(path string) (paths []string) {
	folder, _ := filepath.Split(path)
	entries, _ := os.ReadDir(folder + ".")
	for _, entry := range entries {
		if name := entry.Name(); entry.IsDir() && name[0] != '.' {
			paths = append(paths, folder+name+"/")
		} else if strings.HasSuffix(name, driver.Extension) {
			paths = append(paths, folder+name)
		}
	}
	return paths
}
