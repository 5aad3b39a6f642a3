package typed

import (
	"fmt"
	"maps"
	"slices"
)

// A Tree is anything that Inspect visits: an Expr, a Pattern, or a pointer to a Module, Class,
// Instance, Test, Group, Binding, Clause, Branch or Statement.
type Tree interface{ isTree() }

func (*Node) isTree()      {} // and so every Expr and Pattern
func (*Module) isTree()    {}
func (*Class) isTree()     {}
func (*Instance) isTree()  {}
func (*Test) isTree()      {}
func (*Group) isTree()     {}
func (*Binding) isTree()   {}
func (*Clause) isTree()    {}
func (*Branch) isTree()    {}
func (*Statement) isTree() {}

// Inspect calls visit for root and, if that returns true, inspects each of root's children in the
// order of its fields. This collects the variables of a pattern:
//
//	typed.Inspect(pattern, func(t typed.Tree) bool {
//		if capture, ok := t.(*typed.Capture); ok {
//			variables = append(variables, capture.Value)
//		}
//		return true
//	})
//
// Visit is never given nil. References to other parts of the tree, such as Value.Binding and
// Binding.Needs, are not followed. Inspect does not recurse, so a tree may nest to any depth.
func Inspect(root Tree, visit func(Tree) bool) {
	const usualDepth = 32 // so that a small walk allocates nothing
	pending := append(make([]Tree, 0, usualDepth), root)
	for len(pending) > 0 {
		top := len(pending) - 1
		tree := pending[top]
		pending = pending[:top]
		if tree != nil && visit(tree) {
			pending = appendChildren(pending, tree)
			slices.Reverse(pending[top:])
		}
	}
}

// Declarations lists the bindings that are not local: those of classes, instances, top-level groups and tests.
func (m *Module) Declarations() (bindings []*Binding) {
	Inspect(m, func(t Tree) bool {
		b, isBinding := t.(*Binding)
		if isBinding {
			bindings = append(bindings, b)
		}
		return !isBinding
	})
	return bindings
}

// UnknownForm is what a switch that must treat every form of a Tree panics with in its default.
func UnknownForm(tree Tree) string { return fmt.Sprintf("unknown form of the typed tree: %T", tree) }

// appendChildren adds the children of tree to list, with nil for an optional one that is absent.
func appendChildren(list []Tree, tree Tree) []Tree {
	switch t := tree.(type) {
	// Leaves.
	case *Var, *Con, *Literal, *Wildcard, *Invalid:
		return list

	// Expressions.
	case *Interpolation:
		return appendAll(list, t.Parts)
	case *Apply:
		return appendAll(append(list, t.Fun), t.Args)
	case *Section:
		return append(list, t.Operator, t.Right)
	case *Lambda:
		return append(list, t.Clause)
	case *Let:
		return append(appendAll(list, t.Groups), t.Body)
	case *If:
		return append(list, t.Cond, t.Then, t.Else)
	case *Case:
		return appendAll(append(list, t.Scrutinee), t.Clauses)
	case *Do:
		return appendStatements(list, t.Statements)
	case *Tuple:
		return appendAll(list, t.Elements)
	case *List:
		return appendAll(list, t.Elements)
	case *Range:
		return append(list, t.From, t.Then, t.To)
	case *Comprehension:
		return appendStatements(append(list, t.Element), t.Statements)
	case *Construct:
		return appendFields(list, t.Fields)
	case *Update:
		return appendFields(append(list, t.Record), t.Fields)
	case *Select:
		return append(list, t.Record)
	case *Lazy:
		return append(list, t.Body)

	// Patterns.
	case *Capture:
		return append(list, t.Inner)
	case *Destructure:
		return appendAll(list, t.Args)
	case *Alternatives:
		return appendAll(list, t.Choices)

	// Declarations and their parts.
	case *Module:
		list = appendAll(list, t.Classes)
		list = appendAll(list, t.Instances)
		list = appendAll(list, t.Groups)
		return appendAll(list, t.Tests)
	case *Class:
		return appendMethods(list, t.Defaults)
	case *Instance:
		return appendMethods(list, t.Methods)
	case *Test:
		return append(list, t.Binding)
	case *Group:
		return appendAll(list, t.Bindings)
	case *Binding:
		return appendAll(append(list, t.Pattern), t.Clauses)
	case *Clause:
		list = appendAll(list, t.Patterns)
		for i := range t.Branches {
			list = append(list, &t.Branches[i])
		}
		return appendAll(list, t.Where)
	case *Branch:
		return append(appendStatements(list, t.Guards), t.Body)
	case *Statement:
		return appendAll(append(list, t.Pattern, t.Expr), t.Groups)

	default:
		panic(UnknownForm(tree))
	}
}

func appendAll[T Tree](list []Tree, children []T) []Tree {
	for _, child := range children {
		list = append(list, child)
	}
	return list
}

func appendStatements(list []Tree, statements []Statement) []Tree {
	for i := range statements {
		list = append(list, &statements[i])
	}
	return list
}

func appendFields(list []Tree, fields []Field) []Tree {
	for _, field := range fields {
		list = append(list, field.Value)
	}
	return list
}

// appendMethods keeps to source order, so that a walk is repeatable.
func appendMethods(list []Tree, methods map[*Value]*Binding) []Tree {
	return appendAll(list, inSourceOrder(slices.Collect(maps.Values(methods))))
}
