package backend

// The order of the passes is declared and checked, as in Go's cmd/compile/internal/ssa/compile.go: the
// table gives the order, and each row says what of that order it relies on.

import (
	"fmt"
	"slices"

	"scotch/core"
)

// targets is a set of the things that a program may be compiled for.
type targets uint8

const (
	native targets = 1 << iota // LLVM IR, and so an executable
	repl                       // core/machine
)

// finalStages holds the stage that each target takes.
var finalStages = map[targets]core.Stage{native: core.Counted, repl: core.Lifted}

// stages maps each stage that a pass takes to the one that it then leaves.
type stages map[core.Stage]core.Stage

func lowers(from, to core.Stage) stages { return stages{from: to} }

func keeps(taken ...core.Stage) stages {
	kept := stages{}
	for _, stage := range taken {
		kept[stage] = stage
	}
	return kept
}

// schedule returns the pipeline for one target: the rows of a table that are run for it. The error is
// for an order that goes against what some row declares, which is a fault of the compiler.
func schedule(table []pass, target targets, optimise bool) ([]pass, error) {
	var pipeline []pass
	for _, p := range table {
		if p.targets&target != 0 && (optimise || !p.optional) {
			pipeline = append(pipeline, p)
		}
	}
	if err := checkStages(pipeline, finalStages[target]); err != nil {
		return nil, err
	}
	if err := checkOrder(table, pipeline); err != nil {
		return nil, err
	}
	return pipeline, nil
}

// checkStages makes sure that each pass takes the stage that the one before leaves.
func checkStages(pipeline []pass, final core.Stage) error {
	stage := core.Polymorphic
	for _, p := range pipeline {
		next, takes := p.stages[stage]
		if !takes {
			return fmt.Errorf("the pass %q does not take stage %v", p.name, stage)
		}
		stage = next
	}
	if stage != final {
		return fmt.Errorf("the passes end at stage %v, not %v", stage, final)
	}
	return nil
}

// checkOrder makes sure that each pass has what it needs and follows what it must. For a pass that runs
// several times, the first run counts.
func checkOrder(table, pipeline []pass) error {
	for i, p := range pipeline {
		for _, name := range slices.Concat(p.needs, p.after) {
			switch {
			case hasPass(pipeline[:i], name):
			case hasPass(pipeline, name):
				return fmt.Errorf("the pass %q must come after %q", p.name, name)
			case !hasPass(table, name):
				return fmt.Errorf("the pass %q names %q, which is no pass", p.name, name)
			case slices.Contains(p.needs, name):
				return fmt.Errorf("the pass %q needs %q, which is left out", p.name, name)
			}
		}
	}
	return nil
}

func hasPass(among []pass, name string) bool {
	return slices.ContainsFunc(among, func(p pass) bool { return p.name == name })
}
