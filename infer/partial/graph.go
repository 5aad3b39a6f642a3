package partial

// The call graph, by syntax alone. A method leads to every definition of it.

import (
	"slices"

	"scotch/infer/coverage"
	"scotch/infer/flow"
	"scotch/infer/typed"
	"scotch/internal/diag"
	components "scotch/internal/graph"
	"scotch/types/known"
)

type graph struct {
	index   *typed.Index
	nodes   map[*typed.Binding]*node
	methods map[*typed.Value]*node
}

// A node is a binding, which may be local, or else a method.
type node struct {
	binding   *typed.Binding
	file      *diag.File
	parent    *node // the binding that a local one is in
	edges     []*node
	isVouched bool // it is in a library module whose missing cases do not count
	hasGap    bool // it has a missing case of its own, in some context
	component *component
}

// A component is a set of nodes that all lead to each other.
type component struct {
	nodes     []*node
	hasMethod bool // and so which of them a use leads to depends on the caller
	isSuspect bool // it leads to a gap
	// isInductive is nil until it is asked for; see checker.isInductive.
	isInductive *bool
}

func newGraph(modules []Module) *graph {
	g := &graph{index: typed.NewIndex(), nodes: map[*typed.Binding]*node{}, methods: map[*typed.Value]*node{}}
	var roots []*node
	for _, m := range modules {
		g.index.Add(m.Module)
		for _, b := range m.Declarations() {
			roots = append(roots, g.add(m, b))
		}
		for _, class := range m.Classes {
			g.addMethods(class.Defaults)
		}
		for _, instance := range m.Instances {
			g.addMethods(instance.Methods)
		}
	}
	for _, found := range components.Components(roots, func(n *node) []*node { return n.edges }) {
		c := &component{nodes: found.Nodes}
		for _, n := range c.nodes {
			n.component = c
			c.hasMethod = c.hasMethod || n.binding == nil
		}
		c.isSuspect = slices.ContainsFunc(c.nodes, func(n *node) bool {
			return n.hasGap || slices.ContainsFunc(n.edges, func(next *node) bool { return next.component.isSuspect })
		})
	}
	return g
}

func nodeIn[K comparable](nodes map[K]*node, key K) *node {
	if nodes[key] == nil {
		nodes[key] = &node{}
	}
	return nodes[key]
}

func (g *graph) addMethods(definitions map[*typed.Value]*typed.Binding) {
	for method, b := range definitions {
		n := nodeIn(g.methods, method)
		n.edges = append(n.edges, nodeIn(g.nodes, b))
	}
}

// add fills in the nodes of a declaration and of the bindings inside it.
func (g *graph) add(m Module, declaration *typed.Binding) *node {
	root := nodeIn(g.nodes, declaration)
	root.binding = declaration
	for worklist := []*node{root}; len(worklist) > 0; worklist = worklist[1:] {
		n := worklist[0]
		n.file, n.isVouched = m.File, m.Library && !known.HasPartialFunctions(m.Name)
		covers := func(trusted diag.Span) bool {
			return holds(trusted, n.binding.Span)
		}
		if slices.ContainsFunc(m.Trusted, covers) {
			continue
		}
		typed.Inspect(n.binding, func(t typed.Tree) bool {
			if b, isBinding := t.(*typed.Binding); isBinding && b != n.binding {
				local := nodeIn(g.nodes, b)
				local.binding, local.parent = b, n
				n.edges, worklist = append(n.edges, local), append(worklist, local)
				return false
			}
			g.note(n, t)
			return true
		})
	}
	return root
}

// note adds to a node what one part of its binding does.
func (g *graph) note(n *node, tree typed.Tree) {
	v, isVar := tree.(*typed.Var)
	switch {
	case !isVar:
		n.hasGap = n.hasGap || !n.isVouched && isGap(tree)
	case n.vouchesFor(v):
	case v.Value.Class != nil:
		n.edges = append(n.edges, nodeIn(g.methods, v.Value))
	case v.Value.Binding != nil:
		n.edges = append(n.edges, nodeIn(g.nodes, v.Value.Binding))
	}
}

// vouchesFor reports whether a use in n is the library's own of a function like `head`, where it cannot fail.
func (n *node) vouchesFor(v *typed.Var) bool {
	return n.isVouched && v.Value.Class == nil && known.HasPartialFunctions(v.Value.Module)
}

// isGap reports whether a tree is a match or an access with a missing case.
func isGap(tree typed.Tree) bool {
	lacksCase := func(clauses []*typed.Clause) bool { return !coverage.IsComplete(clauses) || len(refusals(clauses)) > 0 }
	switch t := tree.(type) {
	case *typed.Binding:
		return lacksCase(t.Clauses) || canFail(t.Pattern)
	case *typed.Lambda:
		return lacksCase([]*typed.Clause{t.Clause})
	case *typed.Case:
		return lacksCase(t.Clauses)
	case *typed.Do:
		return slices.ContainsFunc(t.Statements, func(s typed.Statement) bool { return canFail(s.Pattern) })
	case *typed.Select:
		return flow.IsPartial(t.Data, t.Name)
	case *typed.Update:
		return slices.ContainsFunc(t.Fields, func(f typed.Field) bool { return flow.IsPartial(flow.UpdatedType(t), f.Name) })
	default:
		return false
	}
}
