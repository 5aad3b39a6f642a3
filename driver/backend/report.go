package backend

// What `--timings` reports: where the time of a build went, and which of the source made the most code.

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"time"

	"scotch/core"
	"scotch/core/closure"
)

// A Report is filled in as a build goes along. Its methods do nothing to a nil one.
type Report struct {
	Stages []Stage // in the order in which they began
	Makers []Maker // the largest first
	// Compiled and Reused count the units that went to clang, and those whose objects were in the cache.
	Compiled, Reused int

	definitions map[definitionKey][]*core.Place // the named functions of the source that the program uses
}

// A Stage is a part of a build, as a user would divide it.
type Stage struct {
	Name    string
	Elapsed time.Duration
}

// A Maker is a function of the source, with all the code that came from it, also where it was inlined.
type Maker struct {
	Name      string
	At        *core.Place // nil if the compiler wrote it
	Steps     int
	Functions int // how many hold some of those: its copies and lambdas, and those that it was inlined into
}

// A definitionKey is shared by the local functions of one name in a file.
type definitionKey struct{ path, name string }

// Begin starts some work for a stage, whose time is added once end is called.
func (r *Report) Begin(stage string) (end func()) {
	began := time.Now()
	return func() {
		if r == nil {
			return
		}
		index := slices.IndexFunc(r.Stages, func(s Stage) bool { return s.Name == stage })
		if index < 0 {
			index = len(r.Stages)
			r.Stages = append(r.Stages, Stage{Name: stage})
		}
		r.Stages[index].Elapsed += time.Since(began)
	}
}

// CountUnits records how many units the program has, and how many of them had to be compiled.
func (r *Report) CountUnits(all, compiled int) {
	if r != nil {
		r.Compiled = compiled
		r.Reused = all - compiled
	}
}

// stageNames says what a pass is a part of, by the stage of the program that it is given.
var stageNames = map[core.Stage]string{
	core.Polymorphic: "specialise",
	core.Monomorphic: "specialise",
	core.Lifted:      "transform",
	core.FirstOrder:  "transform",
	core.Counted:     "transform",
}

// noteDefinitions must see the program as soon as it is Lifted, before any function is inlined.
func (r *Report) noteDefinitions(p *core.Program) {
	if r == nil || r.definitions != nil || p.Stage != core.Lifted {
		return
	}
	r.definitions = map[definitionKey][]*core.Place{}
	for _, f := range p.Funcs {
		if f.At == nil || f.At.Anonymous {
			continue
		}
		key := definitionKey{f.At.Path, f.At.In}
		if !slices.ContainsFunc(r.definitions[key], f.At.SamePosition) {
			r.definitions[key] = append(r.definitions[key], f.At)
		}
	}
}

// noteMakers charges each step to the function around its place. The library's steps have none, so one of
// those goes with the step before it in its block, or else with the function that it is in.
func (r *Report) noteMakers(p *core.Program) {
	if r == nil {
		return
	}
	makers := map[Maker]Maker{} // by their names and places alone
	for _, f := range p.Funcs {
		own := r.makerOf(f)
		steps := map[Maker]int{}
		f.Body.Walk(func(b *core.Block) {
			maker := own
			for _, step := range b.Steps {
				if step.At != nil {
					maker = r.makerAt(step.At)
				}
				steps[maker]++
			}
			steps[maker]++ // for its end
		})
		for key, count := range steps {
			makers[key] = Maker{key.Name, key.At, makers[key].Steps + count, makers[key].Functions + 1}
		}
	}
	r.Makers = slices.SortedFunc(maps.Values(makers), func(a, b Maker) int {
		place := func(m Maker) string { return cmp.Or(m.At, core.Nowhere).String() }
		if a.Steps != b.Steps {
			return cmp.Compare(b.Steps, a.Steps)
		}
		return cmp.Or(cmp.Compare(a.Name, b.Name), cmp.Compare(place(a), place(b)))
	})
}

func (r *Report) makerOf(f *core.Func) Maker {
	if strings.HasPrefix(f.Name, closure.DispatcherName) {
		return Maker{Name: "calls of function values"}
	}
	if f.At == nil || f.At.Path == "" {
		return Maker{Name: f.Name}
	}
	return r.makerAt(f.At)
}

// makerAt takes the last definition of the right name that begins no later than a place.
func (r *Report) makerAt(at *core.Place) Maker {
	maker := Maker{Name: at.In}
	for _, definition := range r.definitions[definitionKey{at.Path, at.In}] {
		if definition.Line <= at.Line && (maker.At == nil || definition.Line > maker.At.Line) {
			maker.At = definition
		}
	}
	return maker
}
