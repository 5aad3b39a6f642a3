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
	"scotch/core/limits"
	"scotch/testsuite/generate"
)

// input is what each program reads. It gives the optimiser values that it cannot know.
const input = "abc dé 42\nba ✓"

// budget leaves out the rare program whose work grows exponentially.
const budget = 1_000_000

// A tally says how some programs fared.
type tally struct {
	agreed    int
	exitedOne int // of those that agreed
	tooLong   int // for the interpreter, and so left out
	failures  []string
}

func (t tally) String() string {
	const format = "%d agreed (%d of them by failing alike), %d too long to interpret, %d failures"
	return fmt.Sprintf(format, t.agreed, t.exitedOne, t.tooLong, len(t.failures))
}

func (t *tally) add(more tally) {
	t.agreed += more.agreed
	t.exitedOne += more.exitedOne
	t.tooLong += more.tooLong
	t.failures = append(t.failures, more.failures...)
}

// count adds the programs of a batch in which no difference was found.
func (t *tally) count(outcomes []outcome) {
	for _, o := range outcomes {
		if errors.Is(o.abandoned, eval.ErrTooLong) {
			t.tooLong++
		} else {
			t.agreed++
			t.exitedOne += o.exitCode
		}
	}
}

// A soak compares generated programs by one method.
type soak struct {
	method
	keep string // the folder for the source of those that fail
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
		const lead = 8                               // how far a job may get ahead of a slow batch
		started := make(chan chan result, lead*jobs) // where each batch will put its result, in order
		slots := make(chan struct{}, jobs)           // one for each batch that is running
		var stopped atomic.Bool
		go func() {
			defer close(started)
			for seed := first; seed < end; seed += size {
				slots <- struct{}{}
				if stopped.Load() {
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
			r := <-done
			if stopped.Load() {
				continue // those that have started must still clear up
			}
			wantsMore := yield(r)
			stopped.Store(!wantsMore)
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
	files, inputs := s.batch(first, end)
	if err := writeFiles(folder, files); err != nil {
		return err
	}
	outcomes, problem := s.compare(filepath.Join(folder, "main.scotch"), inputs)
	if problem == nil {
		t.count(outcomes)
		return nil
	}
	if middle := (first + end) / 2; middle > first {
		before := len(t.failures)
		firstErr := s.try(first, middle, t)
		secondErr := s.try(middle, end, t)
		if err := errors.Join(firstErr, secondErr); err != nil {
			return err
		}
		if len(t.failures) > before {
			return nil // a smaller batch shows it
		}
	}
	kept := filepath.Join(s.keep, fmt.Sprintf("%d-%d", first, end-first))
	flags := fmt.Sprintf("-seed %d -count %d -batch %[2]d -small-limits=%t -threads=%t", first, end-first, s.limits == limits.Small(), s.threads)
	t.failures = append(t.failures, fmt.Sprintf("FAIL %s, kept in %s\n%v", flags, kept, problem))
	return writeFiles(kept, files)
}

// chooser is the main module of a batch, less its imports and an arm for each program.
const chooser = `%s
main = readLine >>= \choice -> case choice of
%s  _ -> throw "no such program"
`

// batch makes each program a module of one whole, which runs the one that its first line of input names.
// A program on its own is the whole.
func (s soak) batch(first, end uint64) (files map[string]string, inputs []string) {
	program := generate.Program
	if s.threads {
		program = generate.ParallelProgram
	}
	files = map[string]string{"support.scotch": generate.Support}
	if end == first+1 {
		files["main.scotch"] = program("main", first)
		files["main.in"] = input
		return files, []string{input}
	}
	var imports, arms strings.Builder
	for seed := first; seed < end; seed++ {
		name := fmt.Sprintf("p%d", seed)
		files[name+".scotch"] = program(name, seed)
		files[name+".in"] = name + "\n" + input
		inputs = append(inputs, files[name+".in"])
		fmt.Fprintf(&imports, "import %s as P%d\n", name, seed)
		fmt.Fprintf(&arms, "  Just %q -> P%d.main\n", name, seed)
	}
	files["main.scotch"] = fmt.Sprintf(chooser, &imports, &arms)
	return files, inputs
}

func writeFiles(folder string, files map[string]string) error {
	err := os.MkdirAll(folder, 0o777)
	for name, content := range files {
		err = errors.Join(err, os.WriteFile(filepath.Join(folder, name), []byte(content), 0o666))
	}
	return err
}
