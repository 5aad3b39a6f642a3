package resolve

// This file handles fixity declarations, and the expressions that depend on them. The parser leaves
// `a + b * c` as a flat chain, since a fixity belongs to what an operator means where it stands.
// parse.Associate groups the chain once the names are known, and each operator becomes a call.

import (
	"iter"
	"slices"

	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse"
	"scotch/parse/ast"
	"scotch/types/known"
)

// declaredFixities yields the fixity declarations of a block and of its classes.
func declaredFixities(decls []ast.Decl) iter.Seq2[ast.Name, ast.Fixity] {
	return func(yield func(ast.Name, ast.Fixity) bool) {
		for decl := range declarationsOf[*ast.FixityDecl](withClassBodies(decls)) {
			for _, op := range decl.Operators {
				if !yield(op, decl.Fixity) {
					return
				}
			}
		}
	}
}

// fixitiesOf returns a block's fixities by operator. Most blocks have none, and get nil.
func (r *resolver) fixitiesOf(decls []ast.Decl) (fixities map[string]ast.Fixity) {
	for op, fixity := range declaredFixities(decls) {
		if _, repeated := fixities[op.Text]; repeated {
			r.report(diag.DuplicateDeclaration, op.Span, "`%s` already has a fixity declaration", op)
			continue
		}
		if fixities == nil {
			fixities = map[string]ast.Fixity{}
		}
		fixities[op.Text] = fixity
	}
	return fixities
}

// checkFixitiesHaveDefinitions excuses `:`, which a module may restate along with the list type.
func (r *resolver) checkFixitiesHaveDefinitions(b *block, decls []ast.Decl) {
	for op := range declaredFixities(decls) {
		if b.symbols[valueKey(op.Text)] == nil && op.Text != consConstructor.Name {
			r.report(diag.UnknownName, op.Span, "`%s` has a fixity declaration, but no definition beside it", op)
		}
	}
}

// fixity returns the declared fixity of whatever an operator means here.
func (r *resolver) fixity(op ast.Name) ast.Fixity {
	if s := r.find(op, false); s != nil {
		return s.fixity
	}
	return ast.Fixity{}
}

func (r *resolver) associate(e ast.Expr) ast.Expr {
	grouped, diagnostics := parse.Associate(r.file, e, r.fixity)
	r.add(diagnostics...)
	if len(diagnostics) == 0 {
		r.checkBitsGrouping(e, grouped)
	}
	return grouped
}

// isMinus reports whether an operator may be the prefix `-`, which is syntax and needs no meaning in scope.
func isMinus(op ast.Name) bool { return op.Qualifier == "" && op.Text == "-" }

// chain groups operators, unless one is unknown: any grouping might then lead to false mismatches.
func (r *resolver) chain(e *ast.Chain) typed.Expr {
	if !slices.ContainsFunc(e.Links, r.isUnknownOperator) {
		return r.expr(r.associate(e))
	}
	// As the arguments of an invalid function, the operands are still checked, each by itself.
	ungrouped := &typed.Apply{Node: at(e.Span), Fun: invalid(e.Span)}
	for _, link := range e.Links {
		if link.Op == nil {
			ungrouped.Args = append(ungrouped.Args, r.expr(link.Operand))
		} else if !isMinus(*link.Op) {
			r.lookup(*link.Op, false)
		}
	}
	return ungrouped
}

func (r *resolver) isUnknownOperator(link ast.Link) bool {
	if link.Op == nil || isMinus(*link.Op) {
		return false
	}
	s := r.find(*link.Op, false)
	return s == nil || s.isFaulty()
}

// binary turns `f $ x` into the call that it means, so that messages can speak of `f`.
func (r *resolver) binary(e *ast.Binary) typed.Expr {
	switch op := r.expr(e.Op); {
	case isKnownValue(op, known.Dollar):
		return r.call(e.Span, r.expr(e.Left), e.Right)
	case isKnownValue(op, known.Pipe):
		function := r.expr(e.Right)
		return apply(e.Span, op, r.argument(e.Left, typed.DelaysOf(function).At(0)), function)
	default:
		return r.call(e.Span, op, e.Left, e.Right)
	}
}

func (r *resolver) prefix(e *ast.Prefix) typed.Expr {
	return r.call(e.Span, r.prefixOperator(e.Op), e.Operand)
}

// prefixOperator gives `-` the library's `negate`, whatever that name means here.
func (r *resolver) prefixOperator(op ast.Name) typed.Expr {
	if !isMinus(op) {
		return r.variable(op, op.Span)
	}
	_, diagnostics := r.Class(known.Num, op.Span)
	r.add(diagnostics...)
	if negate := r.Index.Method(known.Negate); negate != nil {
		return &typed.Var{Node: at(op.Span), Value: negate}
	}
	return invalid(op.Span)
}

// section turns `(a +)` into a partial application. `(+ b)` needs a form of its own, and `(~ b)` is
// no section at all if `~` is a prefix operator.
func (r *resolver) section(written *ast.Section) typed.Expr {
	settled := r.associate(written)
	e, isSection := settled.(*ast.Section)
	if !isSection {
		return r.expr(settled)
	}
	op := r.expr(e.Op)
	if e.Left != nil {
		return r.call(e.Span, op, e.Left)
	}
	return &typed.Section{Node: at(e.Span), Operator: op, Right: r.argument(e.Right, typed.DelaysOf(op).At(1))}
}
