package diag

import (
	"slices"

	"scotch/internal/release"
)

// A Code names a kind of diagnostic. Scripts depend on codes: add, but never rename.
// A new one needs a constant, a place in one of the two lists below, and a page in tools/explain/pages.
// A new warning also needs a case in Added.
type Code string

// Errors.
const (
	Encoding                Code = "encoding"
	Syntax                  Code = "syntax"
	UnknownName             Code = "unknown-name"
	UnknownModule           Code = "unknown-module"
	AmbiguousName           Code = "ambiguous-name"
	NotExported             Code = "not-exported"
	ImportCycle             Code = "import-cycle"
	DuplicateDeclaration    Code = "duplicate-declaration"
	CyclicValue             Code = "cyclic-value"
	TypeMismatch            Code = "type-mismatch"
	InfiniteType            Code = "infinite-type"
	KindMismatch            Code = "kind-mismatch"
	WrongArity              Code = "wrong-arity"
	MissingInstance         Code = "missing-instance"
	InvalidInstance         Code = "invalid-instance"
	AmbiguousType           Code = "ambiguous-type"
	MissingProperty         Code = "missing-property"
	UnknownProperty         Code = "unknown-property"
	AmbiguousProperty       Code = "ambiguous-property"
	LiteralOutOfRange       Code = "literal-out-of-range"
	UnboundedSpecialization Code = "unbounded-specialization"
	TypedHole               Code = "typed-hole"
	MissingMain             Code = "missing-main"
	LimitExceeded           Code = "limit-exceeded"
	Unsupported             Code = "unsupported"
	InvalidForeign          Code = "invalid-foreign"
	UndefinedSymbol         Code = "undefined-symbol"
	NoGenerator             Code = "no-generator"
)

// Warnings.
const (
	IncompletePatterns Code = "incomplete-patterns"
	RedundantPattern   Code = "redundant-pattern"
	PartialProperty    Code = "partial-property"
	UnusedVariable     Code = "unused-variable"
	UnusedImport       Code = "unused-import"
	MatchTooComplex    Code = "match-too-complex"
	MissingMethod      Code = "missing-method"

	InconsistentInstances Code = "inconsistent-instances"
	MixedIndentation      Code = "mixed-indentation"
	UnreachablePattern    Code = "unreachable-pattern"
	PartialCall           Code = "partial-call"
)

// ErrorCodes and WarningCodes list every code.
var (
	ErrorCodes = []Code{
		Encoding, Syntax, UnknownName, UnknownModule, AmbiguousName, NotExported, ImportCycle,
		DuplicateDeclaration, CyclicValue, TypeMismatch, InfiniteType, KindMismatch, WrongArity,
		MissingInstance, InvalidInstance, AmbiguousType, MissingProperty, UnknownProperty,
		AmbiguousProperty, LiteralOutOfRange, UnboundedSpecialization, TypedHole, MissingMain,
		LimitExceeded, Unsupported, InvalidForeign, UndefinedSymbol, NoGenerator,
	}
	WarningCodes = []Code{
		IncompletePatterns, RedundantPattern, PartialProperty, UnusedVariable, UnusedImport,
		MatchTooComplex, MissingMethod, InconsistentInstances, MixedIndentation, UnreachablePattern, PartialCall,
	}
)

// IsWarning reports whether a program with this diagnostic still compiles.
func (c Code) IsWarning() bool { return slices.Contains(WarningCodes, c) }

// IsOptIn reports whether a warning is given only when it is asked for.
func (c Code) IsOptIn() bool { return c == PartialCall }

// Added gives the release that first had a warning. `--deny-warnings` spares the projects of earlier ones.
func (c Code) Added() release.Number {
	switch c {
	case IncompletePatterns, RedundantPattern, PartialProperty, UnusedVariable, UnusedImport, MatchTooComplex, MissingMethod:
		return release.First
	case InconsistentInstances, MixedIndentation, UnreachablePattern, PartialCall:
		return release.Number{Major: 0, Minor: 2}
	default:
		panic("no release is recorded for the warning " + c)
	}
}

// Severity is "warning" or "error".
func (c Code) Severity() string {
	if c.IsWarning() {
		return "warning"
	}
	return "error"
}

// Codes lists every code, errors first.
func Codes() []Code { return slices.Concat(ErrorCodes, WarningCodes) }
