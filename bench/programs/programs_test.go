package programs

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"scotch/driver"
)

func TestEveryFolderIsListedWithItsPeers(t *testing.T) {
	if folders, _ := fs.ReadDir(sources, "."); len(folders) != len(All) {
		t.Errorf("%d folders, but %d programs are listed", len(folders), len(All))
	}
	for _, p := range All {
		for _, extension := range []string{".scotch", ".ml", ".hs"} {
			if _, found := p.Source(extension); !found {
				t.Errorf("%s%s is missing", p.Name, extension)
			}
		}
	}
}

func TestChecksumsAtTinySizes(t *testing.T) {
	t.Setenv("SCOTCH_CACHE", t.TempDir())
	for _, p := range All {
		t.Run(p.Name, func(t *testing.T) {
			built, err := driver.Build(filepath.Join(p.Name, p.Name+".scotch"), driver.Options{Optimise: true, Verify: true})
			if err != nil {
				t.Fatal(err)
			}
			if built.Warnings.Plain != "" {
				t.Error(built.Warnings.Plain)
			}
			executable := filepath.Join(t.TempDir(), p.Name)
			if err := os.WriteFile(executable, built.Content, 0o755); err != nil {
				t.Fatal(err)
			}
			run := exec.Command(executable)
			run.Stdin = strings.NewReader(fmt.Sprintln(p.TinySize))
			output, err := run.CombinedOutput()
			if err != nil || string(output) != p.TinyChecksum+"\n" {
				t.Errorf("printed %q (%v), want %s", output, err, p.TinyChecksum)
			}
		})
	}
}
