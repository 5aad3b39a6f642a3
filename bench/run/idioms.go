package main

// The growth benchmark runs each idiom at one size and at ten times it. Linear work then takes ten times as
// long, and quadratic work a hundred.

import (
	"cmp"
	"fmt"
	"io"
	"log"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"

	"scotch/bench/idioms"
	"scotch/bench/internal/measure"
)

const (
	// idiomsName stands for this benchmark in the value of -only.
	idiomsName = "idioms"
	// idiomGrowth allows for a logarithmic factor, and for the larger input leaving the processor's caches.
	idiomGrowth = 15
	// idiomPatience ends a run that has turned quadratic, and would take hours.
	idiomPatience = 30 * time.Second
)

// A growth is the time that an idiom took at each size. A run that had to be stopped has an infinite one.
type growth struct {
	name         string
	small, large float64
}

func (g growth) ratio() float64 {
	if math.IsInf(g.large, 1) {
		return g.large
	}
	return g.large / g.small
}

func (r *runner) measureIdioms() ([]growth, error) {
	executable, err := r.buildIdioms()
	if err != nil {
		return nil, err
	}
	size := r.size(idioms.Size, idioms.TinySize)
	var growths []growth
	for _, name := range idioms.Names() {
		small, err := r.timeIdiom(executable, name, size)
		if err != nil {
			return nil, err
		}
		large := small
		if !math.IsInf(small, 1) {
			large, err = r.timeIdiom(executable, name, scaleUp*size)
		}
		if err != nil {
			return nil, err
		}
		log.Printf("%s: %.3f s, then %.3f s", name, small, large)
		growths = append(growths, growth{name, small, large})
	}
	return growths, nil
}

func (r *runner) buildIdioms() (executable string, err error) {
	sources, err := idioms.Program()
	if err != nil {
		return "", err
	}
	folder := filepath.Join(r.scratch, idiomsName)
	if err := os.CopyFS(folder, sources); err != nil {
		return "", err
	}
	executable = filepath.Join(folder, idiomsName)
	command := r.tools.scotch.command(filepath.Join(folder, idioms.Main), executable)
	output, err := exec.Command(command[0], command[1:]...).CombinedOutput()
	if err != nil {
		return "", fmt.Errorf("building the idioms: %w\n%s", err, output)
	}
	return executable, nil
}

func (r *runner) timeIdiom(executable, name string, size int) (seconds float64, err error) {
	input := filepath.Join(r.scratch, "input")
	if err := os.WriteFile(input, fmt.Appendln(nil, name, size), 0o644); err != nil {
		return 0, err
	}
	var samples measure.Samples
	for range r.runs {
		start := time.Now()
		_, err := samples.Run(input, "timeout", fmt.Sprint(idiomPatience.Seconds()), executable)
		if time.Since(start) >= idiomPatience {
			return math.Inf(1), nil
		}
		if err != nil {
			return 0, fmt.Errorf("%s at size %d: %w", name, size, err)
		}
	}
	return r.costOf(samples).seconds, nil
}

func printIdioms(out io.Writer, growths []growth) {
	fmt.Fprintln(out, "\n| idiom | s | s at ten times the size | growth |\n|---|--:|--:|--:|")
	for _, g := range growths {
		fmt.Fprintf(out, "| `%s` | %.4f | %.4f | **%.1f** |\n", g.name, g.small, g.large, g.ratio())
	}
}

// idiomTarget holds every idiom to the limit, by naming the worst.
func idiomTarget(growths []growth) measure.Target {
	worst := slices.MaxFunc(growths, func(a, b growth) int { return cmp.Compare(a.ratio(), b.ratio()) })
	return measure.AtMost(idiomGrowth, worst.ratio(), "growth in time for ten times the input, worst of %d idioms (%s)", len(growths), worst.name)
}
