package infer

// Local functions that read a property which several types have, or a position such as `_0`:
//
//	data Box a { item a }
//	data Bag { item Int }
//	both a b = (open a, open b) where open x = x.item
//
// Nothing in open says whose `item` it reads, so its access waits for a use, and until then it cannot be
// generalised. That gives open one type, which is enough for most programs, and lets one use inform another.
// Where that leads to an error, the module is checked again with each such owner decided
// beforehand, as the first use had it. Then open is `Box a -> a`, just as if there were no Bag.
// So a program that passes the first time keeps its types, and costs nothing more.
//
// A top-level function takes no type from its uses, and so needs a signature. To say which, the module
// is checked once more with a guess for the owner.

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/types"
)

// maxRechecks bounds the time that a faulty module takes. Each check but the first can uncover more,
// only because an error in one top-level function hides those in its users.
const maxRechecks = 8

// An ownerRef identifies a data type across checks, each of which makes the module's own types anew.
type ownerRef struct {
	imported *types.Con // nil for one of the module's own
	position int        // of that one, in Module.Types
}

// ownerChoices gives the owners of some accesses, by the span of the property's name.
type ownerChoices map[diag.Span]ownerRef

// An ownerLog is what one check is told, and what it finds out, about the owners of properties.
type ownerLog struct {
	decided ownerChoices // given: these are assumed as soon as a function that holds them is generalised

	tentative ownerChoices // the owners that uses gave to the accesses of local functions, in this top-level group
	revealed  ownerChoices // the same, of all the top-level groups that had errors
	unneeded  ownerChoices // and of those that had none
	guesses   ownerChoices // a possible owner for each access that was reported as ambiguous

	readers   map[*typed.Value]access // the local functions that hold a decided access, for messages
	ambiguous []ambiguousAccess
}

// An ambiguousAccess is an error that a signature would mend.
type ambiguousAccess struct {
	span     diag.Span
	function diag.Span // the name of the top-level function whose type holds the record
}

func newOwnerLog(decided ownerChoices) ownerLog {
	return ownerLog{
		decided: decided, tentative: ownerChoices{}, revealed: ownerChoices{}, unneeded: ownerChoices{},
		guesses: ownerChoices{}, readers: map[*typed.Value]access{},
	}
}

// inferWithOwners infers a module's types, again and again while that brings owners to light.
func inferWithOwners(module *ast.Module, config Config, reviewer Reviewer) *checker {
	decided := ownerChoices{}
	c := inferModule(module, config, decided, reviewer)
	startAgain := func(decided ownerChoices) {
		c.review.finish()
		c = inferModule(module, config, decided, reviewer)
	}
	for range maxRechecks {
		if len(c.owners.revealed) == 0 {
			break
		}
		maps.Copy(decided, c.owners.revealed)
		startAgain(decided)
	}
	// A sound group may have got too narrow a type for its users. That is so if deciding its owners mends them.
	if clashes := countClashes(c.diagnostics); clashes > 0 && len(c.owners.unneeded) > 0 {
		trial := c.tryOwners(module, config, c.owners.unneeded)
		if countClashes(trial.diagnostics) < clashes {
			startAgain(trial.owners.decided)
		}
	}
	if len(c.owners.ambiguous) > 0 {
		c.suggestSignatures(c.tryOwners(module, config, c.owners.guesses))
	}
	return c
}

// tryOwners checks the module again with more owners decided, and leaves the editor's Names as they are.
func (c *checker) tryOwners(module *ast.Module, config Config, more ownerChoices) *checker {
	decided := maps.Clone(c.owners.decided)
	maps.Copy(decided, more)
	config.Names = nil
	return inferModule(module, config, decided, nil)
}

// countClashes counts the errors that too narrow a type can cause.
func countClashes(diagnostics []diag.Diagnostic) (count int) {
	for _, d := range diagnostics {
		if d.Code == diag.TypeMismatch || d.Code == diag.MissingInstance || d.Code == diag.InfiniteType {
			count++
		}
	}
	return count
}

func (c *checker) referTo(data *types.Con) ownerRef {
	if position := slices.Index(c.resolved.Module.Types, data); position >= 0 {
		return ownerRef{position: position}
	}
	return ownerRef{imported: data}
}

func (c *checker) ownerAt(ref ownerRef) *types.Con {
	if ref.imported != nil {
		return ref.imported
	}
	return c.resolved.Module.Types[ref.position]
}

// noteOwner records the type that a use has given to the record of a local function's access.
func (c *checker) noteOwner(a access) {
	data, isCon := types.Head(a.record).(*types.Con)
	_, isDecided := c.owners.decided[a.span]
	if isCon && !isDecided && c.canRead(data, a.name) {
		c.owners.tentative[a.span] = c.referTo(data)
	}
}

// finishOwners ends a top-level group, whose diagnostics are given.
func (c *checker) finishOwners(diagnostics []diag.Diagnostic) {
	if diag.HasErrors(diagnostics) {
		maps.Copy(c.owners.revealed, c.owners.tentative)
	} else {
		maps.Copy(c.owners.unneeded, c.owners.tentative)
	}
	clear(c.owners.tentative)
}

// assumeDecidedOwner solves the record of an access by its decided owner, if it has one.
func (c *checker) assumeDecidedOwner(a access) (solved bool) {
	ref, isDecided := c.owners.decided[a.span]
	if !isDecided {
		return false
	}
	if a.binding.Parent != nil && a.binding.Value != nil {
		c.owners.readers[a.binding.Value] = a
	}
	return c.assumeRecordIs(a, c.ownerAt(ref))
}

// explainReader adds the cause to a mismatch that comes of using one local function on two data types.
func (c *checker) explainReader(d *diag.Diagnostic, m mismatch) {
	for _, value := range m.namedValues() {
		a, isReader := c.owners.readers[value]
		if !isReader {
			continue
		}
		owner := c.ownerAt(c.owners.decided[a.span])
		other := otherHead(m.problem, owner)
		if other == nil || !c.canRead(other, a.name) {
			continue
		}
		c.addLabel(d, a.span, "the first use of `%s` made this the `%s` of `%s`", value.Name, a.name, generalType(owner))
		addNote(d, "A function reads the property of one type, even if another type has a property of that name.")
		d.Hint = fmt.Sprintf("Write a second function for `%s`, or read `.%s` where each value is used.", generalType(other), a.name)
		return
	}
}

// otherHead returns the type constructor that clashed with con, or nil.
func otherHead(problem *clash, con *types.Con) *types.Con {
	if problem.kind != different {
		return nil
	}
	left, _ := types.Head(problem.left).(*types.Con)
	right, _ := types.Head(problem.right).(*types.Con)
	switch con {
	case left:
		return right
	case right:
		return left
	default:
		return nil
	}
}

func generalType(data *types.Con) string {
	return types.Describe(types.Apply(data, types.AsTypes(data.Params)...))
}

// noteAmbiguous prepares for suggestSignatures. The access has just been reported, and others still wait.
func (c *checker) noteAmbiguous(a access, waiting []access) {
	function := a.binding
	for function.Parent != nil {
		function = function.Parent
	}
	if function.Value == nil || function.HasSignature() || !mentionsVariable(function.Value.Scheme.Type, a.record) {
		return
	}
	var properties []string
	for _, other := range waiting {
		if find(other.record) == find(a.record) {
			properties = append(properties, other.name)
		}
	}
	if owner := c.possibleOwner(properties); owner != nil {
		c.owners.guesses[a.span] = c.referTo(owner)
		c.owners.ambiguous = append(c.owners.ambiguous, ambiguousAccess{a.span, function.Value.Span})
	}
}

// possibleOwner returns a type with all the properties: the first visible one, or else the smallest tuple.
func (c *checker) possibleOwner(properties []string) *types.Con {
	candidates := c.visibleOwners(properties[0])
	if digits, isPositional := strings.CutPrefix(properties[0], "_"); isPositional {
		last, _ := strconv.Atoi(digits)
		for size := max(last+1, 2); size <= types.MaxTuple; size++ {
			candidates = append(candidates, types.Tuple(size))
		}
	}
	for _, data := range candidates {
		if !slices.ContainsFunc(properties, func(name string) bool { return !c.canRead(data, name) }) {
			return data
		}
	}
	return nil
}

// suggestSignatures puts a signature in the hint of each ambiguous access, from a trial of the guesses.
func (c *checker) suggestSignatures(trial *checker) {
	signatures := map[diag.Span]string{}
	for _, value := range trial.resolved.Values {
		if !types.Mentions(value.Scheme.Type, types.Unknown) {
			signatures[value.Span] = ast.Standalone(value.Name) + " :: " + value.Scheme.String()
		}
	}
	hints := map[diag.Span]string{}
	for _, a := range c.owners.ambiguous {
		if signature := signatures[a.function]; signature != "" {
			hints[a.span] = fmt.Sprintf("Give the function a signature. For `%s`, that is `%s`.",
				generalType(c.ownerAt(c.owners.guesses[a.span])), signature)
		}
	}
	for i, d := range c.diagnostics {
		if hint := hints[d.Span]; hint != "" && d.Code == diag.AmbiguousProperty {
			c.diagnostics[i].Hint = hint
		}
	}
}
