package generate

// A project of many modules, made of the realistic benchmarks. A group has a module for each of those, and one
// that runs them all. The main module runs every group:
//
//	main  ->  group1  ->  typecheck1, regalloc1, ...
//	          group2  ->  typecheck2, regalloc2, ...

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"scotch/bench/programs"
)

// A part says how a benchmark becomes a module.
type part struct {
	// The code of one function has before and then number, in both languages. Each copy and each edit changes the number.
	before string
	number int
	size   int // at which it runs for a fraction of a second
}

// parts has a row for each of programs.Realistic.
var parts = map[string]part{
	"typecheck":    {"seed * ", 48271, 600},
	"regalloc":     {"n * ", 48271, 700},
	"transformers": {"+ x) `mod` ", 1000000007, 120},
	"diff":         {"n * ", 48271, 40_000},
	"compress":     {"n * ", 48271, 160_000},
	"connect4":     {"n * ", 40503, 7},
	"pretty":       {"seed * ", 48271, 1000},
	"stencil":      {"column * ", 7, 500},
}

// A Project is the same program in Scotch and in Haskell. It reads 0 or 1, for tiny or usual sizes, and prints
// a checksum for each copy of a benchmark.
type Project struct {
	Folder    string
	Extension string // which chooses the language
	Groups    int
}

// Main returns the path of the main module.
func (p Project) Main() string { return p.path("main") }

// Modules is how many the project has.
func (p Project) Modules() int { return 1 + p.Groups*(1+len(programs.Realistic)) }

// Write saves every module, and returns how many lines they have.
func (p Project) Write() (lines int, err error) {
	modules := map[string]string{}
	var groups, groupCalls []string
	for group := 1; group <= p.Groups; group++ {
		var names, calls []string
		for _, program := range programs.Realistic {
			name := fmt.Sprint(program.Name, group)
			modules[name], err = p.copyOf(program, group, 0)
			if err != nil {
				return 0, err
			}
			names = append(names, name)
			calls = append(calls, fmt.Sprintf("(%d + %d * usual)", program.TinySize, parts[program.Name].size-program.TinySize))
		}
		name := fmt.Sprint("group", group)
		modules[name] = p.header(name) + p.caller("runAt :: Int -> IO ()\nrunAt usual = do\n", names, calls)
		groups = append(groups, name)
		groupCalls = append(groupCalls, "usual")
	}
	reading := `usual <- maybe 0 (\line -> if line == "1" then 1 else 0) <$> readLine`
	if p.isHaskell() {
		reading = "usual <- readLn"
	}
	modules["main"] = p.caller("main :: IO ()\nmain = do\n  "+reading+"\n", groups, groupCalls)

	err = os.MkdirAll(p.Folder, 0o755)
	for name, text := range modules {
		if err == nil {
			err = os.WriteFile(p.path(name), []byte(text), 0o644)
		}
		lines += strings.Count(text, "\n")
	}
	return lines, err
}

// Edit changes a number in one function of a benchmark, in the middle group, and moves all its lines down.
func (p Project) Edit(program programs.Program) error {
	group := (p.Groups + 1) / 2
	text, err := p.copyOf(program, group, 1)
	if err != nil {
		return err
	}
	return os.WriteFile(p.path(fmt.Sprint(program.Name, group)), []byte(text), 0o644)
}

var (
	// startOfMain is what a benchmark's main does before it has its size.
	startOfMain = regexp.MustCompile(`(?ms)^main :: IO \(\)\nmain = do\n.*?(let size =|size <-)[^\n]*\n`)
	// pragmas must come before the header of a module.
	pragmas = regexp.MustCompile(`^(\{-#.*\n)*`)
)

// copyOf makes a benchmark a module that exports `runAt`, which takes the size. Its edition is how often it has been edited.
func (p Project) copyOf(program programs.Program, group, edition int) (string, error) {
	source, _ := program.Source(p.Extension)
	text, row := string(source), parts[program.Name]
	original := fmt.Sprint(row.before, row.number)
	if row.before == "" || strings.Count(text, original) != 1 || !startOfMain.MatchString(text) {
		return "", fmt.Errorf("%s%s does not fit its row of `parts`: it needs `%s` once, and a main that reads `size`", program.Name, p.Extension, original)
	}
	text = strings.Replace(text, original, fmt.Sprint(row.before, row.number+2*(group+p.Groups*edition)), 1)
	text = startOfMain.ReplaceAllLiteralString(text, "runAt :: Int -> IO ()\nrunAt size = do\n")
	if !strings.Contains(text, "String.") { // or the build would warn
		text = strings.Replace(text, "import scotch.data.string as String\n", "", 1)
	}
	top := pragmas.FindString(text)
	return top + p.header(fmt.Sprint(program.Name, group)) + strings.Repeat("\n", edition) + text[len(top):], nil
}

// caller imports some modules, and ends the `do` block of a definition with a call of each one's `runAt`.
func (p Project) caller(definition string, modules, arguments []string) string {
	var imports, calls []string
	for i, name := range modules {
		if p.isHaskell() {
			imports = append(imports, fmt.Sprintf("import qualified %s\n", capitalised(name)))
		} else {
			imports = append(imports, fmt.Sprintf("import %s as %s\n", name, capitalised(name)))
		}
		calls = append(calls, fmt.Sprintf("  %s.runAt %s\n", capitalised(name), arguments[i]))
	}
	return strings.Join(slices.Concat(imports, []string{"\n", definition}, calls), "")
}

func (p Project) header(name string) string {
	if p.isHaskell() {
		return fmt.Sprintf("module %s (runAt) where\n", capitalised(name))
	}
	return fmt.Sprintf("module %s (runAt)\n", name)
}

func (p Project) path(module string) string {
	if p.isHaskell() {
		module = capitalised(module)
	}
	return filepath.Join(p.Folder, module+p.Extension)
}

func (p Project) isHaskell() bool { return p.Extension == ".hs" }

func capitalised(name string) string { return strings.ToUpper(name[:1]) + name[1:] }
