package idioms

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"scotch/driver"
	"scotch/testsuite/snapshot"
)

// At copySize, an idiom that copied its data in each step would copy several megabytes. Any other copies
// only the rows that start out shared, which are kilobytes.
const copySize = 3000

var littleCopied = regexp.MustCompile(`(?m)^Profile: .*, [\d.]+ k?B copied$`)

func TestIdioms(t *testing.T) {
	t.Setenv("SCOTCH_CACHE", t.TempDir())
	built, err := driver.Build(filepath.Join("program", Main), driver.Options{Optimise: true, Verify: true, Profile: true})
	if err != nil || built.Warnings.Plain != "" {
		t.Fatalf("did not build cleanly (%v): %v", err, built.Warnings.Plain)
	}
	executable := filepath.Join(t.TempDir(), "idioms")
	if err := os.WriteFile(executable, built.Content, 0o755); err != nil {
		t.Fatal(err)
	}
	run := func(input string) (output, profile string) {
		var stdout, stderr strings.Builder
		command := exec.Command(executable)
		command.Stdin = strings.NewReader(input)
		command.Stdout = &stdout
		command.Stderr = &stderr
		if err := command.Run(); err != nil {
			t.Fatalf("%s: %v\n%s", input, err, stderr.String())
		}
		return stdout.String(), stderr.String()
	}

	listed, _ := run("list")
	snapshot.Equal(t, "the idioms of the program", strings.Fields(listed), Names())
	var requests strings.Builder
	for _, name := range Names() {
		fmt.Fprintln(&requests, name, TinySize)
	}
	checksums, _ := run(requests.String())
	snapshot.Equal(t, "the checksums", checksums, TinyOutput)

	for _, name := range Names() {
		if _, profile := run(fmt.Sprintln(name, copySize)); !littleCopied.MatchString(profile) {
			t.Errorf("%s copies:\n%s", name, profile)
		}
	}
}
