package resolve

// This file resolves the value declarations of a module, a `let` or a `where`. They all see each
// other, so it takes three steps: declareValues enters the names and their signatures, defineValues
// resolves the bodies and records what each needs, and groups sorts them by those needs.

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

// A block is the declarations of a module, a `let` or a `where`.
type block struct {
	top          bool // it is the module's
	symbols      symbolTable
	fixities     map[string]ast.Fixity // by operator, for declare to copy into symbols; nil if there are none
	declarations []*declaration        // in source order, after those in defaults
	// defaults holds the hidden constant behind each property's default. It is written with the data
	// types and read where a bag leaves that property out. Only the top block has it.
	defaults map[*typed.Value]*declaration
	current  *declaration // the one whose body is being resolved
	delay    int          // the scope's delay where the block stands
}

// A declaration is a binding on its way to a group.
type declaration struct {
	block    *block
	binding  *typed.Binding
	clauses  []*ast.Clause
	split    bool             // more of its clauses stand elsewhere, which is an error
	needsNow []*typed.Binding // those of binding.Needs that computing it needs at once
}

// declarationsOf yields the declarations of one form.
func declarationsOf[D ast.Decl](decls []ast.Decl) iter.Seq[D] {
	return func(yield func(D) bool) {
		for _, decl := range decls {
			d, ok := decl.(D)
			if !ok {
				continue
			}
			if !yield(d) {
				return
			}
		}
	}
}

// withClassBodies adds the declarations inside classes, whose names belong to the block around them.
func withClassBodies(decls []ast.Decl) []ast.Decl {
	all := slices.Clip(decls)
	for class := range declarationsOf[*ast.Class](decls) {
		all = append(all, class.Decls...)
	}
	return all
}

func (r *resolver) newTopBlock() *block {
	return &block{top: true, symbols: r.Interface.declared, fixities: r.fixities, defaults: map[*typed.Value]*declaration{}}
}

// localBlock resolves a `let` or `where`, and leaves its names in the current scope.
func (r *resolver) localBlock(decls []ast.Decl) []*typed.Group {
	if len(decls) == 0 {
		return nil
	}
	b := &block{symbols: symbolTable{}, fixities: r.fixitiesOf(decls), delay: r.delay}
	r.declareFaulty(b, decls)
	r.declareValues(b, decls)
	r.defineValues(b, b.declarations)
	return r.groups(b)
}

// declare enters a symbol unless its name is taken, which it reports. It may replace a faulty one.
func (r *resolver) declare(b *block, s *symbol) (entered bool) {
	if first := b.symbols[s.key]; first != nil && !first.isFaulty() {
		r.declaredTwice(first, s)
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

func (r *resolver) declaredTwice(first, second *symbol) {
	d := r.duplicate(first.span, second.span, "`%s` is declared twice", second.name)
	firstIsFunction := first.owner != nil && len(first.owner.clauses[0].Params) > 0
	if firstIsFunction && second.owner != nil {
		d.Hint = adjacentClausesHint
		first.owner.split = true
		second.owner.split = true
	}
}

// declareFaulty enters the names of declarations that did not parse.
func (r *resolver) declareFaulty(b *block, decls []ast.Decl) {
	enter := func(names []ast.Name, isType bool) {
		for _, name := range names {
			k := key{name.Text, isType}
			if b.symbols[k] == nil {
				r.declare(b, faulty(k, name.Span))
			}
		}
	}
	for decl := range declarationsOf[*ast.BadDecl](withClassBodies(decls)) {
		enter(decl.Types, true)
		enter(decl.Values, false)
		enter(decl.Constructors, false)
	}
}

// newValue makes the symbol of a value that b will declare. For a variable of a clause, b is nil.
func (r *resolver) newValue(b *block, name ast.Name) *symbol {
	value := &typed.Value{Name: name.Text, Span: name.Span}
	if b != nil && b.top {
		value.Module = r.config.Name
	}
	return &symbol{key: valueKey(name.Text), span: name.Span, value: value}
}

// newBinding gives a value a binding of its own, with no clauses yet.
func newBinding(span diag.Span, value *typed.Value) *typed.Binding {
	value.Binding = &typed.Binding{Span: span, Value: value, Variables: []*typed.Value{value}}
	return value.Binding
}

// add leaves clauses for defineValues to resolve into a binding.
func (b *block) add(binding *typed.Binding, clauses []*ast.Clause) *declaration {
	d := &declaration{block: b, binding: binding, clauses: clauses}
	b.declarations = append(b.declarations, d)
	return d
}

// declareValues enters the values of a block, and attaches their signatures.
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
		case *ast.Signature, *ast.FixityDecl: // below, once every value is there
		case *ast.Data, *ast.Alias, *ast.Class: // declareTypes
		case *ast.Instance, *ast.Test: // these declare no names
		case *ast.BadDecl: // declareFaulty
		default:
			panic(unknownForm(decl))
		}
	}
	for signature := range declarationsOf[*ast.Signature](decls) {
		scheme := r.signature(signature.Type)
		for _, name := range signature.Names {
			r.attachSignature(b, name, scheme, &signature.Type.Span)
		}
	}
	r.noteBlock(b, decls)
	r.checkFixitiesHaveDefinitions(b, decls)
}

func (r *resolver) declareValue(b *block, s *symbol) {
	entered := r.declare(b, s)
	if entered && b.top {
		r.Values = append(r.Values, s.value)
	}
}

// declarePattern enters the variables of `(low, high) = ...`, which share one binding.
func (r *resolver) declarePattern(b *block, decl *ast.PatternDecl) {
	captured := &captures{block: b}
	binding := &typed.Binding{Span: decl.Span, Pattern: r.pattern(decl.Pattern, captured)}
	owner := b.add(binding, []*ast.Clause{{Node: decl.Node, Body: decl.Body}})
	for _, s := range captured.symbols {
		s.owner = owner
		s.value.Binding = binding
		binding.Variables = append(binding.Variables, s.value)
		r.declareValue(b, s)
	}
}

func (r *resolver) attachSignature(b *block, name ast.Name, scheme types.Scheme, span *diag.Span) {
	// A pattern is matched once, so its variables are general only at the top level and without constraints.
	tooGeneralForPattern := len(scheme.Params) > 0 && (!b.top || len(scheme.Context) > 0)
	switch s := b.symbols[valueKey(name.Text)]; {
	case s == nil:
		d := r.signatureWithoutDefinition(name)
		if r.errors <= maxHints {
			d.Hint = words.DidYouMean(name.Text, b.symbols.names(false))
		}
		r.declare(b, faulty(valueKey(name.Text), name.Span))
	case s.isFaulty():
	case s.value.Signature != nil:
		r.duplicate(*s.value.Signature, *span, "`%s` has two signatures", name)
	case s.value.Binding.Pattern != nil && tooGeneralForPattern:
		d := r.report(diag.TypeMismatch, *span, "`%s` is declared by a pattern, so it cannot have so general a type", name)
		d.Hint = "Give it a type without variables, or a definition of its own."
	default:
		if s.value.Binding.Pattern != nil {
			r.refuseDelays(&scheme, *span, "a function that is declared by a pattern", "Give it a definition of its own.")
		}
		s.value.Scheme = scheme
		s.value.Signature = span
	}
}

func (r *resolver) signatureWithoutDefinition(name ast.Name) *diag.Diagnostic {
	return r.report(diag.UnknownName, name.Span, "`%s` has a signature, but no definition", name)
}

// defineValues resolves the bodies of some of a block's declarations, afresh.
func (r *resolver) defineValues(b *block, declarations []*declaration) {
	for _, d := range declarations {
		d.binding.Needs, d.needsNow = nil, nil
		b.current = d
		if b.top {
			r.topLevel(func() { r.defineValue(d) })
		} else {
			r.defineValue(d)
		}
	}
	b.current = nil
}

// defineValue resolves a body with the type variables of its signature in scope.
func (r *resolver) defineValue(d *declaration) {
	var params []*types.Param
	if value := d.binding.Value; value != nil {
		params = value.Scheme.Params
	}
	r.withTypeVariables(params, func() { r.defineClauses(d.binding, d.clauses, d.block.top) })
	if d.split { // a stand-in for the other clauses keeps them from being reported as missing
		d.binding.Clauses = append(d.binding.Clauses, invalidClause(d.binding.Span, len(d.clauses[0].Params)))
	}
}

// defineUnnamed resolves top-level clauses that are in no block, because no name leads to them:
// those of a test, or of a method in a class or an instance.
func (r *resolver) defineUnnamed(span diag.Span, value *typed.Value, clauses []*ast.Clause) *typed.Binding {
	binding := newBinding(span, value)
	r.topLevel(func() { r.defineClauses(binding, clauses, true) })
	return binding
}

func (r *resolver) defineClauses(b *typed.Binding, clauses []*ast.Clause, topLevel bool) {
	if topLevel && r.config.Defers && b.HasSignature() {
		r.deferClauses(b, clauses)
	} else {
		b.Clauses = r.clauses(clauses)
	}
}
