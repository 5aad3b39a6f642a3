package fix

// What a refactoring needs to know of the order of evaluation. The language is strict, so to move an
// expression that may fail can change whether a program fails, or how. In
//
//	if ok then f (head xs) (div a b) else 0
//
// `div a b` is computed whenever the `then` branch is, which is called its host, but only after `head xs`.

import (
	"slices"

	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/tools/internal/syntax"
	"scotch/types"
	"scotch/types/known"
)

// An order is the evaluation of one top-level binding.
type order struct {
	binding  *typed.Binding        // nil outside any
	deferred map[*typed.Value]bool // the locals that are computed when they are used: `where` values and delayed parameters
}

func (e *Editor) orderAt(span diag.Span) order {
	o := order{bindingAt(e.Typed, span.Start), map[*typed.Value]bool{}}
	if o.binding == nil {
		return o
	}
	typed.Inspect(o.binding, func(tree typed.Tree) bool {
		if clause, ok := tree.(*typed.Clause); ok {
			o.noteWhere(clause)
		} else if b, ok := tree.(*typed.Binding); ok && b.Value != nil {
			o.noteDelays(b)
		}
		return true
	})
	return o
}

func (o order) noteWhere(clause *typed.Clause) {
	for _, group := range clause.Where {
		for _, b := range group.Bindings {
			for _, value := range b.Variables {
				o.deferred[value] = !b.IsFunction()
			}
		}
	}
}

func (o order) noteDelays(b *typed.Binding) {
	for _, clause := range b.Clauses {
		for i, pattern := range clause.Patterns {
			if capture, ok := pattern.(*typed.Capture); ok && b.Value.Scheme.Delays.At(i) {
				o.deferred[capture.Value] = true
			}
		}
	}
}

// isTotal holds for an expression that cannot fail and takes no time to speak of, so that it may go anywhere.
func (o order) isTotal(e typed.Expr) bool {
	switch e := e.(type) {
	case *typed.Var:
		return o.isComputed(e.Value)
	case *typed.Literal: // one of any other type calls a method
		con, isCon := types.Resolve(e.Type).(*types.Con)
		return isCon && con.Module == ""
	case *typed.Con, *typed.Lambda, *typed.Lazy:
		return true
	case *typed.Apply:
		_, builds := e.Fun.(*typed.Con)
		return builds && o.allTotal(e.Args)
	case *typed.Tuple, *typed.List, *typed.Construct, *typed.Section:
		return o.allTotal(strictParts(e))
	default: // a call of some sort, or a match
		return false
	}
}

func (o order) allTotal(all []typed.Expr) bool {
	return !slices.ContainsFunc(all, func(e typed.Expr) bool { return !o.isTotal(e) })
}

// isComputed holds for a value whose use computes nothing. A constant is computed at its first use.
func (o order) isComputed(value *typed.Value) bool {
	if value.Binding != nil && value.Binding.IsFunction() {
		return true
	}
	if value.Module == "" {
		return !o.deferred[value] && len(value.Scheme.Params) == 0
	}
	_, _, isFunction := types.AsFunc(value.Scheme.Type)
	return value.Binding == nil && isFunction
}

// isTotalBinding is isTotal for a binding of a plain value.
func (o order) isTotalBinding(b *typed.Binding) bool {
	branch := b.Clauses[0].Branches[0]
	return len(branch.Guards) == 0 && o.isTotal(branch.Body)
}

// strictParts lists the expressions that are computed, in this order, whenever a tree is and before it does anything else.
func strictParts(tree typed.Tree) (parts []typed.Expr) {
	switch t := tree.(type) {
	case *typed.Apply:
		delays := t.Delays()
		function, _ := t.Fun.(*typed.Var)
		shortCircuits := function != nil && function.Value.Is(known.And, known.Or)
		parts = append(parts, t.Fun)
		for i, argument := range t.Args {
			if !delays.At(i) && !(shortCircuits && i > 0) {
				parts = append(parts, argument)
			}
		}
	case *typed.Section:
		parts = append(parts, t.Operator)
		if !typed.DelaysOf(t.Operator).At(1) {
			parts = append(parts, t.Right)
		}
	case *typed.If:
		parts = append(parts, t.Cond)
	case *typed.Case:
		parts = append(parts, t.Scrutinee)
	case *typed.Tuple, *typed.List, *typed.Range, *typed.Interpolation, *typed.Construct, *typed.Update, *typed.Select:
		for _, child := range childrenOf(t) {
			parts = append(parts, child.(typed.Expr))
		}
	default: // the rest compute their parts later, or only sometimes, or have none
	}
	return parts
}

// pathTo lists the trees that hold a span, from the binding down to the smallest expression. It is nil if there is none.
func (o order) pathTo(span diag.Span) (path []typed.Tree) {
	var search func(tree typed.Tree) bool
	search = func(tree typed.Tree) bool {
		e, isExpr := tree.(typed.Expr)
		if _, isPattern := tree.(typed.Pattern); isPattern && !isExpr || isExpr && !syntax.Contains(e.Info().Span, span) {
			return false
		}
		path = append(path, tree)
		if slices.ContainsFunc(childrenOf(tree), search) || isExpr {
			return true
		}
		path = path[:len(path)-1]
		return false
	}
	if o.binding != nil {
		search(o.binding)
	}
	return path
}

// host gives the place in a path of the largest expression that always computes the last one.
// It also reports whether the host computes something before it that may fail.
func (o order) host(path []typed.Tree) (index int, isPreceded bool) {
	for index = len(path) - 1; index > 0; index-- {
		parts := strictParts(path[index-1])
		position := slices.IndexFunc(parts, func(part typed.Expr) bool { return part == path[index] })
		if position < 0 {
			break
		}
		isPreceded = isPreceded || !o.allTotal(parts[:position])
	}
	return index, isPreceded
}

// mayRepeat reports whether the end of a path may be computed more often than its start.
func mayRepeat(path []typed.Tree) bool {
	return slices.ContainsFunc(path[1:], func(tree typed.Tree) bool {
		switch t := tree.(type) {
		case *typed.Lambda, *typed.Comprehension, *typed.Do:
			return true
		case *typed.Binding:
			return t.IsFunction() || len(t.Params) > 0
		}
		return false
	})
}
