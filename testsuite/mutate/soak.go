package main

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
)

var failure = regexp.MustCompile(`FAIL -seed (\d+)`)

// soak builds the soak with a fault, and returns the first of count seeds that fails, or 0.
func soak(f fault, count int) (seed int, err error) {
	folder, err := os.MkdirTemp("", "scotch-mutate-")
	if err != nil {
		return 0, err
	}
	defer os.RemoveAll(folder)
	executable, err := build(f, folder)
	if err != nil {
		return 0, err
	}
	arguments := append(strings.Fields(f.flags), "-stop", "-seed=1", fmt.Sprint("-count=", count), "-keep="+folder)
	command := exec.Command(executable, arguments...)
	command.Env = append(os.Environ(), "SCOTCH_CACHE="+folder)
	output, err := command.CombinedOutput()
	if found := failure.FindSubmatch(output); found != nil {
		return strconv.Atoi(string(found[1]))
	}
	if err != nil {
		return 0, fmt.Errorf("%w\n%s", err, output)
	}
	return 0, nil
}

// build compiles the soak into a folder. Go's -overlay stands the faulty file in for the real one.
func build(f fault, folder string) (executable string, err error) {
	replacements := map[string]string{}
	if f.file != "" {
		source, err := f.planted(".")
		if err != nil {
			return "", err
		}
		replacements[f.file] = filepath.Join(folder, "faulty.go")
		if err := os.WriteFile(replacements[f.file], []byte(source), 0o666); err != nil {
			return "", err
		}
	}
	overlay, err := json.Marshal(map[string]any{"Replace": replacements})
	if err != nil {
		return "", err
	}
	overlayPath := filepath.Join(folder, "overlay.json")
	if err := os.WriteFile(overlayPath, overlay, 0o666); err != nil {
		return "", err
	}
	executable = filepath.Join(folder, "soak")
	output, err := exec.Command("go", "build", "-overlay", overlayPath, "-o", executable, "./testsuite/soak").CombinedOutput()
	if err != nil {
		return "", fmt.Errorf("%w\n%s", err, output)
	}
	return executable, nil
}

// planted returns the text of the fault's file, below root, with the fault in it.
func (f fault) planted(root string) (string, error) {
	source, err := os.ReadFile(filepath.Join(root, f.file))
	if err != nil {
		return "", err
	}
	if count := strings.Count(string(source), f.right); count != 1 {
		return "", fmt.Errorf("%s holds `%s` %d times, not once", f.file, f.right, count)
	}
	return strings.Replace(string(source), f.right, f.wrong, 1), nil
}
