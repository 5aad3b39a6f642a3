package limits

// InPlace bounds the repair of updates that would copy an array.
type InPlace struct {
	// Horizon bounds the code after an update that is searched for uses of the old value, and Aliases the
	// variables that are looked for. Together they keep the pass linear.
	Horizon, Aliases int
	// HoistedSteps bounds what is moved for the sake of one read, which may then run on paths that do not need it.
	HoistedSteps int
	// SunkSteps bounds what moves down with one update, and is copied into each branch that needs it.
	SunkSteps int
	// Rounds bounds the times that a function is gone over. Each but the last may inline calls for the next.
	Rounds int
	// Growth bounds all that is inlined into one function, and a function that is copied to do without a parameter.
	// OpenedReader bounds a callee that only uses the old value, since inlining such a one seldom helps.
	Growth, OpenedReader int
	// PlaceholderSteps bounds the search for a value of a type, which a nested data type could make endless.
	PlaceholderSteps int
}

var defaultInPlace = InPlace{
	Horizon: 1500, Aliases: 32, HoistedSteps: 24, SunkSteps: 8, Rounds: 4, Growth: 1500, OpenedReader: 120, PlaceholderSteps: 100,
}
