package fix

// Inlining a local value puts its expression in the place of each use, and removes its definition.

import (
	"fmt"
	"slices"
	"strings"

	"scotch/infer/resolve"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/tools/internal/syntax"
	"scotch/types"
)

// Inline takes an offset in any mention of a `let` or `where` value that has no parameters, guards or comments.
// There is no fix if a name would be captured or a type would change. The title says so if evaluation changes.
func (e *Editor) Inline(offset int32) []diag.Fix {
	mention, found := e.Names.At(offset)
	if !found || !mention.Definition.Local || mention.Definition.Value == nil {
		return nil
	}
	variable := mention.Definition
	l, isLocal := e.localAt(variable.Span)
	if !isLocal || !isPlainValue(l.Function) || len(e.commentsIn(l.Span)) > 0 {
		return nil
	}
	removal, isRemovable := e.removeLocal(l)
	uses := slices.DeleteFunc(e.mentionsOf(variable), func(i int) bool { return syntax.Contains(removal.Span, e.Names.Mentions[i].Span) })
	o := e.orderAt(l.Span)
	if !isRemovable || len(uses) == 0 || o.binding == nil {
		return nil
	}
	body := withoutParens(l.Clauses[0].Body.Branches[0].Expr)
	// The type is written out only if the expression would get another by default.
	annotation := " :: " + types.Describe(variable.Value.Scheme.Type)
	if signature := variable.Value.Signature; signature != nil {
		annotation = " :: " + strings.Join(strings.Fields(e.file.Slice(*signature)), " ")
	}
	copies := func(isBare func(use diag.Span) bool, annotation string) []diag.Edit {
		edits := []diag.Edit{removal}
		for _, i := range uses {
			use := e.Names.Mentions[i].Span
			opener, closer := "(", annotation+")"
			if isBare(use) {
				opener, closer = "", ""
			}
			text := e.moved(body.Extent(), e.marginOf(use.Start)+opener, e.itemMargin(use))
			edits = append(edits, e.replaceMention(i, opener+text+closer))
		}
		return edits
	}
	never := func(diag.Span) bool { return false }
	t := trial{binding: o.binding, before: normaliser{expands: func(value *typed.Value) bool { return value == variable.Value }}}
	edits := e.firstSound(t,
		copies(func(use diag.Span) bool { return e.needsNoParens(body, use) }, ""), copies(never, ""), copies(never, annotation))
	if edits == nil {
		return nil
	}
	return e.offer(fmt.Sprintf("Inline `%s`%s", variable.Name, e.inliningCaveat(o, variable, uses)), edits...)
}

func isPlainValue(function *ast.Function) bool {
	clause := function.Clauses[0]
	return len(clause.Params) == 0 && len(clause.Body.Where) == 0 && len(clause.Body.Branches[0].Guards) == 0
}

// needsNoParens guesses whether an expression can stand bare in the place of a variable.
func (e *Editor) needsNoParens(expr ast.Expr, use diag.Span) bool {
	var parent any
	for _, node := range syntax.NodesAt(e.Tree, use) {
		switch node := node.(type) {
		case *ast.Var, *ast.Name, *ast.Link, *ast.Body:
		case ast.Located:
			if syntax.Contains(node.Extent(), use) {
				parent = node
			}
		}
	}
	_, isCall := expr.(*ast.Apply)
	switch parent.(type) {
	case *ast.Chain, *ast.Section:
		return isCall || isAtom(expr)
	case *ast.Apply, *ast.Select, *ast.Bag, *ast.Lazy:
		return isAtom(expr)
	default: // the variable is all that stands between two delimiters
		return true
	}
}

func isAtom(e ast.Expr) bool {
	switch e.(type) {
	case *ast.Var, *ast.Con, *ast.Literal, *ast.Interpolation, *ast.Tuple, *ast.TupleSection, *ast.List, *ast.Range,
		*ast.Comprehension, *ast.Select, *ast.Selector, *ast.Section:
		return true
	}
	return false
}

// inliningCaveat says how evaluation changes, or nothing if it does not.
func (e *Editor) inliningCaveat(o order, variable *resolve.Definition, uses []int) string {
	b := variable.Value.Binding
	if o.isTotalBinding(b) {
		return ""
	}
	path := o.pathTo(e.Names.Mentions[uses[0]].Span)
	scope := slices.IndexFunc(path, func(tree typed.Tree) bool { return binds(tree, b) })
	isRepeated := len(uses) > 1 || scope < 0 || mayRepeat(path[scope:])
	index, isPreceded := o.host(path)
	switch {
	case o.deferred[variable.Value] && isRepeated:
		return " (it is then computed at each use)"
	case isRepeated:
		return " (it is then computed later, at each use)"
	case o.deferred[variable.Value], !isPreceded && comesNext(path[scope:index+1], b):
		return ""
	}
	return " (it is then computed later, and only if it is reached)"
}

// binds reports whether a tree has a binding in its `let`, its `where` or one of its statements.
func binds(tree typed.Tree, b *typed.Binding) bool {
	return slices.ContainsFunc(childrenOf(tree), func(child typed.Tree) bool {
		switch child := child.(type) {
		case *typed.Group:
			return slices.Contains(child.Bindings, b)
		case *typed.Statement:
			return binds(child, b)
		}
		return false
	})
}

// comesNext reports whether the end of a path is the first thing computed after b, which its start binds.
func comesNext(path []typed.Tree, b *typed.Binding) bool {
	isAlone := func(groups []*typed.Group) bool {
		return len(groups) == 1 && slices.Equal(groups[0].Bindings, []*typed.Binding{b})
	}
	switch scope := path[0].(type) {
	case *typed.Let:
		return len(path) == 2 && isAlone(scope.Groups)
	case *typed.Do:
		i := slices.IndexFunc(scope.Statements, func(s typed.Statement) bool { return isAlone(s.Groups) })
		return len(path) == 3 && i >= 0 && path[1] == &scope.Statements[i+1]
	}
	return false
}
