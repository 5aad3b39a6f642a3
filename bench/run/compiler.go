package main

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// The optimisation levels, which Scotch and GHC spell alike.
const (
	optimised   = "-O2"
	unoptimised = "-O0"
)

// A compiler builds a program with `program flags... -o EXECUTABLE SOURCE libraries...`.
type compiler struct {
	name             string // in the report, and in lower case of its build folder
	extension        string // of its sources
	program          string
	flags, libraries []string
	versionArgument  string // makes it print its version, if --version does not
	version          string // the first line that it then prints

	// A peer with a garbage collector reads its settings from this environment variable, and runs with each tuning too.
	heapVariable string
	tunings      []tuning
}

// A toolchain is the compilers, and the folder that they build in.
type toolchain struct {
	scotch, baseline, ocaml, ghc, c, golang *compiler
	attempting                              *compiler // Scotch again, for the programs inside `attempt`

	racing []*compiler // those that this run uses, with scotch first
	folder string
}

func scotchCompiler(name, program string) *compiler {
	return &compiler{name: name, extension: ".scotch", program: program, flags: []string{"build", optimised}}
}

// findToolchain makes sure that each compiler which the settings call for can be run.
func findToolchain(s settings, scratch string) (*toolchain, error) {
	folder, err := filepath.Abs(cmp.Or(s.keep, scratch))
	if err != nil {
		return nil, err
	}
	t := &toolchain{
		scotch:     scotchCompiler("Scotch", s.scotch),
		baseline:   scotchCompiler("baseline", s.baseline),
		attempting: scotchCompiler("attempting", s.scotch),
		ocaml: &compiler{
			name: "OCaml", extension: ".ml", program: "ocamlopt", flags: []string{"-O3"},
			heapVariable: "OCAMLRUNPARAM", tunings: ocamlTunings,
		},
		ghc: &compiler{
			name: "GHC", extension: ".hs", program: "ghc",
			flags:        []string{"-v0", optimised, "-XStrictData", "-rtsopts", "-fforce-recomp"},
			heapVariable: "GHCRTS", tunings: ghcTunings,
		},
		c: &compiler{
			name: "C", extension: ".c", program: cmp.Or(os.Getenv("SCOTCH_CLANG"), "clang"),
			flags:     []string{optimised, "-ffp-contract=off"}, // fused multiply-adds would change the checksums
			libraries: []string{"-lm"},
		},
		golang: &compiler{name: "Go", extension: ".go", program: "go", flags: []string{"build"}, versionArgument: "version"},
		folder: folder,
	}
	t.racing = []*compiler{t.scotch, t.ocaml, t.ghc, t.c, t.golang}
	if s.baseline != "" {
		t.racing = []*compiler{t.scotch, t.baseline}
	}
	for _, c := range t.racing {
		banner, err := exec.Command(c.program, cmp.Or(c.versionArgument, "--version")).Output()
		if err != nil {
			return nil, fmt.Errorf("cannot run the %s compiler %s (docs/benchmarks.md says what is needed): %w", c.name, c.program, err)
		}
		c.version, _, _ = strings.Cut(string(banner), "\n")
	}
	return t, nil
}

func (c *compiler) command(source, executable string) []string {
	return slices.Concat([]string{c.program}, c.flags, []string{"-o", executable, source}, c.libraries)
}

// atLevel gives a copy of Scotch or GHC that builds at another optimisation level.
func (c *compiler) atLevel(level string) *compiler {
	changed := *c
	changed.flags = slices.Clone(c.flags)
	changed.flags[slices.Index(c.flags, optimised)] = level
	return &changed
}

// build gives the executable for a source, as FOLDER/COMPILER/NAME. A peer's is reused while its source,
// flags and version are the same. Scotch's never is, because its version does not change with every edit.
func (t *toolchain) build(c *compiler, name string, text []byte) (executable string, err error) {
	executable = filepath.Join(t.folder, strings.ToLower(c.name), name)
	source, stamp := executable+c.extension, executable+".stamp"
	command := c.command(source, executable)
	key := fmt.Sprintf("%x", sha256.Sum256(fmt.Append(text, command, c.version)))
	isPeer := c.extension != ".scotch"
	if isPeer && isUpToDate(executable, stamp, key) {
		return executable, nil
	}

	if err := os.MkdirAll(filepath.Dir(source), 0o755); err != nil {
		return "", err
	}
	// Without its stamp, an executable that is half built will not be reused.
	if err := os.RemoveAll(stamp); err != nil {
		return "", err
	}
	if err := os.WriteFile(source, text, 0o644); err != nil {
		return "", err
	}
	if c == t.golang {
		defer os.Remove(source) // or `go vet ./...` would find it
	}
	output, err := exec.Command(command[0], command[1:]...).CombinedOutput()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s", strings.Join(command, " "), err, output)
	}
	return executable, os.WriteFile(stamp, []byte(key), 0o644)
}

// isUpToDate reports whether the executable exists, and the stamp file says that it was built from key.
func isUpToDate(executable, stamp, key string) bool {
	previous, stampErr := os.ReadFile(stamp)
	_, executableErr := os.Stat(executable)
	return stampErr == nil && executableErr == nil && string(previous) == key
}

func printCompilers(out io.Writer, tools *toolchain, s settings) {
	fmt.Fprintln(out, "| language | command | also run with | version |\n|---|---|---|---|")
	for _, c := range tools.racing {
		fmt.Fprintf(out, "| %s | `%s %s` | %s | %s |\n",
			c.name, filepath.Base(c.program), strings.Join(c.flags, " "), c.describeTunings(), c.version)
	}
	clock := "elapsed"
	if s.cpu {
		clock = "processor"
	}
	counted := "median"
	if s.best {
		counted = "fastest"
	}
	fmt.Fprintf(out, "\nTimes are %s seconds. Runs of each command, of which the %s counts: %d.\n", clock, counted, s.runs)
}
