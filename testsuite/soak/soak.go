package main

import (
	"errors"
	"fmt"
	"iter"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"

	"scotch/core/eval"
	"scotch/testsuite/generate"
)

// input is what each program reads. It gives the optimiser values that it cannot know.
const input = "abc dé 42\nba ✓"

// budget leaves out the rare program whose work grows exponentially.
const budget = 1_000_000

type tally struct {
	agreed    int
	exitedOne int // of those that agreed
	tooLong   int // for the interpreter, and so left out
	failures  []string
}

func (t tally) String() string {
	return fmt.Sprintf("%d agreed (%d of them by failing alike), %d too long to interpret, %d failures", t.agreed, t.exitedOne, t.tooLong, len(t.failures))
}

func (t *tally) add(more tally) {
	*t = tally{t.agreed + more.agreed, t.exitedOne + more.exitedOne, t.tooLong + more.tooLong, append(t.failures, more.failures...)}
}

func (t *tally) count(outcomes []outcome) {
	for _, o := range outcomes {
		if errors.Is(o.abandoned, eval.ErrTooLong) {
			t.tooLong++
		} else {
			t.agreed, t.exitedOne = t.agreed+1, t.exitedOne+o.exitCode
		}
	}
}

type soak struct {
	method
	keep string
}

// A result is for the batch whose seeds stop short of end.
type result struct {
	tally
	end uint64
	err error // of the soak itself
}

// batches tries the seeds from first up to end, several batches at once, and yields the results in order.
func (s soak) batches(first, end, size uint64, jobs int) iter.Seq[result] {
	return func(yield func(result) bool) {
		const lead = 8 // how far a job may get ahead of a slow batch
		started, slots := make(chan chan result, lead*jobs), make(chan struct{}, jobs)
		var stopped atomic.Bool
		go func() {
			defer close(started)
			for seed := first; seed < end; seed += size {
				if slots <- struct{}{}; stopped.Load() {
					return
				}
				done := make(chan result, 1)
				started <- done
				go func() {
					r := result{end: min(end, seed+size)}
					r.err = s.try(seed, r.end, &r.tally)
					done <- r
					<-slots
				}()
			}
		}()
		for done := range started {
			if r := <-done; !stopped.Load() && !yield(r) {
				stopped.Store(true) // and let those that have started clear up
			}
		}
	}
}

// try checks the programs from seed first up to end as one batch. If that fails, it tries each half,
// and reports the smallest batches that fail.
func (s soak) try(first, end uint64, t *tally) error {
	folder, err := os.MkdirTemp("", "scotch-soak-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	files, inputs := batch(first, end)
	if err := writeFiles(folder, files); err != nil {
		return err
	}
	outcomes, problem := s.compare(filepath.Join(folder, "main.scotch"), inputs)
	if problem == nil {
		t.count(outcomes)
		return nil
	}
	before := len(t.failures)
	if middle := (first + end) / 2; middle > first {
		if err := errors.Join(s.try(first, middle, t), s.try(middle, end, t)); err != nil || len(t.failures) > before {
			return err
		}
	}
	kept := filepath.Join(s.keep, fmt.Sprintf("%d-%d", first, end-first))
	t.failures = append(t.failures, fmt.Sprintf("FAIL -seed %d -count %d -batch %[2]d -cramped=%t, kept in %s\n%v", first, end-first, s.cramped, kept, problem))
	return writeFiles(kept, files)
}

// batch makes each program a module of one whole, which runs the one that its first line of input names.
// A program on its own is the whole.
func batch(first, end uint64) (files map[string]string, inputs []string) {
	files = map[string]string{"support.scotch": generate.Support}
	if end == first+1 {
		files["main.scotch"], files["main.in"] = generate.Program("main", first), input
		return files, []string{input}
	}
	var imports, arms strings.Builder
	for seed := first; seed < end; seed++ {
		name := fmt.Sprintf("p%d", seed)
		files[name+".scotch"], files[name+".in"] = generate.Program(name, seed), name+"\n"+input
		inputs = append(inputs, files[name+".in"])
		fmt.Fprintf(&imports, "import %s as P%d\n", name, seed)
		fmt.Fprintf(&arms, "  Just %q -> P%d.main\n", name, seed)
	}
	files["main.scotch"] = imports.String() + "\nmain = readLine >>= \\choice -> case choice of\n" + arms.String() + "  _ -> throw \"no such program\"\n"
	return files, inputs
}

func writeFiles(folder string, files map[string]string) error {
	err := os.MkdirAll(folder, 0o777)
	for name, content := range files {
		err = errors.Join(err, os.WriteFile(filepath.Join(folder, name), []byte(content), 0o666))
	}
	return err
}
