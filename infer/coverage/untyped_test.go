package coverage

import (
	"testing"

	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse"
	"scotch/parse/ast"
	"scotch/types"
)

// A translator builds just enough of a typed tree for the search, with no inference, so that
// generated matches need not be well-formed programs.
type translator struct {
	file         *diag.File
	constructors map[string]*types.Constructor
}

// untypedModule reads data declarations and functions. Every guard is taken as able to fail.
func untypedModule(t testing.TB, source string) *typed.Module {
	tree, problems := parse.File("test.scotch", []byte(source))
	if problems != nil {
		t.Fatal(diag.Human(problems, false))
	}
	tr := translator{tree.File, map[string]*types.Constructor{}}
	for _, data := range []*types.Con{types.Bool, types.List, types.Tuple(2)} {
		for _, c := range data.Constructors {
			tr.constructors[c.Name] = c
		}
	}
	group := &typed.Group{}
	for _, decl := range tree.Decls {
		switch decl := decl.(type) {
		case *ast.Data:
			tr.declare(decl)
		case *ast.Function:
			group.Bindings = append(group.Bindings, tr.function(decl))
		}
	}
	return &typed.Module{File: tree.File, Groups: []*typed.Group{group}}
}

func clausesOf(m *typed.Module) []*typed.Clause { return m.Groups[0].Bindings[0].Clauses }

func (tr translator) declare(decl *ast.Data) {
	data := &types.Con{Name: decl.Name.Text}
	for i, c := range decl.Constructors {
		constructor := &types.Constructor{Name: c.Name.Text, Data: data, Index: i, Properties: make([]types.Property, len(c.Properties))}
		tr.constructors[constructor.Name] = constructor
		data.Constructors = append(data.Constructors, constructor)
	}
}

func (tr translator) function(decl *ast.Function) *typed.Binding {
	binding := &typed.Binding{Value: &typed.Value{Name: decl.Name.Text}}
	for _, c := range decl.Clauses {
		var branch typed.Branch
		if c.Body.Branches[0].Guards != nil {
			branch.Guards = []typed.Statement{{Expr: &typed.Var{Value: &typed.Value{}}}}
		}
		binding.Clauses = append(binding.Clauses, &typed.Clause{Span: c.Span, Patterns: tr.patterns(c.Params), Branches: []typed.Branch{branch}})
	}
	return binding
}

func (tr translator) patterns(sources []ast.Pattern) (patterns []typed.Pattern) {
	for _, source := range sources {
		patterns = append(patterns, tr.pattern(source))
	}
	return patterns
}

func (tr translator) pattern(source ast.Pattern) typed.Pattern {
	node := typed.Node{Span: source.Extent()}
	destructure := func(name string, args ...typed.Pattern) typed.Pattern {
		return &typed.Destructure{Node: node, Constructor: tr.constructors[name], Args: args}
	}
	switch p := source.(type) {
	case *ast.Capture:
		return &typed.Capture{Node: node, Value: &typed.Value{}, Inner: tr.pattern(p.Inner)}
	case *ast.Literal:
		return &typed.Literal{Node: node, Value: p.Value}
	case *ast.ParenPattern:
		return tr.pattern(p.Inner)
	case *ast.ConPattern:
		return destructure(p.Name.Text, tr.patterns(p.Args)...)
	case *ast.TuplePattern:
		return destructure("(,)", tr.patterns(p.Elements)...)
	case *ast.ChainPattern:
		grouped, _ := parse.AssociatePattern(tr.file, p, nil)
		return tr.pattern(grouped)
	case *ast.Alternatives:
		return &typed.Alternatives{Node: node, Choices: tr.patterns(p.Choices)}
	case *ast.ListPattern:
		list := destructure("[]")
		for i := len(p.Elements) - 1; i >= 0; i-- {
			list = destructure(":", tr.pattern(p.Elements[i]), list)
		}
		return list
	}
	return &typed.Wildcard{Node: node}
}
