// Package limits holds the thresholds of the Core passes, each with its reason.
//
// A limit trades the speed of a program against its size and the time that it takes to build. None
// changes what a program does. Sizes count steps and blocks, as core.Block.Size does.
package limits

import "cmp"

// Limits is one setting of every threshold.
type Limits struct {
	Simplify   Simplify
	Inline     Inline
	Copy       Copy
	Specialise Specialise
	Fuse       Fuse
	Expose     Expose
	Peel       Peel
	Share      Share
	InPlace    InPlace
	Loop       Loop
	Unchanged  Unchanged
	// Unit is for an optimised build, and UnoptimisedUnit for -O0, where clang is so quick that a unit may be larger.
	Unit, UnoptimisedUnit Unit

	// AppendPieces bounds the strings that one append takes over from another, so that merging a very
	// long chain does not copy its operands over and over.
	AppendPieces int
	// BundleWidth is how many captured variables share a bundle, and how many levels of nesting they
	// must cross to be put in one. Ordinary code nests less deeply, and so pays for no bundle.
	BundleWidth int
	// MergedSize is the least size of the copies that are merged in an optimised build. LLVM inlines a
	// smaller one, and a trace then keeps the call only if the copy has no other.
	MergedSize int
	// PieceSize is the size of the pieces that a very large function is cut into, because the time
	// that LLVM takes grows much faster than a function does.
	PieceSize int
	// TwiceWrittenSize bounds a function that recurses under constructors and is written twice: to return its result,
	// and to put that in a hole. A larger one does only the second, which costs each call from outside a few instructions.
	TwiceWrittenSize int
	// ReuseTokens bounds the dead cells that are remembered at once, which keeps reuse analysis linear.
	ReuseTokens int
}

// These decide how data is stored, so they are the same in every setting.
const (
	// WidestVariant is the most fields that stand side by side. The code of an update is in proportion to
	// that, whereas groups cost a load at each read and a further cell at each update.
	WidestVariant = 24
	// GroupFields is the least that a group has. It is too many for flat data, so each group is a cell.
	GroupFields = 10
)

// Simplify bounds the rewriting of one function.
type Simplify struct {
	// Iterations bounds the rewrites of a function in one pass. Each may uncover work for the next,
	// and nothing else says that this ends.
	Iterations int
	// DuplicatedSteps bounds the code that is copied into each path to a join point so that a call
	// stays directly under its constructors, where it can become a loop.
	DuplicatedSteps int
	// DuplicatedArms bounds the arms that case of case adds to the paths that cannot decide the case.
	DuplicatedArms int
	// UnpackedFields bounds a record that is passed to a join point as its fields, each of which every jump must name.
	UnpackedFields int
	// FoldedText bounds, in bytes, the strings that are joined at compile time: a string that is
	// doubled a few dozen times would fill memory.
	FoldedText int
}

// Inline gives the sizes up to which a function is inlined, and the budgets that make inlining end.
type Inline struct {
	// Tiny is always inlined, since it is hardly larger than the call.
	Tiny int
	// GivenLiteral applies if an argument is a literal, which may decide a case or fold.
	GivenLiteral int
	// GivenStructure applies if an argument is a known closure, constructor or range, whose
	// allocation may then go. So it does if the result is a range.
	GivenStructure int
	// Leaf applies in the last round, in code that may run many times, if the function calls no other.
	Leaf int
	// UsedOnce applies if nothing else refers to the function, so that the program does not grow.
	UsedOnce int
	// Constant applies to a constant that only puts data and closures together. Each copy may allocate.
	Constant int

	// Depth bounds inlining within inlined code, which a function that is applied to itself makes endless.
	Depth int
	// BaseBudget is the size to which any function may grow over all passes, and BudgetPerStep is added
	// for each step that it began with. So the program stays linear in the size of its source.
	BaseBudget, BudgetPerStep int
	// TinyBudgetPerStep takes the place of BudgetPerStep for tiny functions, and is granted afresh in
	// each iteration: a function that has spent its budget should still not call `+`.
	TinyBudgetPerStep int
}

// Copy bounds the copies of functions that specialisation, arity raising and fusion make between them.
type Copy struct {
	// BaseBudget is the size that the copies made for one function may have together, and BudgetPerStep is
	// added for each of its steps. Whatever else fails to stop a series of copies, this does.
	BaseBudget, BudgetPerStep int
}

// Specialise bounds the copying of a function for the closures and ranges that it is given.
type Specialise struct {
	// ShapeDepth bounds the closures within closures that one copy knows. Deeper ones make copies that
	// no other call can share.
	ShapeDepth int
	// ShapeCaptures bounds the values that those closures capture, each of which may become a parameter.
	ShapeCaptures int
	// Parameters is the number beyond which a copy gains none: passing more costs more than the closure did.
	Parameters int
	// NestedCopies and NestedSize bound the number and the total size of the copies of a function that
	// are made while one copy of it is being rewritten. A long series of those is probably endless.
	NestedCopies, NestedSize int
	// Ancestors bounds the search for such a series among the functions that are being rewritten,
	// which would otherwise be quadratic in the length of a chain of calls.
	Ancestors int
}

// Fuse bounds list fusion.
type Fuse struct {
	// CallerSize bounds the function that holds the two calls, which is searched again after each fusion.
	CallerSize int
	// ProducerSize bounds the function that makes the list, which is copied for each consumer.
	ProducerSize int
	// ConsumerSize bounds the function that walks the list, which is copied for each cell that the producer builds.
	ConsumerSize int
	// Depth bounds the fusion of functions that fusion made, each of which is larger than the last.
	Depth int
	// OverflowTests bounds the operations of a consumer that are tested in advance. Each adds a call of the producer.
	OverflowTests int
	// UnrolledSize and UnrolledLength bound a loop that is unrolled over a list literal, and that list.
	// The code grows by their product.
	UnrolledSize, UnrolledLength int
}

// Expose bounds the code that is copied so that only constructors follow a recursive call.
type Expose struct {
	// InlinedSize bounds the path through one later call. It allows for a closure around a constructor.
	InlinedSize int
	// Copies bounds the branches that one recursive call is copied into.
	Copies int
}

// Peel bounds the copying of a function's base cases to where it calls itself.
type Peel struct {
	// HeadSteps bounds the steps before the case that picks a base case. The other cases run them twice.
	HeadSteps int
	// BaseCaseSize bounds one base case. Beside a larger one, the call that is saved costs little.
	BaseCaseSize int
	// Growth bounds all that peeling adds to a function, which may call itself in many places.
	Growth int
}

// Share bounds the rules that do without the cell of a shared thunk.
type Share struct {
	// CheapSteps bounds the code of a thunk that is computed although it may not be needed, or of one for
	// an action that is computed again. It is enough for a line of combinators where nothing is inlined.
	CheapSteps int
	// SlightSteps bounds a thunk for data that is computed at each use, which may be in an inner loop.
	SlightSteps int
	// EagerSize bounds a thunk whose code is copied, with a test before each step that may fail.
	EagerSize int
	// PeeledSize bounds a loop that is copied for the rounds after it has forced a thunk, and PeeledThunks
	// the thunks for which that is done, one copy after another.
	PeeledSize, PeeledThunks int
	// Iterations is how many more rewrites a function may have for the thunks that are unshared in it.
	// Inlining the code of one may bring the next into sight.
	Iterations int
}

// Loop bounds the copying of a loop to run without checks.
type Loop struct {
	// Size bounds the steps of a round. Among more, the checks matter less, and the guard is long.
	Size int
	// Rounds is the fewest for which the copy saves more than its guard costs.
	Rounds int64
	// EdgeRounds is how many at each end are left to the original, in a loop that branches on its round
	// number. It suits a stencil that reaches two elements away.
	EdgeRounds int64
}

// Unchanged bounds the versions of functions that give back the unchanged parts of a shared tree.
type Unchanged struct {
	// Size bounds the functions of one cycle that are copied.
	Size int
	// Depth is how many calls deep the versions go, which bounds the stack that they add.
	Depth int64
}

// Unit bounds the parts of a program that clang compiles one by one.
type Unit struct {
	// Size bounds a unit, unless it is one function. An edit recompiles a whole unit, and calls between units are not inlined.
	Size int
	// Copied bounds a function that each unit has its own copy of, so that LLVM can inline it.
	Copied int
	// CopiedStatic bounds, in constructors, the static data that each unit has its own copy of.
	CopiedStatic int

	// DenseClosures is how many closures a function type may have that are simply numbered in turn. A new one
	// may renumber them all, and so recompile the units that make them.
	DenseClosures int
	// ClosureSlots is the least size of the hash table that numbers them otherwise. It is a power of two. Growing the
	// table renumbers half of them, but a sparse one cannot be a table of jumps.
	ClosureSlots int
}

// Default returns the limits that programs are built with.
func Default() Limits {
	return Limits{
		Simplify: Simplify{Iterations: 5, DuplicatedSteps: 16, DuplicatedArms: 24, UnpackedFields: 6, FoldedText: 4096},
		Inline: Inline{
			Tiny: 12, GivenLiteral: 30, GivenStructure: 80, Leaf: 40, UsedOnce: 500, Constant: 24,
			Depth: 24, BaseBudget: 1200, BudgetPerStep: 4, TinyBudgetPerStep: 8,
		},
		Copy:       Copy{BaseBudget: 10_000, BudgetPerStep: 4},
		Specialise: Specialise{ShapeDepth: 5, ShapeCaptures: 16, Parameters: 20, NestedCopies: 12, NestedSize: 600, Ancestors: 200},
		Fuse:       Fuse{CallerSize: 2000, ProducerSize: 400, ConsumerSize: 200, Depth: 10, OverflowTests: 6, UnrolledSize: 40, UnrolledLength: 8},
		Expose:     Expose{InlinedSize: 24, Copies: 64},
		Peel:       Peel{HeadSteps: 3, BaseCaseSize: 12, Growth: 300},
		Share:      Share{CheapSteps: 200, SlightSteps: 6, EagerSize: 40, PeeledSize: 400, PeeledThunks: 4, Iterations: 10},
		InPlace:    defaultInPlace,
		Loop:       Loop{Size: 160, Rounds: 12, EdgeRounds: 2},
		Unchanged:  Unchanged{Size: 800, Depth: 1000},

		Unit:            Unit{Size: 3000, Copied: 40, CopiedStatic: 32, DenseClosures: 3, ClosureSlots: 16},
		UnoptimisedUnit: Unit{Size: 4000, CopiedStatic: 32, ClosureSlots: 64},

		AppendPieces:     32,
		BundleWidth:      16,
		MergedSize:       24,
		PieceSize:        1000,
		TwiceWrittenSize: 24,
		ReuseTokens:      8,
	}
}

// Small returns limits under which small functions are bundled, split and merged as if they were very large, short
// loops are treated as long ones, and small programs have many units, so that the programs of a test reach that code.
func Small() Limits {
	small := Default()
	small.BundleWidth = 2
	small.PieceSize = 6
	small.MergedSize = 0
	small.TwiceWrittenSize = 10
	small.Unchanged.Depth = 3
	small.Loop.Rounds = 1
	small.Loop.EdgeRounds = 1
	small.Unit.DenseClosures = 1
	small.Unit.CopiedStatic = 1
	small.UnoptimisedUnit.CopiedStatic = 1
	return small.WithUnitSize(1000)
}

// UnitAt returns the limits for one level of optimisation. The zero value stands for Default.
func (l Limits) UnitAt(optimise bool) Unit {
	l = cmp.Or(l, Default())
	if optimise {
		return l.Unit
	}
	return l.UnoptimisedUnit
}

// WithUnitSize returns l with another size of units, at both levels of optimisation. The zero value stands for Default.
func (l Limits) WithUnitSize(size int) Limits {
	l = cmp.Or(l, Default())
	l.Unit.Size = size
	l.UnoptimisedUnit.Size = size
	return l
}
