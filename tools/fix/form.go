package fix

// A change is not trusted to get scopes, precedence, layout and types right. The changed text is checked,
// and the two typed trees are written in a normal form that leaves out what the change is meant to alter.
// With v to be expanded, both of
//
//	f x = g (x + 1)
//	f y = g v where v = y + 1
//
// have the form `local0 = (g:Int->Int (+:Int->Int->Int local0:Int 1:Int))`, give or take some detail.
// A captured name, a line that has left its block, or a number that defaults otherwise shows as a difference.

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse"
	"scotch/tools/internal/syntax"
	"scotch/types"
)

// A normaliser says what a form leaves out.
type normaliser struct {
	expands   func(*typed.Value) bool // the local values that are written out at each use, and not where they are bound
	collapses func(*typed.Case) bool  // the matches that stand for the one body that all their arms have
	isAdded   bool                    // those matches are statements that do nothing, and stand for nothing
}

// form writes a tree in normal form.
func (n normaliser) form(tree typed.Tree) string {
	w := formWriter{normaliser: n, numbers: map[*typed.Value]int{}}
	w.tree(tree)
	return w.String()
}

type formWriter struct {
	normaliser
	strings.Builder
	numbers map[*typed.Value]int // of the locals, in the order in which they are met
	count   int                  // how many numbers have been given out
	use     *typed.Var           // the one that is being expanded, if any
}

func (w *formWriter) isExpanded(value *typed.Value) bool {
	return w.expands != nil && value != nil && value.Module == "" && value.Binding != nil && w.expands(value)
}

func (w *formWriter) tree(tree typed.Tree) {
	switch t := tree.(type) {
	case *typed.Var:
		w.variable(t)
	case *typed.Apply: // as a curried call, however it was grouped
		w.WriteString(strings.Repeat("@", len(t.Args)))
		w.call(t)
	case *typed.Section:
		w.WriteString("section")
		w.call(t)
	case *typed.Let:
		if len(w.children(t)) == 1 {
			w.tree(t.Body)
		} else {
			w.node(t)
		}
	case *typed.Case:
		if w.collapses != nil && w.collapses(t) {
			w.commonBody(t)
		} else {
			w.node(t)
		}
	case *typed.Statement:
		match, isMatch := t.Expr.(*typed.Case)
		if isAdded := w.isAdded && isMatch && w.collapses(match); !isAdded && len(w.children(t)) > 0 {
			w.node(t)
		}
	default: // any other form is told by its name, its details and its children
		w.node(t)
	}
}

// call marks each part that is delayed. That belongs to a function's name, and is lost if the function gets another.
func (w *formWriter) call(call typed.Expr) {
	strict := strictParts(call)
	for _, part := range childrenOf(call) {
		if !slices.Contains(strict, part.(typed.Expr)) {
			w.WriteString("~")
		}
		w.tree(part)
	}
}

func (w *formWriter) trees(trees []typed.Tree) {
	for _, tree := range trees {
		w.tree(tree)
	}
}

func (w *formWriter) node(tree typed.Tree) {
	fmt.Fprintf(w, "(%T ", tree)
	w.details(tree)
	w.trees(w.children(tree))
	w.WriteString(")")
}

// details writes what a node holds besides its children.
func (w *formWriter) details(tree typed.Tree) {
	fields := func(fields []typed.Field) {
		for _, field := range fields {
			w.WriteString(" " + field.Name)
		}
	}
	switch t := tree.(type) {
	case *typed.Binding:
		if t.Value != nil {
			w.value(t.Value)
		}
	case *typed.Capture:
		w.value(t.Value)
	case *typed.Con:
		w.WriteString(t.Constructor.Name)
	case *typed.Destructure:
		w.WriteString(t.Constructor.Name)
	case *typed.Literal:
		fmt.Fprintf(w, "%q", fmt.Sprint(t.Value))
	case *typed.Range:
		fmt.Fprint(w, t.Then != nil)
	case *typed.Select:
		w.WriteString(t.Name)
	case *typed.Construct:
		w.WriteString(t.Constructor.Name)
		fields(t.Fields)
	case *typed.Update:
		fields(t.Fields)
	}
	if node, ok := tree.(interface{ Info() *typed.Node }); ok {
		w.typ(node.Info().Type)
	}
}

// children puts the bindings of a block in the place of their groups, in source order.
func (w *formWriter) children(tree typed.Tree) []typed.Tree {
	var bindings, others []typed.Tree
	for _, child := range childrenOf(tree) {
		group, isGroup := child.(*typed.Group)
		if !isGroup {
			others = append(others, child)
			continue
		}
		for _, b := range group.Bindings {
			if !w.isExpanded(b.Value) {
				bindings = append(bindings, b)
			}
		}
	}
	slices.SortFunc(bindings, func(a, b typed.Tree) int {
		return cmp.Compare(a.(*typed.Binding).Span.Start, b.(*typed.Binding).Span.Start)
	})
	return append(bindings, others...)
}

func childrenOf(tree typed.Tree) (children []typed.Tree) {
	typed.Inspect(tree, func(t typed.Tree) bool {
		if t != tree {
			children = append(children, t)
		}
		return t == tree
	})
	return children
}

func (w *formWriter) variable(use *typed.Var) {
	if !w.isExpanded(use.Value) || w.use != nil { // a use inside its own expansion stays, and makes a difference
		w.value(use.Value)
		w.typ(use.Type)
		return
	}
	b := use.Value.Binding
	w.use = use
	w.tree(b.Clauses[0].Branches[0].Body)
	w.use = nil
	// The next copy binds variables of its own.
	maps.DeleteFunc(w.numbers, func(value *typed.Value, _ int) bool { return syntax.Contains(b.Span, value.Span) })
}

// commonBody writes the body of the first arm, and a mark of difference unless all the others are the same.
func (w *formWriter) commonBody(match *typed.Case) {
	body := func(arm *typed.Clause) string {
		copied := formWriter{normaliser: w.normaliser, numbers: maps.Clone(w.numbers), count: w.count}
		copied.trees(copied.children(arm)[1:]) // without the pattern
		return copied.String()
	}
	first := match.Clauses[0]
	if len(first.Where) > 0 || slices.ContainsFunc(match.Clauses, func(arm *typed.Clause) bool { return body(arm) != body(first) }) {
		w.WriteString("(differ)")
	}
	w.tree(first.Branches[0].Body)
}

func (w *formWriter) value(value *typed.Value) {
	if value.Module != "" {
		w.WriteString(" " + value.Module + "." + value.Name)
		return
	}
	if _, isKnown := w.numbers[value]; !isKnown {
		w.numbers[value] = w.count
		w.count++
	}
	fmt.Fprintf(w, " local%d", w.numbers[value])
}

// typ writes every type variable alike, since two checks do not name them alike.
func (w *formWriter) typ(t types.Type) {
	if t == nil { // after an error
		return
	}
	if w.use != nil {
		t = types.Substitute(t, w.use.Value.Scheme.Params, w.use.TypeArgs)
	}
	for leaf := range types.Leaves(t) {
		if con, isCon := leaf.(*types.Con); isCon {
			w.WriteString(":" + con.Module + "." + con.Name)
		} else {
			w.WriteString(":_")
		}
	}
}

// bindingAt gives the outermost binding that holds an offset, or nil.
func bindingAt(module *typed.Module, offset int32) (found *typed.Binding) {
	typed.Inspect(module, func(tree typed.Tree) bool {
		b, isBinding := tree.(*typed.Binding)
		if isBinding && b.Span.Start <= offset && offset < b.Span.End {
			found = b
		}
		return !isBinding
	})
	return found
}

// A trial is a change within one top-level binding that must keep its meaning.
type trial struct {
	binding       *typed.Binding
	before, after normaliser
}

// firstSound returns the first of some sets of edits that passes a trial, with the edits that keep the layout.
func (e *Editor) firstSound(t trial, candidates ...[]diag.Edit) []diag.Edit {
	wanted := t.before.form(t.binding)
	for _, edits := range candidates {
		edits = syntax.KeepLayout(e.Tree, edits)
		if len(edits) == 0 || overlaps(edits) {
			continue
		}
		tree, problems := parse.File(e.file.Path, []byte(diag.ApplyEdits(e.file.Text, edits)))
		if len(problems) > e.SyntaxProblems() || len(tree.Decls) != len(e.Tree.Decls) || len(tree.Comments) < len(e.Tree.Comments) {
			continue
		}
		result := e.Try(tree)
		isSound := diag.HasErrors(e.Problems()) || !diag.HasErrors(result.Diagnostics)
		if b := bindingAt(result.Module, t.binding.Span.Start); isSound && b != nil && t.after.form(b) == wanted {
			return edits
		}
	}
	return nil
}

// overlaps takes sorted edits.
func overlaps(edits []diag.Edit) bool {
	for i := 1; i < len(edits); i++ {
		if edits[i].Span.Start < edits[i-1].Span.End {
			return true
		}
	}
	return false
}
