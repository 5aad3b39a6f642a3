package backend

import (
	"scotch/core"
	"scotch/core/closure"
	"scotch/core/inplace"
	"scotch/core/locate"
	"scotch/core/loop"
	"scotch/core/merge"
	"scotch/core/mono"
	"scotch/core/opt"
	"scotch/core/rc"
	"scotch/desugar"
)

// A pass is a row of the table: one job, and what it relies on. schedule holds the order to that.
type pass struct {
	name     string
	targets  targets // the pipelines that it is in
	optional bool    // left out at -O0
	stages   stages

	// needs names the passes without which this one would be wrong, or would have nothing to do.
	needs []string
	// after names those that must come first if they run at all.
	after []string

	run func(*unit)
}

// passes is the whole back end, in order.
var passes = []pass{
	// From the typed tree to closed functions of ground types.
	{
		name: "desugar", targets: native | repl, stages: keeps(core.Polymorphic),
		run: func(u *unit) { u.program = desugar.Program(u.modules, u.main) },
	},
	{
		name: "specialise-types", targets: native | repl, stages: lowers(core.Polymorphic, core.Monomorphic),
		needs: []string{"desugar"},
		run:   func(u *unit) { u.err = mono.Specialise(u.program) },
	},
	{
		name: "untie", targets: native | repl, stages: keeps(core.Monomorphic),
		run: func(u *unit) { closure.UntieKnots(u.program) },
	},
	{
		name: "bundle", targets: native | repl, stages: keeps(core.Monomorphic),
		needs: []string{"untie"}, // which adds to what functions capture
		run:   func(u *unit) { closure.BundleCaptures(u.program, u.limits.BundleWidth) },
	},
	{
		name: "lift", targets: native | repl, stages: lowers(core.Monomorphic, core.Lifted),
		needs: []string{"untie"}, // a local constant cannot be lifted
		run:   func(u *unit) { closure.Lift(u.program) },
	},
	{
		name: "pass-sites", targets: native | repl, stages: keeps(core.Lifted),
		run: func(u *unit) { locate.PassSites(u.program) },
	},
	{
		name: "settle-threads", targets: native, stages: keeps(core.Lifted),
		needs: []string{"pass-sites"}, // which must leave the parameters of the new root alone
		run:   func(u *unit) { u.program.SettleThreads() },
	},
	{
		name: "settle-catching", targets: native | repl, stages: keeps(core.Lifted),
		after: []string{"settle-threads"}, // a job catches
		run:   func(u *unit) { u.program.SettleCatching() },
	},
	{
		name: "settle-accessors", targets: native | repl, stages: keeps(core.Lifted),
		needs: []string{"pass-sites"}, // it writes a step that takes one
		run:   func(u *unit) { inplace.SettleAccessors(u.program) },
	},

	// The simplifier, with more rules each time. Each gets the most from code that those before have been over.
	entryConstants,
	{
		name: "inline", targets: native | repl, optional: true, stages: keeps(core.Lifted),
		needs: []string{"pass-sites", "settle-catching"}, // a step's place changes, and what catches is not inlined
		after: []string{"entry-constants"},               // or `main` stays a constant
		run:   simplify(opt.Rules{}),
	},
	entryConstants,
	{
		name: "specialise-calls", targets: native | repl, optional: true, stages: keeps(core.Lifted),
		after: []string{"inline"}, // which brings closures into sight of the calls that take them
		run:   simplify(opt.Rules{Specialise: true}),
	},
	entryConstants,
	{
		name: "raise-arity", targets: native | repl, optional: true, stages: keeps(core.Lifted),
		after: []string{"specialise-calls"},
		run:   simplify(opt.Rules{Specialise: true, RaiseArity: true}),
	},
	entryConstants,
	{
		name: "fuse-lists", targets: native | repl, optional: true, stages: keeps(core.Lifted),
		after: []string{"specialise-calls", "raise-arity"}, // an Apply that is left may have any effect
		run:   simplify(opt.Rules{Specialise: true, RaiseArity: true, FuseLists: true}),
	},
	entryConstants,
	{
		name: "specialise-closures", targets: native | repl, optional: true, stages: keeps(core.Lifted),
		after: []string{"fuse-lists"}, // so that it copies only for the closures that nothing else removes
		run:   simplify(opt.Rules{Specialise: true, RaiseArity: true, SpecialiseClosures: true}),
	},

	{
		name: "unshare", targets: native | repl, stages: keeps(core.Lifted),
		after: []string{"specialise-closures"}, // the simplifier does the same as it goes, and knows more
		run:   func(u *unit) { u.optimiser().Unshare() },
	},
	{
		name: "one-shot-actions", targets: native | repl, stages: keeps(core.Lifted),
		after: []string{"unshare"}, // it has nothing to do unless some sharing is left
		run:   func(u *unit) { u.optimiser().DemoteOneShotActions() },
	},

	// First-order code.
	{
		name: "defunctionalise", targets: native, stages: lowers(core.Lifted, core.FirstOrder),
		run: func(u *unit) { closure.Defunctionalise(u.program, u.limits.UnitAt(u.optimise)) },
	},
	{
		name: "expose-calls", targets: native | repl, stages: keeps(core.Lifted, core.FirstOrder),
		after: []string{"defunctionalise"}, // so that it sees which code a closure runs
		run:   func(u *unit) { opt.ExposeRecursiveCalls(u.program, u.limits.Expose) },
	},
	{
		name: "peel", targets: native, optional: true, stages: keeps(core.FirstOrder),
		after: []string{"expose-calls"}, // a call that has been peeled can no longer be moved
		run:   func(u *unit) { u.optimiser().PeelBaseCases() },
	},
	entryConstants.only(native),
	{
		name: "polish", targets: native, optional: true, stages: keeps(core.FirstOrder),
		after: []string{"peel"}, // whose wrappers it inlines
		run:   simplify(opt.Rules{InlineLeaves: true}),
	},
	{
		name: "update-in-place", targets: native, optional: true, stages: keeps(core.FirstOrder),
		needs: []string{"settle-accessors", "polish"}, // it goes on with the simplifier where that left off
		run:   func(u *unit) { inplace.RepairConflicts(u.program, u.optimiser(), u.limits.InPlace) },
	},
	{
		name: "join-strings", targets: native, optional: true, stages: keeps(core.FirstOrder),
		after: []string{"polish"}, // inlining brings appends together, and folding knows only those of two pieces
		run:   func(u *unit) { opt.JoinStrings(u.program, u.limits.AppendPieces) },
	},
	{
		name: "keep-unchanged", targets: native, optional: true, stages: keeps(core.FirstOrder),
		after: []string{"polish"}, // which would inline the versions
		run:   func(u *unit) { opt.KeepUnchanged(u.program, u.limits.Unchanged, u.isCell) },
	},
	{
		name: "statics", targets: native, stages: keeps(core.FirstOrder),
		after: []string{"polish"}, // the simplifier cannot take static data apart
		run:   func(u *unit) { opt.BuildStatics(u.program) },
	},
	{
		name: "trmc", targets: native | repl, stages: keeps(core.Lifted, core.FirstOrder),
		// The simplifier does not know holes, and a cell with a blank field must not become static.
		after: []string{"specialise-closures", "expose-calls", "polish", "keep-unchanged", "statics"},
		run:   func(u *unit) { opt.LoopUnderConstructors(u.program, u.isCell, u.limits.TwiceWrittenSize) },
	},
	{
		name: "nest-loops", targets: native, optional: true, stages: keeps(core.FirstOrder),
		after: []string{"polish"}, // which leaves one function for each loop
		run:   func(u *unit) { opt.NestLoops(u.program) },
	},
	{
		name: "version-loops", targets: native, optional: true, stages: keeps(core.FirstOrder),
		after: []string{"polish", "trmc"}, // which move steps away from where their checks were proved
		run:   func(u *unit) { loop.Version(u.program, u.limits.Loop, u.isCell) },
	},
	{
		name: "split", targets: native, stages: keeps(core.FirstOrder),
		// The simplifier would inline the pieces, and trmc needs a call and its constructor in one block.
		after: []string{"polish", "trmc"},
		run:   func(u *unit) { closure.Split(u.program, u.limits.PieceSize) },
	},

	// Reference counting.
	{
		name: "stream-constants", targets: native, stages: keeps(core.FirstOrder),
		run: func(u *unit) {
			demoted := opt.DemoteStreamConstants(u.program, u.streamHolders())
			if demoted { // they may now make any number of thunks
				u.sharedStreamHolders = nil
			}
		},
	},
	{
		name: "borrow", targets: native, stages: keeps(core.FirstOrder),
		after: []string{"trmc", "split", "stream-constants"}, // it must see every function and every call
		run:   func(u *unit) { rc.InferBorrowing(u.program, u.layouts(), u.streamHolders()) },
	},
	{
		name: "count", targets: native, stages: lowers(core.FirstOrder, core.Counted),
		needs: []string{"borrow"},
		run:   func(u *unit) { rc.Count(u.program, u.layouts()) },
	},
	{
		name: "reuse", targets: native, optional: true, stages: keeps(core.Counted),
		run: func(u *unit) { rc.Reuse(u.program, u.layouts(), u.limits.ReuseTokens) },
	},
	{
		name: "prove-unshared", targets: native, optional: true, stages: keeps(core.Counted),
		run: func(u *unit) { rc.ProveUnshared(u.program, u.layouts()) },
	},
	{
		name: "failure-edges", targets: native, stages: keeps(core.Counted),
		needs: []string{"settle-catching"},
		after: []string{"reuse"}, // whose tokens an edge must free
		run:   func(u *unit) { rc.AddFailureEdges(u.program, u.layouts()) },
	},
	{
		name: "find-crossing", targets: native, stages: keeps(core.Counted),
		needs: []string{"settle-threads", "statics", "stream-constants"}, // what is static or constant crosses
		run: func(u *unit) {
			u.layouts().Crossing = u.program.CrossingTypes()
			u.program.ClaimThunks(u.layouts().Crossing)
		},
	},

	{
		name: "merge-copies", targets: native, stages: keeps(core.Counted),
		needs: []string{"failure-edges", "find-crossing"}, // and every other pass, since it leaves calls at the wrong types
		run:   func(u *unit) { merge.Copies(u.program, u.layouts(), u.leastMergedSize()) },
	},
}

// entryConstants runs before each round of the simplifier, since the round before may have inlined
// further reads of constants into the entry.
var entryConstants = pass{
	name: "entry-constants", targets: native | repl, optional: true, stages: keeps(core.Lifted, core.FirstOrder),
	run: func(u *unit) { opt.DemoteEntryConstants(u.program) },
}

// only returns p for fewer pipelines.
func (p pass) only(targets targets) pass {
	p.targets = targets
	return p
}

func simplify(rules opt.Rules) func(*unit) {
	return func(u *unit) { u.optimiser().Simplify(rules) }
}
