package resolve

import (
	"iter"
	"slices"

	"scotch/infer/internal/words"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/types"
)

const adjacentClausesHint = "The clauses of one function must stand together, with nothing between them."

// A block is the declarations of a module, a `let` or a `where`, which all see each other.
type block struct {
	top          bool
	symbols      symbolTable
	fixities     map[string]ast.Fixity
	declarations []*declaration
	defaults     map[*typed.Value]*declaration // of properties
	current      *declaration                  // the one whose body is being resolved
	delay        int                           // the scope's delay where the block stands
}

// A declaration is a binding on its way to a group.
type declaration struct {
	block    *block
	binding  *typed.Binding
	clauses  []*ast.Clause
	split    bool             // more of its clauses stand elsewhere
	needsNow []*typed.Binding // those that are needed to compute it, and not only later
}

func declarationsOf[D ast.Decl](decls []ast.Decl) iter.Seq[D] {
	return func(yield func(D) bool) {
		for _, decl := range decls {
			if d, ok := decl.(D); ok && !yield(d) {
				return
			}
		}
	}
}

// localBlock resolves a `let` or `where`, and leaves its names in the current scope.
func (r *resolver) localBlock(decls []ast.Decl) []*typed.Group {
	if len(decls) == 0 {
		return nil
	}
	b := r.newBlock(decls, false)
	r.declareFaulty(b, decls)
	r.declareValues(b, decls)
	r.defineValues(b)
	return r.groups(b)
}

func (r *resolver) newBlock(decls []ast.Decl, top bool) *block {
	b := &block{top: top, symbols: symbolTable{}, delay: r.delay}
	if top {
		b.symbols, b.defaults = r.Interface.declared, map[*typed.Value]*declaration{}
		r.top = b
	}
	for op, fixity := range declaredFixities(decls) {
		if _, ok := b.fixities[op.Text]; ok {
			r.report(diag.DuplicateDeclaration, op.Span, "`%s` already has a fixity declaration", op)
			continue
		}
		if b.fixities == nil {
			b.fixities = map[string]ast.Fixity{}
		}
		b.fixities[op.Text] = fixity
	}
	return b
}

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

func withClassBodies(decls []ast.Decl) []ast.Decl {
	all := slices.Clip(decls)
	for class := range declarationsOf[*ast.Class](decls) {
		all = append(all, class.Decls...)
	}
	return all
}

// declare enters a symbol, and reports whether its name was free.
func (r *resolver) declare(b *block, s *symbol) bool {
	if first := b.symbols[s.key]; first != nil && !first.isFaulty() {
		d := r.duplicate(first.span, s.span, "`%s` is declared twice", s.name)
		if first.owner != nil && s.owner != nil && len(first.owner.clauses[0].Params) > 0 {
			d.Hint = adjacentClausesHint
			first.owner.split, s.owner.split = true, true
		}
		return false
	}
	if !s.isType {
		s.fixity = b.fixities[s.name]
	}
	b.symbols[s.key] = s
	r.noteBinder(s, s.span, !b.top)
	if !b.top {
		r.bind(s)
	}
	return true
}

// declareFaulty enters the names of declarations that did not parse.
func (r *resolver) declareFaulty(b *block, decls []ast.Decl) {
	for decl := range declarationsOf[*ast.BadDecl](withClassBodies(decls)) {
		for i, name := range slices.Concat(decl.Types, decl.Values, decl.Constructors) {
			if k := (key{name.Text, i < len(decl.Types)}); b.symbols[k] == nil {
				r.declare(b, faulty(k, name.Span))
			}
		}
	}
}

func (r *resolver) newValue(b *block, name ast.Name) *symbol {
	value := &typed.Value{Name: name.Text, Span: name.Span}
	if b != nil && b.top {
		value.Module = r.config.Name
	}
	return &symbol{key: valueKey(name.Text), span: name.Span, value: value}
}

func newBinding(span diag.Span, value *typed.Value) *typed.Binding {
	value.Binding = &typed.Binding{Span: span, Value: value, Variables: []*typed.Value{value}}
	return value.Binding
}

func (b *block) add(binding *typed.Binding, clauses []*ast.Clause) *declaration {
	d := &declaration{block: b, binding: binding, clauses: clauses}
	b.declarations = append(b.declarations, d)
	return d
}

func (r *resolver) declareValues(b *block, decls []ast.Decl) {
	for _, decl := range decls {
		switch decl := decl.(type) {
		case *ast.Function:
			s := r.newValue(b, decl.Name)
			s.owner = b.add(newBinding(decl.Span, s.value), decl.Clauses)
			r.declareValue(b, s)
		case *ast.PatternDecl:
			r.declarePattern(b, decl)
		case *ast.Foreign:
			r.declareForeign(b, decl)
		}
	}
	for signature := range declarationsOf[*ast.Signature](decls) {
		scheme := r.signature(signature.Type)
		for _, name := range signature.Names {
			r.attachSignature(b, name, scheme, &signature.Type.Span)
		}
	}
	r.noteBlock(b, decls)
	for op := range declaredFixities(decls) {
		if b.symbols[valueKey(op.Text)] == nil && op.Text != ":" {
			r.report(diag.UnknownName, op.Span, "`%s` has a fixity declaration, but no definition beside it", op)
		}
	}
}

func (r *resolver) declareValue(b *block, s *symbol) {
	if r.declare(b, s) && b.top {
		r.Values = append(r.Values, s.value)
	}
}

func (r *resolver) declarePattern(b *block, decl *ast.PatternDecl) {
	captured := &captures{block: b}
	binding := &typed.Binding{Span: decl.Span, Pattern: r.pattern(decl.Pattern, captured)}
	owner := b.add(binding, []*ast.Clause{{Node: decl.Node, Body: decl.Body}})
	for _, s := range captured.symbols {
		s.owner, s.value.Binding = owner, binding
		binding.Variables = append(binding.Variables, s.value)
		r.declareValue(b, s)
	}
}

func (r *resolver) declareForeign(b *block, decl *ast.Foreign) {
	s := r.newValue(b, decl.Name)
	s.value.Foreign, s.value.Scheme, s.value.Signature = decl.Symbol, r.signature(decl.Type), &decl.Type.Span
	if !r.config.Library {
		s.value.C = r.cFunction(decl, s.value.Scheme)
	}
	r.Module.Foreigns = append(r.Module.Foreigns, s.value)
	r.declareValue(b, s)
}

func (r *resolver) attachSignature(b *block, name ast.Name, scheme types.Scheme, span *diag.Span) {
	switch s := b.symbols[valueKey(name.Text)]; {
	case s == nil:
		d := r.report(diag.UnknownName, name.Span, "`%s` has a signature, but no definition", name)
		if r.errors <= maxHints {
			d.Hint = words.DidYouMean(name.Text, b.symbols.names(false))
		}
		r.declare(b, faulty(valueKey(name.Text), name.Span))
	case s.value == nil:
	case s.value.Signature != nil:
		r.duplicate(*s.value.Signature, *span, "`%s` has two signatures", name)
	case s.value.Binding.Pattern != nil && len(scheme.Params) > 0 && (!b.top || len(scheme.Context) > 0):
		d := r.report(diag.TypeMismatch, *span, "`%s` is declared by a pattern, so it cannot have so general a type", name)
		d.Hint = "Give it a type without variables, or a definition of its own."
	default:
		s.value.Scheme, s.value.Signature = scheme, span
	}
}

func (r *resolver) defineValues(b *block) {
	for _, d := range b.declarations {
		b.current = d
		var scoped []*types.Param
		if value := d.binding.Value; value != nil {
			scoped = value.Scheme.Params
		}
		define := func() { d.binding.Clauses = r.clauses(d.clauses) }
		if b.top {
			r.topLevel(func() { r.withTypeVariables(scoped, define) })
		} else {
			r.withTypeVariables(scoped, define)
		}
		if d.split { // stands for the other clauses, so that they are not reported missing
			d.binding.Clauses = append(d.binding.Clauses, invalidClause(d.binding.Span, len(d.clauses[0].Params)))
		}
	}
	b.current = nil
}
