// Package testsuite tests the compiler from outside, through an installed binary. See README.md.
package testsuite

import (
	"flag"
	"fmt"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"sync"
	"testing"
)

// workFolder holds the binary and the cache that all tests share.
var workFolder string

var prebuilt = flag.String("scotch", "", "test the compiler at this absolute `PATH`, instead of installing one")

func TestMain(m *testing.M) {
	folder, err := os.MkdirTemp("", "scotch-testsuite-")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(folder)
	workFolder = folder
	m.Run()
}

// install builds from a copy of the sources and deletes it, so no test can pass by reading the
// clone. Reading the sources during a test also lets `go test` know when its cached results are stale.
var install = sync.OnceValues(func() (string, error) {
	binary := filepath.Join(workFolder, "scotch")
	if *prebuilt != "" {
		return binary, os.Symlink(*prebuilt, binary)
	}
	clone := filepath.Join(workFolder, "clone")
	defer os.RemoveAll(clone)
	if err := copySources("..", clone); err != nil {
		return "", err
	}
	command := exec.Command("go", "install", "-trimpath", "-buildvcs=false", "./cmd/scotch")
	command.Dir = clone
	command.Env = append(os.Environ(), "GOBIN="+workFolder)
	if output, err := command.CombinedOutput(); err != nil {
		return "", fmt.Errorf("go install: %w\n%s", err, output)
	}
	return binary, nil
})

func copySources(from, to string) error {
	return fs.WalkDir(os.DirFS(from), ".", func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && slices.Contains([]string{".git", "bin", "testdata", "testsuite"}, entry.Name()):
			return fs.SkipDir
		case !entry.Type().IsRegular():
			return nil
		}
		content, err := os.ReadFile(filepath.Join(from, path))
		if err != nil {
			return err
		}
		return writeFile(filepath.Join(to, path), string(content))
	})
}

func writeFile(path, content string) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return os.WriteFile(path, []byte(content), 0o666)
}
