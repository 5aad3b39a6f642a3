package testsuite

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// modes gives the flag for each way to build.
var modes = map[string]string{"O0": "-O0", "optimised": "-O2", "sanitized": "--sanitize", "races": "--sanitize-threads"}

func TestRun(t *testing.T) {
	forEachCase(t, "run", func(s shell, source string) {
		if filepath.Base(s.folder) == "threads" {
			s = s.with("SCOTCH_THREADS=3", "SCOTCH_STRESS=1")
			runCase(s, source, "races")
		}
		runCase(s, source, "O0", "optimised", "sanitized")
	})
}

func TestExamples(t *testing.T) {
	forEachCase(t, "../examples", func(s shell, source string) {
		s.scotch("check", source).succeeds("")
		runCase(s, source, "optimised")
	})
}

func TestCheck(t *testing.T) {
	forEachCase(t, "check", func(s shell, source string) {
		sources := []string{source}
		if source == "main.scotch" {
			sources = findFiles(s.T, s.folder, ".scotch")
		}
		checkMarks(s, source, readMarks(s, sources))
	})
}

// forEachCase runs a parallel test for each case below root, with a shell in the case's folder.
func forEachCase(t *testing.T, root string, test func(s shell, source string)) {
	t.Parallel()
	for _, path := range findFiles(t, root, ".scotch") {
		if isPartOfProgram(root, path) {
			continue
		}
		t.Run(strings.TrimSuffix(path, ".scotch"), func(t *testing.T) {
			t.Parallel()
			test(shell{T: t, folder: filepath.Join(root, filepath.Dir(path))}, filepath.Base(path))
		})
	}
}

// isPartOfProgram reports whether some other file, a main.scotch beside or above it, is the case.
func isPartOfProgram(root, path string) bool {
	for folder := filepath.Dir(path); folder != "."; folder = filepath.Dir(folder) {
		main := filepath.Join(folder, "main.scotch")
		if _, err := os.Stat(filepath.Join(root, main)); err == nil && main != path {
			return true
		}
	}
	return false
}

// findFiles lists the files with an extension, relative to root. There must be some.
func findFiles(t *testing.T, root, extension string) (paths []string) {
	t.Helper()
	err := fs.WalkDir(os.DirFS(root), ".", func(path string, _ fs.DirEntry, err error) error {
		if filepath.Ext(path) == extension {
			paths = append(paths, path)
		}
		return err
	})
	if err != nil || len(paths) == 0 {
		t.Fatalf("no %s files in %s (%v)", extension, root, err)
	}
	return paths
}

// runCase builds and runs a program in each mode, and compares it with the files beside it.
func runCase(s shell, source string, modeNames ...string) {
	name := strings.TrimSuffix(source, ".scotch")
	stdout := s.read(name + ".out")
	stderr, exitCode := "", 0
	if s.exists(name + ".err") {
		stderr = s.read(name + ".err")
		exitCode = 1
	}
	if s.exists(name + ".in") {
		s.input = s.read(name + ".in")
	}
	flags, arguments := s.linesOf(name+".flags"), s.linesOf(name+".args")
	for _, mode := range modeNames {
		s.Run(mode, func(t *testing.T) {
			s := s
			s.T = t
			executable := filepath.Join(t.TempDir(), "program")
			s.scotch(append([]string{"build", modes[mode], source, "-o", executable}, flags...)...).exits(0)
			words := slices.Concat(s.emulator, []string{executable}, arguments)
			s.run(words[0], words[1:]...).exits(exitCode).prints(stdout).withoutTrace().complains(stderr)
		})
	}
}
