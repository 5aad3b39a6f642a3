package main

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// A compiler builds a program with `program flags... -o EXECUTABLE SOURCE libraries...`.
type compiler struct {
	name, extension  string
	program          string
	flags, libraries []string
	versionWord      string // that makes it print its version, if not --version
	version          string
}

// A toolchain is the compilers, and the folder that they build in.
type toolchain struct {
	scotch, ocaml, ghc, c, golang compiler
	folder                        string
}

func findToolchain(scotch, folder string) (*toolchain, error) {
	t := &toolchain{
		scotch: compiler{name: "Scotch", extension: ".scotch", program: scotch, flags: []string{"build", "-O2"}},
		ocaml:  compiler{name: "OCaml", extension: ".ml", program: "ocamlopt", flags: []string{"-O3"}},
		ghc:    compiler{name: "GHC", extension: ".hs", program: "ghc", flags: []string{"-v0", "-O2", "-XStrictData", "-fforce-recomp"}},
		// Fused multiply-adds would change the checksums.
		c: compiler{name: "C", extension: ".c", program: cmp.Or(os.Getenv("SCOTCH_CLANG"), "clang"),
			flags: []string{"-O2", "-ffp-contract=off"}, libraries: []string{"-lm"}},
		golang: compiler{name: "Go", extension: ".go", program: "go", flags: []string{"build"}, versionWord: "version"},
		folder: folder,
	}
	for _, c := range t.compilers() {
		banner, err := exec.Command(c.program, cmp.Or(c.versionWord, "--version")).Output()
		if err != nil {
			return nil, fmt.Errorf("cannot run %s, which `make bench` provides: %w", c.program, err)
		}
		c.version, _, _ = strings.Cut(string(banner), "\n")
	}
	return t, nil
}

func (t *toolchain) compilers() []*compiler {
	return []*compiler{&t.scotch, &t.ocaml, &t.ghc, &t.c, &t.golang}
}

func (c *compiler) command(source, executable string) []string {
	return slices.Concat([]string{c.program}, c.flags, []string{"-o", executable, source}, c.libraries)
}

// build gives the executable for a source, as FOLDER/COMPILER/NAME. A peer's is reused while its source,
// flags and version are the same. Scotch's never is, because its version does not change with every edit.
func (t *toolchain) build(c *compiler, name string, text []byte) (executable string, err error) {
	executable = filepath.Join(t.folder, strings.ToLower(c.name), name)
	source, stamp := executable+c.extension, executable+".stamp"
	if c == &t.golang {
		defer os.Remove(source) // or `go vet ./...` would find it
	}
	command := c.command(source, executable)
	key := fmt.Sprintf("%x", sha256.Sum256(fmt.Append(text, command, c.version)))
	if previous, _ := os.ReadFile(stamp); c != &t.scotch && string(previous) == key {
		if _, err := os.Stat(executable); err == nil {
			return executable, nil
		}
	}
	if err := errors.Join(os.MkdirAll(filepath.Dir(source), 0o755), os.RemoveAll(stamp), os.WriteFile(source, text, 0o644)); err != nil {
		return "", err
	}
	if output, err := exec.Command(command[0], command[1:]...).CombinedOutput(); err != nil {
		return "", fmt.Errorf("%s: %w\n%s", strings.Join(command, " "), err, output)
	}
	return executable, os.WriteFile(stamp, []byte(key), 0o644)
}
