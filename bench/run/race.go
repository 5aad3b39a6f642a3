package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"scotch/bench/internal/measure"
)

// A cost is the median of several runs, or with -best has the time of the fastest. The zero cost stands for a command that was not run.
type cost struct{ seconds, megabytes float64 }

func (r *runner) costOf(samples measure.Samples) cost {
	seconds := samples.Wall
	if r.cpu {
		seconds = samples.CPU
	}
	if r.best {
		return cost{slices.Min(seconds), measure.Median(samples.Megabytes)}
	}
	return cost{measure.Median(seconds), measure.Median(samples.Megabytes)}
}

// An entrant is one compiler's build of a program, and the settings that it runs with.
type entrant struct {
	compiler   *compiler
	executable string
	tuning     tuning
}

// enter builds a program with each compiler whose language it is written in. Scotch's build comes first.
func (t *toolchain) enter(name string, source func(extension string) ([]byte, bool)) ([]entrant, error) {
	var entrants []entrant
	for _, c := range t.racing {
		text, found := source(c.extension)
		if !found {
			continue
		}
		executable, err := t.build(c, name, text)
		if err != nil {
			return nil, err
		}
		entrants = append(entrants, entrant{compiler: c, executable: executable})
		for _, tuned := range c.tunings {
			entrants = append(entrants, entrant{c, executable, tuned})
		}
	}
	return entrants, nil
}

// race runs the entrants on the input that writeInput gives for a size, and says what each compiler's program cost.
// It takes them in turn, so that a change in the machine's load falls on all of them. Every run must print the same checksum.
func (r *runner) race(entrants []entrant, size int, writeInput func(io.Writer, int)) (map[*compiler]standing, error) {
	title := fmt.Sprintf("%s at size %d", filepath.Base(entrants[0].executable), size)

	// The input is a file, so that the runner does not compete with the programs while it feeds them.
	input := filepath.Join(r.scratch, "input")
	if err := saveInput(input, size, writeInput); err != nil {
		return nil, err
	}
	samples := make([]measure.Samples, len(entrants))
	checksum := ""
	for range r.runs {
		for i, e := range entrants {
			if !r.shouldRun(i, entrants, samples) {
				continue
			}
			output, err := samples[i].Run(input, e.command()...)
			output = strings.TrimSpace(output)
			switch {
			case err != nil:
				return nil, fmt.Errorf("%s: %w", title, err)
			case output == "":
				return nil, fmt.Errorf("%s: %s printed nothing", title, e.compiler.name)
			case checksum != "" && output != checksum:
				first := entrants[0].compiler.name
				return nil, fmt.Errorf("%s: %s printed %s, but %s printed %s", title, first, checksum, e.compiler.name, output)
			}
			checksum = output
		}
	}
	log.Printf("%s: all print %s", title, checksum)

	standings := map[*compiler]standing{}
	for i, e := range entrants {
		if len(samples[i].Wall) > 0 {
			standings[e.compiler] = append(standings[e.compiler], trial{e.tuning, r.costOf(samples[i])})
		}
	}
	return standings, nil
}

func saveInput(path string, size int, writeInput func(io.Writer, int)) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	buffered := bufio.NewWriter(file)
	writeInput(buffered, size)
	flushErr := buffered.Flush()
	closeErr := file.Close()
	return errors.Join(flushErr, closeErr)
}

// size chooses between a benchmark's usual size and the one for -tiny.
func (r *runner) size(usual, tiny int) int {
	if r.tiny {
		return tiny
	}
	return usual
}
