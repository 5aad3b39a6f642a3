package infer

import (
	"fmt"
	"sync"

	"scotch/infer/resolve"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/types"
	"scotch/types/known"
)

// A checker infers the types of one module.
type checker struct {
	resolved *resolve.Result
	index    *typed.Index
	file     *diag.File
	main     *typed.Value // nil in a library module, and in one that has no `main`

	diagnostics []diag.Diagnostic
	// errors counts the errors reported, and also each time that inference runs into what an earlier
	// one left behind. Only its changes matter: what is inferred while it changes is unreliable.
	errors int

	unifier
	solver

	// current is the innermost enclosing binding that is specialised on its own, and so collects the
	// Uses met in it. It is nil between top-level groups.
	current *typed.Binding
	// specialised lists every binding that has been current, each before those inside it, for growth.Check.
	specialised []*typed.Binding
	// recursiveUses has an entry for each value of a group that polymorphic is inferring. instantiate
	// adds the uses of the value to it, and they get their TypeArgs once the group is generalised.
	recursiveUses map[*typed.Value]*[]*typed.Var

	accesses      []access         // property constraints that wait for the type of their record
	holes         []*resolve.Hole  // those of the top-level group, which are reported at its end
	largeLiterals []*typed.Literal // those that an Int or a Double may not hold, for checkLiteralRanges

	review    *review    // is given each top-level group as it ends; may be nil
	deferring sync.Mutex // held while a deferred binding is resolved and checked

	owners        ownerLog
	openConstants map[*typed.Value]openConstant // written as each top-level group ends, and read for messages
}

func newChecker(resolved *resolve.Result, decided ownerChoices) *checker {
	return &checker{
		resolved:      resolved,
		index:         resolved.Index,
		file:          resolved.Module.File,
		main:          findMain(resolved),
		diagnostics:   resolved.Diagnostics,
		unifier:       unifier{skolems: map[*types.Param]skolem{}, num: resolved.Index.Class(known.Num)},
		solver:        solver{derivations: map[derivationKey]*derivation{}, reported: map[missingKey]bool{}},
		recursiveUses: map[*typed.Value]*[]*typed.Var{},
		owners:        newOwnerLog(decided),
		openConstants: map[*typed.Value]openConstant{},
	}
}

// module checks every declaration. Values go first: methods and tests need their inferred types,
// while a method's own type is known from its class.
func (c *checker) module() {
	m := c.resolved.Module
	c.inferContexts()
	c.groups(m.Groups)
	for _, class := range m.Classes {
		c.methods(class, class.Defaults)
	}
	for _, instance := range m.Instances {
		c.superclasses(instance)
		c.checkStructure(instance)
		c.methods(c.index.Declaration(instance.Class), instance.Methods)
	}
	for _, test := range m.Tests {
		c.test(test)
	}
	if c.main != nil && c.main.Signature != nil {
		c.checkMainSignature()
	}
}

// methods checks the defaults of a class or the definitions of an instance, in the order of the class.
func (c *checker) methods(class *typed.Class, definitions map[*typed.Value]*typed.Binding) {
	for _, method := range class.Methods {
		if definition := definitions[method]; definition != nil {
			c.group([]*typed.Binding{definition})
		}
	}
}

// report adds a diagnostic. The caller may fill in the result until the next report.
func (c *checker) report(code diag.Code, span diag.Span, format string, args ...any) *diag.Diagnostic {
	if !code.IsWarning() {
		c.errors++
	}
	d := diag.Diagnostic{Code: code, File: c.file, Span: span, Message: fmt.Sprintf(format, args...)}
	c.diagnostics = append(c.diagnostics, d)
	return &c.diagnostics[len(c.diagnostics)-1]
}

// addNote adds a sentence to the text below a diagnostic.
func addNote(d *diag.Diagnostic, format string, args ...any) {
	d.Notes = append(d.Notes, fmt.Sprintf(format, args...))
}

// addLabel makes a diagnostic point at one more place in the module.
func (c *checker) addLabel(d *diag.Diagnostic, span diag.Span, format string, args ...any) {
	d.Related = append(d.Related, diag.Label{File: c.file, Span: span, Message: fmt.Sprintf(format, args...)})
}
