// Package measure records what commands cost, and holds the results against targets.
package measure

import (
	"fmt"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"time"
)

// gnuTime starts each command. Linux never reports a child's peak memory as below its parent's,
// and a Go parent is larger than many of the programs measured.
const gnuTime = "/usr/bin/time"

// Samples holds what each run of a command cost. Times are in seconds.
type Samples struct{ Wall, CPU, Megabytes []float64 }

// Run runs a command once with the file at inputPath as its standard input, adds its cost, and returns its output.
// It is an error for the command to fail or to write to standard error.
func (s *Samples) Run(inputPath string, command ...string) (string, error) {
	input, err := os.Open(inputPath)
	if err != nil {
		return "", err
	}
	defer input.Close()
	report, err := os.CreateTemp("", "scotch-peak-")
	if err != nil {
		return "", err
	}
	defer os.Remove(report.Name())
	defer report.Close()

	var output, complaints strings.Builder
	timed := exec.Command(gnuTime, append([]string{"--format=%M", "--output=" + report.Name()}, command...)...)
	timed.Stdin = input
	timed.Stdout = &output
	timed.Stderr = &complaints
	start := time.Now()
	err = timed.Run()
	wall := time.Since(start)
	if err != nil || complaints.Len() > 0 {
		return "", fmt.Errorf("%s did not pass cleanly (%v):\n%.2000s", strings.Join(command, " "), err, complaints.String())
	}
	megabytes, err := readPeak(report.Name())
	if err != nil {
		return "", err
	}
	s.Wall = append(s.Wall, wall.Seconds())
	s.CPU = append(s.CPU, (timed.ProcessState.UserTime() + timed.ProcessState.SystemTime()).Seconds())
	s.Megabytes = append(s.Megabytes, megabytes)
	return output.String(), nil
}

// readPeak reads the peak resident memory from the file that GNU time wrote. A megabyte is a million bytes.
func readPeak(report string) (megabytes float64, err error) {
	text, err := os.ReadFile(report)
	if err != nil {
		return 0, err
	}
	kibibytes, err := strconv.ParseFloat(strings.TrimSpace(string(text)), 64)
	return kibibytes * 1024 / 1e6, err
}
