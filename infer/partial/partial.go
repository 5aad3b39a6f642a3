// Package partial finds the uses of functions that can fail by a missing case. In
//
//	initial name = head (letters name)
//	safe [] = 0
//	safe xs = head xs
//	main = println (initial "Ada", safe [1])
//
// it reports the first `head`, and the use of `initial` with the chain of calls to the clause of `head` that throws.
//
// A quick pass over the call graph finds the definitions that might lead to such a case (graph.go). Each use of one is
// then followed into its body, with the arguments and the context of that use, until a case that can arise is found
// (search.go). The aim is that of Catch (Mitchell and Runciman, 2008), which instead passes preconditions up to the callers.
package partial

import (
	"fmt"
	"slices"
	"strings"

	"scotch/infer/flow"
	"scotch/infer/internal/words"
	"scotch/infer/resolve"
	"scotch/infer/typed"
	"scotch/internal/deep"
	"scotch/internal/diag"
)

// A Module is a module of the program, which must be free of errors.
type Module struct {
	*typed.Module
	Reported bool        // its uses get warnings
	Trusted  []diag.Span // declarations that are taken never to fail
}

// Check returns the warnings about a whole program.
func Check(modules []Module) (warnings []diag.Diagnostic) {
	c := newChecker(modules)
	for _, m := range modules {
		if !m.Reported {
			continue
		}
		for _, b := range m.Declarations() {
			warnings = append(warnings, c.declaration(c.nodes[b])...)
		}
	}
	return warnings
}

type checker struct {
	*graph
	typicals  map[*node]*failure // how each definition asked about fails for unknown arguments; nil if it does not
	recursion deep.Recursion
}

func newChecker(modules []Module) *checker {
	return &checker{graph: newGraph(modules), typicals: map[*node]*failure{}}
}

func (c *checker) declaration(caller *node) (warnings []diag.Diagnostic) {
	if !caller.component.isSuspect {
		return nil
	}
	a := flow.New(c.index, flow.WholeProgram)
	a.Walk(caller.binding, flow.Visitor{Use: func(use flow.Use) {
		// What fails in a local value is reported in its definition, and a recursion where it is entered.
		if isLocalValue(use.Binding) || c.isWithinRecursion(caller, use) || use.Var.Value.Name == resolve.AnnotatedName {
			return
		}
		if found := c.search(a, &step{use: use, caller: caller}, nil); found != nil {
			warnings = append(warnings, found.report())
		}
	}})
	return warnings
}

// isWithinRecursion reports whether a use in a declaration lies in a definition that it leads back to.
func (c *checker) isWithinRecursion(declaration *node, use flow.Use) bool {
	callee := c.nodes[use.Binding]
	if callee == nil || callee.component.hasMethod {
		return callee == declaration
	}
	holdsUse := func(n *node) bool { return holds(n.binding.Span, use.Var.Span) }
	return callee.component == declaration.component || callee.parent != nil && slices.ContainsFunc(callee.component.nodes, holdsUse)
}

// holds reports whether part starts within whole.
func holds(whole, part diag.Span) bool { return whole.Start <= part.Start && part.Start < whole.End }

func isLocalValue(b *typed.Binding) bool {
	return !b.IsFunction() && len(b.Variables) > 0 && b.Variables[0].Module == ""
}

// A failure is a chain of calls that ends in a missing case. Chains share their ends.
type failure struct {
	diag.Label          // a use, or at the end the case
	callee     string   // what the use names; empty at the end
	next       *failure // what happens inside that
}

// through returns the failure with a use before it.
func (f *failure) through(file *diag.File, v *typed.Var) *failure {
	name := strings.Trim(file.Slice(v.Span), "`()") // with any qualifier
	if !strings.HasSuffix(name, v.Value.Name) {     // the default of a property is used without being named
		name = v.Value.Name
	}
	return &failure{diag.Label{File: file, Span: v.Span, Message: "`" + name + "` is used here"}, name, f}
}

// longestChain is how many places a warning shows. The middle of a longer chain is left out.
const longestChain = 8

func (f *failure) report() diag.Diagnostic {
	d := diag.Diagnostic{
		Code: diag.PartialCall, File: f.File, Span: f.Span,
		Message: fmt.Sprintf("`%s` can fail here, because of a missing case", f.callee),
		Hint:    "Rule the case out first, or use a function that handles it.",
	}
	names := []string{"`" + f.callee + "`"}
	for link := f.next; link != nil; link = link.next {
		d.Related = append(d.Related, link.Label)
		if link.next != nil {
			names = append(names, "`"+link.callee+"`")
		}
	}
	if extra := len(d.Related) - longestChain; extra > 0 {
		const kept = longestChain / 2
		d.Related = slices.Delete(d.Related, kept, kept+extra)
		names = slices.Replace(names, kept+1, kept+1+extra, "("+words.Count(extra, "other")+")")
	}
	if len(names) > 1 {
		d.Notes = []string{"The chain of calls is " + strings.Join(names, " -> ") + "."}
	}
	return d
}
