package resolve

// This file finds what a name means. From the inside out, it looks at the local variables, the
// module's own declarations, those of the modules that it continues, and then the imports and the
// predeclared names, among which hiding.go chooses.

import (
	"strings"

	"scotch/parse/ast"
)

// A scope holds the local variables around the expression that is being resolved.
type scope struct {
	locals map[string]*symbol // the innermost of each name
	bound  []*symbol          // the locals and those that they shadow, innermost last
	// delay counts the enclosing functions, `lazy`s, delayed arguments and later `do` statements, whose
	// code does not run when the code around it does.
	delay int
}

// bind adds a local to the innermost scope.
func (s *scope) bind(local *symbol) {
	local.shadowed = s.locals[local.name]
	s.locals[local.name] = local
	s.bound = append(s.bound, local)
}

// enter starts a scope, and returns the mark that ends it.
func (s *scope) enter() (mark int) { return len(s.bound) }

// leave ends the scopes that were entered since mark, and notes their unused variables.
func (r *resolver) leave(mark int) {
	for i := len(r.bound) - 1; i >= mark; i-- {
		local := r.bound[i]
		if local.shadowed == nil {
			delete(r.locals, local.name)
		} else {
			r.locals[local.name] = local.shadowed
		}
		mayGoUnused := local.isFaulty() || strings.HasPrefix(local.name, "_")
		if !local.used && !mayGoUnused {
			r.unused = append(r.unused, r.unusedVariable(local))
		}
	}
	r.bound = r.bound[:mark]
}

// find returns the meaning of a name, or nil, and has no effect. Of an ambiguous name's meanings
// it takes the first.
func (r *resolver) find(name ast.Name, isType bool) *symbol {
	k := key{name.Text, isType}
	if s := r.findDeclared(name.Qualifier, k); s != nil {
		return s
	}
	return r.choose(name.Qualifier, k).symbol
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

// meaning is lookup without the note for an editor.
func (r *resolver) meaning(name ast.Name, isType bool) *symbol {
	k := key{name.Text, isType}
	if s := r.findDeclared(name.Qualifier, k); s != nil {
		r.use(s)
		return s
	}
	if s := r.foldNamed(name.Qualifier, k); s != nil {
		return s
	}
	if s := r.lookupImported(name, k); s != nil {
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
// A recursive use is a dependency, but does not save the symbol from being unused.
func (r *resolver) use(s *symbol) {
	isRecursive := false
	if s.owner != nil {
		b := s.owner.block
		if b.top {
			b = r.top // a fork has its own
		}
		b.need(s.owner, r.delay)
		isRecursive = b.current == s.owner
	}
	isLocal := s.value != nil && s.value.Module == ""
	if isLocal && !isRecursive {
		s.used = true
	}
}
