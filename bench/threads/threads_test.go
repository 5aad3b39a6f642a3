package threads

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"scotch/driver"
)

func TestScotchAgreesWithThePeersAtTinySizes(t *testing.T) {
	t.Setenv("SCOTCH_CACHE", t.TempDir())
	for _, b := range append(Parallel, Messages) {
		built, err := driver.Build(filepath.Join(b.Name, b.Name+".scotch"), driver.Options{Verify: true})
		if err != nil || built.Warnings.Plain != "" {
			t.Fatalf("%s did not build cleanly: %v", b.Name, err)
		}
		run := exec.Command(filepath.Join(t.TempDir(), b.Name))
		if err := os.WriteFile(run.Path, built.Content, 0o755); err != nil {
			t.Fatal(err)
		}
		run.Stdin = strings.NewReader(fmt.Sprintln(b.TinySize))
		output, err := run.CombinedOutput()
		if err != nil || string(output) != b.TinyChecksum+"\n" {
			t.Errorf("%s printed %q (%v), want %s", b.Name, output, err, b.TinyChecksum)
		}
	}
}
