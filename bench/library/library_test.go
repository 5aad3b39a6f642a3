package library

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"scotch/driver"
)

func TestScotchAgreesWithThePeersAtTinySizes(t *testing.T) {
	t.Setenv("SCOTCH_CACHE", t.TempDir())
	for _, b := range All {
		t.Run(b.Name, func(t *testing.T) {
			if _, found := b.Source(b.Peer); !found {
				t.Errorf("%s%s is missing", b.Name, b.Peer)
			}
			// The programs that have no limit against their peer are large, and slow to optimise.
			built, err := driver.Build(filepath.Join(b.Name, b.Name+".scotch"), driver.Options{Optimise: b.Limit > 0, Verify: true})
			if err != nil || built.Warnings.Plain != "" {
				t.Fatalf("did not build cleanly (%v): %v", err, built.Warnings.Plain)
			}
			run := exec.Command(filepath.Join(t.TempDir(), b.Name))
			if err := os.WriteFile(run.Path, built.Content, 0o755); err != nil {
				t.Fatal(err)
			}
			input := new(bytes.Buffer)
			b.WriteInput(input, b.TinySize)
			run.Stdin = input
			output, err := run.CombinedOutput()
			if err != nil || string(output) != b.TinyChecksum+"\n" {
				t.Errorf("printed %q (%v), want %s", output, err, b.TinyChecksum)
			}
		})
	}
}
