// Package matches generates functions whose matches depend on their context, and finds by running each on all its inputs
// which matches can fail and which clauses are never chosen. That is the truth to which the coverage checker is held,
// in its own tests and beside GHC in `make bench-check`.
//
// Each part of a function is written as text and returned as a Go closure that runs it. Every site is on a line of its own.
package matches

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// A Program is one generated module.
type Program struct {
	Source string
	Sites  []*Site // in order of line
	Calls  []Call  // one for each input of each function
	// HasUnusedValue says that some `where` value is never mentioned. It is run all the same, as a checker reports on it.
	HasUnusedValue bool
}

// A Call is one that has been run.
type Call struct {
	Text  string
	Fails bool
}

// A Kind is a sort of site.
type Kind int

// The kinds.
const (
	Match  Kind = iota // it is at fault if some value meets no clause
	Read               // a read of a property, which is at fault if some record lacks it
	Clause             // this and the rest are at fault if they are never chosen
	Guard
	Choice
)

// A Site is a place about which a checker gives a verdict.
type Site struct {
	Kind      Kind
	Line      int
	Parent    *Site     // the match of a clause, the clause of a guard, or what holds a choice
	Unmatched [][]Value // for a Match or a Read, what has made it fail

	reached bool // some run has got here
	// feasible is like reached, but takes every `where` value to be needed by its whole clause.
	feasible bool
}

// IsFaulty reports whether the site deserves a warning.
func (s *Site) IsFaulty() bool {
	if s.Kind <= Read {
		return len(s.Unmatched) > 0
	}
	return !s.feasible
}

// IsJudged reports whether a verdict about the site matters: it does not inside code that never runs.
func (s *Site) IsJudged() bool {
	switch {
	case s.Kind <= Read:
		return s.reached
	case s.Parent.Kind == Match:
		return s.Parent.reached
	default:
		return s.Parent.feasible && s.Parent.IsJudged()
	}
}

// A Dialect is the language of a program.
type Dialect int

// The dialects. For one seed, the last two give the same functions on the same lines.
const (
	Scotch   Dialect = iota // with every form
	Portable                // Scotch with only the forms that mean the same in Haskell
	Haskell
)

// Declarations are the types of the Scotch dialects.
const Declarations = `data Color = Red | Green | Blue
data Pen = Pen { ink Color, wet Bool }
data Shape = Dot | Disc { solid Bool } | Box { solid Bool, tint Color }
`

const haskellDeclarations = `data Color = Red | Green | Blue deriving Eq
data Pen = Pen Color Bool
data Shape = Dot | Disc Bool | Box Bool Color
`

// Generate returns a program of count functions.
func Generate(seed uint64, count int, dialect Dialect) Program {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 0)), dialect: dialect, line: 1}
	if dialect == Haskell {
		g.write("module Generated where { import Data.Maybe (isJust, isNothing)\n;", strings.ReplaceAll(haskellDeclarations, "\n", "\n;"))
	} else {
		g.write("import scotch.data.maybe (isJust, isNothing)\n", Declarations)
	}
	for _, t := range smallTypes {
		g.declare("every%s = %s", t.label, t.list())
	}
	for i := range count {
		g.function(fmt.Sprint("f", i))
	}
	if dialect == Haskell {
		g.write("}\n")
	}
	return Program{Source: g.text.String(), Sites: g.sites, Calls: g.calls, HasUnusedValue: g.hasUnusedValue}
}

// A generator is the state of writing a program, and of running the function that it has just written.
type generator struct {
	*rand.Rand
	dialect        Dialect
	text           strings.Builder
	line           int
	sites          []*Site
	calls          []Call
	names          int
	hasUnusedValue bool

	values  map[string]Value // of each variable; no name is used twice
	probing bool             // a `where` value is being run although nothing has needed it
}

func (g *generator) write(pieces ...string) {
	for _, piece := range pieces {
		g.text.WriteString(piece)
		g.line += strings.Count(piece, "\n")
	}
}

// declare writes a top-level line.
func (g *generator) declare(format string, args ...any) {
	g.write(fmt.Sprintf(format, args...))
	g.endDeclaration()
}

func (g *generator) endDeclaration() {
	g.write("\n")
	if g.dialect == Haskell {
		g.write(";")
	}
}

// site notes a site on the current line.
func (g *generator) site(kind Kind, parent *Site) *Site {
	s := &Site{Kind: kind, Line: g.line, Parent: parent}
	g.sites = append(g.sites, s)
	return s
}

// nextLine starts a line within a declaration.
func (g *generator) nextLine() { g.write("\n  ") }

func (g *generator) name() string {
	g.names++
	return fmt.Sprint("v", g.names)
}

func (g *generator) reach(s *Site) {
	s.feasible = true
	s.reached = s.reached || !g.probing
}

func (g *generator) fail(s *Site, values ...Value) {
	if !g.probing {
		s.Unmatched = append(s.Unmatched, values)
		g.calls[len(g.calls)-1].Fails = true
	}
}

func pick[T any](g *generator, options []T) T { return options[g.IntN(len(options))] }
