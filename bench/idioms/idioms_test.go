package idioms

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"scotch/driver"
	"scotch/testsuite/snapshot"
)

func TestIdioms(t *testing.T) {
	t.Setenv("SCOTCH_CACHE", t.TempDir())
	built, err := driver.Build(filepath.Join("program", Main), driver.Options{Optimise: true, Verify: true})
	if err != nil || built.Warnings.Plain != "" {
		t.Fatalf("did not build cleanly (%v): %v", err, built.Warnings.Plain)
	}
	executable := filepath.Join(t.TempDir(), "idioms")
	if err := os.WriteFile(executable, built.Content, 0o755); err != nil {
		t.Fatal(err)
	}
	run := func(input string) string {
		command := exec.Command(executable)
		command.Stdin = strings.NewReader(input)
		output, err := command.CombinedOutput()
		if err != nil {
			t.Fatalf("%v: %s", err, output)
		}
		return string(output)
	}

	snapshot.Equal(t, "the idioms of the program", strings.Fields(run("list")), Names())
	var requests strings.Builder
	for _, name := range Names() {
		fmt.Fprintln(&requests, name, TinySize)
	}
	snapshot.Equal(t, "the checksums", run(requests.String()), TinyOutput)
}
