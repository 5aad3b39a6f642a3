// Mutate shows that the soak finds faults. It plants each in a build of its own, leaving the source as it is.
// Run it from the root of the repository. See docs/guarantees.md.
package main

import (
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
)

func main() {
	log.SetFlags(0)
	count := flag.Int("count", 1000, "how many programs a fault may survive")
	only := flag.String("only", "", "plant only the faults whose name or file holds this `text`")
	flag.Parse()
	missed := 0
	for _, f := range faults {
		if !strings.Contains(f.name+f.file, *only) {
			continue
		}
		seed, err := f.hunt(*count)
		switch {
		case err != nil:
			log.Fatalf("%s: %v", f.name, err)
		case seed == "":
			fmt.Printf("MISSED in %d programs: %s\n", *count, f.name)
			missed++
		default:
			fmt.Printf("caught by seed %3s: %s\n", seed, f.name)
		}
	}
	if missed > 0 {
		os.Exit(1)
	}
}

// planted returns the text of the fault's file, below root, with the fault in it.
func (f fault) planted(root string) (string, error) {
	source, err := os.ReadFile(filepath.Join(root, f.file))
	if count := strings.Count(string(source), f.right); err == nil && count != 1 {
		err = fmt.Errorf("%s holds `%s` %d times, not once", f.file, f.right, count)
	}
	return strings.Replace(string(source), f.right, f.wrong, 1), err
}

var failure = regexp.MustCompile(`FAIL -seed (\d+)`)

// hunt soaks a compiler that has the fault, and returns the first seed that fails, if any.
func (f fault) hunt(count int) (seed string, err error) {
	folder, err := os.MkdirTemp("", "scotch-mutate-")
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(folder)
	soak, err := f.build(folder)
	if err != nil {
		return "", err
	}
	command := exec.Command(soak, append(strings.Fields(f.flags), "-stop", "-seed=1", fmt.Sprint("-count=", count), "-keep="+folder)...)
	command.Env = append(os.Environ(), "SCOTCH_CACHE="+folder)
	output, err := command.CombinedOutput()
	if found := failure.FindSubmatch(output); found != nil {
		return string(found[1]), nil
	} else if err != nil {
		return "", fmt.Errorf("%w\n%s", err, output)
	}
	return "", nil
}

func (f fault) build(folder string) (soak string, err error) {
	source, err := f.planted(".")
	if err != nil {
		return "", err
	}
	soak, faulty, overlay := filepath.Join(folder, "soak"), filepath.Join(folder, "faulty.go"), filepath.Join(folder, "overlay.json")
	replacements, err := json.Marshal(map[string]any{"Replace": map[string]string{f.file: faulty}})
	if err := errors.Join(err, os.WriteFile(faulty, []byte(source), 0o666), os.WriteFile(overlay, replacements, 0o666)); err != nil {
		return "", err
	}
	if output, err := exec.Command("go", "build", "-overlay", overlay, "-o", soak, "./testsuite/soak").CombinedOutput(); err != nil {
		return "", fmt.Errorf("%w\n%s", err, output)
	}
	return soak, nil
}
