package release

// This file judges a library against the frozen Exports of a release. Where a program only uses a
// thing, the checker judges, so that a more general type passes:
//
//	old :: DataSet.Set a -> Int
//	old = (DataSet.size)
//
// Where a program also matches or defines it, as with a constructor or a method, it must be the same.

import (
	"fmt"
	"slices"
	"strings"
)

// Breaks lists the frozen exports that have vanished from the library, or changed in a way that a
// program could notice.
func (l *Library) Breaks(frozen []Export) (breaks []string) {
	d := newDescriber(l, modulesOf(frozen))
	offered := l.exportsOfEach(d.imports)
	for _, old := range slices.Backward(frozen) {
		if def := offered[old.Module][old.key()]; def != nil {
			d.origins[identityOf(def)] = old.Origin
		}
	}
	uses := d.newProbe()
	for _, old := range frozen {
		if old.Sort == Instance {
			uses.addInstance(old)
			continue
		}
		def := offered[old.Module][old.key()]
		if def == nil {
			breaks = append(breaks, old.String()+": it is gone")
			continue
		}
		for _, change := range changes(old, d.describe(old.Module, def, offered[old.Module])) {
			breaks = append(breaks, old.String()+": "+change)
		}
		if old.Sort == Value {
			uses.addValue(old)
		}
	}
	_, refuted := l.check(uses)
	return append(breaks, sortedMessages(refuted)...)
}

func (l *Library) exportsOfEach(modules []string) map[string]scope {
	offered := map[string]scope{}
	for _, module := range modules {
		offered[module] = l.exports(module)
	}
	return offered
}

// changes lists the differences between two descriptions of an export that break a program.
func changes(old, current Export) (found []string) {
	same := func(what, was, is string) {
		if was != is {
			found = append(found, fmt.Sprintf("its %s changed from %q to %q", what, was, is))
		}
	}
	same("fixity", old.Fixity, current.Fixity)
	if old.Sort == Value { // it may become a method, and a probe judges its type
		return found
	}
	same("sort", string(old.Sort), string(current.Sort))
	same("type", old.Type, current.Type)
	same("kind", old.Kind, current.Kind)
	same("class", old.Class, current.Class)
	if isAbstract := old.Sort == Data && old.Members == nil; !isAbstract {
		same(membersOf[old.Sort], strings.Join(old.Members, " "), strings.Join(current.Members, " "))
	}
	for _, member := range current.Required {
		if !slices.Contains(old.Required, member) {
			found = append(found, member+" needs a default")
		}
	}
	return found
}

// membersOf says what Export.Members holds for each sort that has any.
var membersOf = map[Sort]string{Data: "constructors", Constructor: "properties", Class: "superclasses"}

// addValue claims that a value can be used at its frozen type.
func (p *probe) addValue(e Export) {
	value := qualified(e.Module, e.Name)
	if e.Name == "." { // which cannot follow a qualifier. Ambiguities shows that it is still the prelude's.
		value = e.Origin
	}
	old := p.fresh("old")
	p.add(e.String(), old+" :: "+e.Type, old+" = ("+value+")")
}

// addInstance claims that an instance holds in its frozen context. For `Functor (Either a)` it adds
//
//	demand :: Functor t => t x1 -> ()
//	demand _ = ()
//	old :: (Either a) x1 -> ()
//	old = demand
func (p *probe) addInstance(e Export) {
	demand, old := p.fresh("demand"), p.fresh("old")
	arguments := strings.Join(variables("x", arity(e.Kind)), " ")
	p.add(e.String(),
		fmt.Sprintf("%s :: %s t => t %s -> ()", demand, e.Name, arguments),
		demand+" _ = ()",
		fmt.Sprintf("%s :: %s%s %s -> ()", old, e.Context, e.Type, arguments),
		old+" = "+demand)
}

// arity counts the arguments that a type of a written kind needs: its arrows outside brackets.
func arity(kind string) (arrows int) {
	depth := 0
	for _, c := range kind {
		switch {
		case c == '(':
			depth++
		case c == ')':
			depth--
		case c == '>' && depth == 0:
			arrows++
		}
	}
	return arrows
}
