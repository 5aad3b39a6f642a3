package resolve

import (
	"fmt"
	"strings"

	"scotch/internal/diag"
	"scotch/parse/ast"
)

// A scope holds the local variables around the expression that is being resolved.
type scope struct {
	locals map[string]*symbol
	bound  []*symbol // the locals and those that they shadow, innermost last
	// delay counts the enclosing functions, `lazy`s and later `do` statements, whose code does not
	// run when the code around it does.
	delay int
}

func (s *scope) bind(local *symbol) {
	local.shadowed = s.locals[local.name]
	s.locals[local.name] = local
	s.bound = append(s.bound, local)
}

// enter starts a scope, and returns the mark that ends it.
func (s *scope) enter() int { return len(s.bound) }

// leave ends the scopes that were entered since mark, and notes their unused variables.
func (r *resolver) leave(mark int) {
	for i := len(r.bound) - 1; i >= mark; i-- {
		local := r.bound[i]
		if local.shadowed == nil {
			delete(r.locals, local.name)
		} else {
			r.locals[local.name] = local.shadowed
		}
		if !local.used && local.value != nil && !strings.HasPrefix(local.name, "_") {
			r.unused = append(r.unused, r.unusedVariable(local))
		}
	}
	r.bound = r.bound[:mark]
}

func (r *resolver) unusedVariable(local *symbol) diag.Diagnostic {
	d := diag.Diagnostic{
		Code: diag.UnusedVariable, File: r.file, Span: local.span,
		Message: fmt.Sprintf("`%s` is never used", local.name),
		Hint:    fmt.Sprintf("If that is intended, write `_` or `_%s`.", local.name),
	}
	if ast.IsOperator(local.name) || local.owner != nil && local.owner.binding.Pattern == nil {
		d.Hint = "Its definition can be removed."
	}
	return d
}

// topLevel resolves one top-level declaration. An error in it may well be a misspelt use of a
// variable, so its unused variables are reported only if it has none.
func (r *resolver) topLevel(resolve func()) {
	errors := r.errors
	resolve()
	if r.errors == errors && !r.broken {
		r.add(r.unused...)
	}
	r.unused = r.unused[:0]
}

// find returns the meaning of a name, or nil, and has no effect. Of two meanings it takes the first.
func (r *resolver) find(name ast.Name, isType bool) *symbol {
	k := key{name.Text, isType}
	if s := r.findDeclared(name.Qualifier, k); s != nil {
		return s
	}
	for _, imported := range r.imports {
		if s := imported.provides(name.Qualifier, k); s != nil {
			return s
		}
	}
	if name.Qualifier == "" {
		return predeclared[k]
	}
	return nil
}

// findDeclared looks among the locals and the module's own declarations.
func (r *resolver) findDeclared(qualifier string, k key) *symbol {
	if qualifier != "" {
		return nil
	}
	if local := r.locals[k.name]; local != nil && !k.isType {
		return local
	}
	if s := r.Interface.declared[k]; s != nil {
		return s
	}
	return r.inherited[k]
}

// lookup returns the meaning of a name and records its use. If there is not exactly one, it
// reports that and returns a faulty symbol.
func (r *resolver) lookup(name ast.Name, isType bool) *symbol {
	s := r.meaning(name, isType)
	r.noteUse(name, s)
	return s
}

func (r *resolver) meaning(name ast.Name, isType bool) *symbol {
	k := key{name.Text, isType}
	if s := r.findDeclared(name.Qualifier, k); s != nil {
		r.use(s)
		return s
	}
	if s := r.lookupImported(name, k); s != nil {
		return s
	}
	if s := predeclared[k]; s != nil && name.Qualifier == "" {
		return s
	}
	if r.mayBeLost(name.Qualifier) {
		r.errors++
	} else {
		r.unknownName(name, isType)
	}
	return faulty(k, name.Span)
}

// use records that the declarations being resolved need one of the module's own symbols.
func (r *resolver) use(s *symbol) {
	if s.owner == nil || s.owner.block.current != s.owner {
		s.used = true
	}
	if s.owner != nil {
		s.owner.block.need(s.owner, r.delay)
	}
}

func (r *resolver) fixity(op ast.Name) ast.Fixity {
	if s := r.find(op, false); s != nil {
		return s.fixity
	}
	return ast.Fixity{}
}
