package backend

import (
	"cmp"
	"errors"
	"fmt"
	"time"

	"scotch/core"
	"scotch/core/limits"
	"scotch/core/mono"
	"scotch/core/opt"
	"scotch/core/rc"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/llvmgen/layout"
	"scotch/llvmgen/target"
)

// A unit is a program on its way through the passes, with all that they share.
type unit struct {
	modules  []*typed.Module
	main     *typed.Value
	limits   limits.Limits
	optimise bool

	program *core.Program // made by the first pass
	err     error         // set by a pass that cannot go on

	sharedOptimiser     *opt.Optimiser      // see optimiser
	sharedLayouts       *layout.Table       // see layouts
	sharedStreamHolders map[*core.Type]bool // see streamHolders
}

// optimiser returns the one optimiser of the program.
func (u *unit) optimiser() *opt.Optimiser {
	if u.sharedOptimiser == nil {
		u.sharedOptimiser = opt.New(u.program, &u.limits)
	}
	return u.sharedOptimiser
}

// layouts returns how values are stored. The program must be FirstOrder, so that every type has all its variants.
func (u *unit) layouts() *layout.Table {
	if u.sharedLayouts == nil {
		u.sharedLayouts = layout.NewTable(u.program.Types, target.Native)
		u.sharedLayouts.BoxesClosures = !u.optimise
	}
	return u.sharedLayouts
}

// streamHolders returns the types that may hold a stream. The program must have all its steps but those of counting.
func (u *unit) streamHolders() map[*core.Type]bool {
	if u.sharedStreamHolders == nil {
		u.sharedStreamHolders = rc.StreamHolders(u.program)
	}
	return u.sharedStreamHolders
}

// isCell reports whether a variant is stored by reference. In the REPL's machine, which runs Lifted programs, all are.
func (u *unit) isCell(t *core.Type, variant int) bool {
	return u.program.Stage == core.Lifted || u.layouts().CellWords(t, variant) > 0
}

// leastMergedSize is 0 where LLVM inlines nothing.
func (u *unit) leastMergedSize() int {
	if u.optimise {
		return u.limits.MergedSize
	}
	return 0
}

// lower runs the pipeline for one target. Any error but a *ProgramError is a fault of the compiler.
func lower(modules []*typed.Module, main *typed.Value, to targets, options Options) (*unit, error) {
	pipeline, err := schedule(passes, to, options.Optimise)
	if err != nil {
		return nil, err
	}
	u := &unit{modules: modules, main: main, limits: options.limitsInForce(), optimise: options.Optimise}
	stage := core.Polymorphic
	for _, p := range pipeline {
		options.time(stageNames[stage], p.name, func() { p.run(u) })
		if u.err != nil {
			return nil, u.blame()
		}
		stage = p.stages[stage]
		options.Report.noteDefinitions(u.program)
		if options.Observe != nil {
			options.Observe(p.name, u.program)
		}
		if options.Verify {
			if err := u.verify(stage); err != nil {
				return nil, fmt.Errorf("after the pass %q: %w", p.name, err)
			}
		}
	}
	options.Report.noteMakers(u.program)
	return u, nil
}

func (o Options) limitsInForce() limits.Limits { return cmp.Or(o.Limits, limits.Default()) }

// time does some work, and tells Timed and the Report how long that took.
func (o Options) time(stage, name string, work func()) {
	defer o.Report.Begin(stage)()
	began := time.Now()
	work()
	if o.Timed != nil {
		o.Timed(name, time.Since(began))
	}
}

// verify checks that the program is at the stage that the table says, and is well formed for it.
func (u *unit) verify(stage core.Stage) error {
	if u.program.Stage != stage {
		return fmt.Errorf("the program is at stage %v, not %v", u.program.Stage, stage)
	}
	if err := u.program.Verify(); err != nil {
		return err
	}
	if stage == core.Counted {
		return rc.Verify(u.program, u.layouts())
	}
	return nil
}

// blame returns the error of a pass, as a diagnostic at `main` if it is the program's fault.
func (u *unit) blame() error {
	if _, isUnbounded := errors.AsType[*mono.UnboundedError](u.err); !isUnbounded {
		return u.err
	}
	for _, module := range u.modules {
		if module.Name == u.main.Module {
			return &ProgramError{diag.Diagnostic{
				Code: diag.UnboundedSpecialization, File: module.File, Span: u.main.Span, Message: u.err.Error(),
			}}
		}
	}
	return u.err
}
