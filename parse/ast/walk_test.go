package ast

import (
	"fmt"
	goast "go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"scotch/testsuite/snapshot"
)

// samples has a value of each type of node, since reflection cannot find a type by its name.
// TestEveryNodeTypeHasASample keeps the list complete.
var samples = []any{
	Module{}, Name{}, Import{}, ItemList{}, Item{}, Comment{}, Allow{},

	Function{}, PatternDecl{}, Signature{}, FixityDecl{}, Data{}, Alias{}, Class{}, Instance{}, Foreign{}, Test{}, BadDecl{},
	Clause{}, Body{}, Branch{}, Constructor{}, Property{},

	Var{}, Con{}, Literal{}, Interpolation{}, Apply{}, Chain{}, Binary{}, Prefix{}, Section{}, Paren{}, Annotated{},
	Lambda{}, Let{}, If{}, Case{}, Do{}, Tuple{}, List{}, Range{}, Comprehension{}, Bag{}, Select{}, Selector{}, Lazy{},
	LambdaCase{}, TupleSection{}, BadExpr{}, Link{}, Arm{}, Field{}, Statement{},

	Wildcard{}, Capture{}, ConPattern{}, ChainPattern{}, BagPattern{}, TuplePattern{}, ListPattern{}, Alternatives{},
	ParenPattern{}, BadPattern{}, FieldPattern{},

	TypeVar{}, TypeCon{}, TypeApply{}, FuncType{}, LazyType{}, ListType{}, TupleType{}, ParenType{}, BadType{},
	QualifiedType{}, Constraint{},
}

// attributes are the exported structs that describe a node, and are no nodes themselves.
var attributes = []string{"Node", "DeclHeader", "Fixity"}

func hasSample(name string) bool {
	return slices.ContainsFunc(samples, func(sample any) bool { return reflect.TypeOf(sample).Name() == name })
}

func TestEveryNodeTypeHasASample(t *testing.T) {
	declared := declaredStructs(t)
	for _, name := range declared {
		if !hasSample(name) && !slices.Contains(attributes, name) {
			t.Errorf("%s is new: give it a case in walk.go, and add it to samples", name)
		}
	}
	if len(declared) < len(samples) {
		t.Errorf("found only %d structs in the source", len(declared))
	}
}

// declaredStructs reads the names of the package's exported structs from its source.
func declaredStructs(t *testing.T) (names []string) {
	paths, _ := filepath.Glob("*.go")
	for _, path := range paths {
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		if err != nil {
			t.Fatal(err)
		}
		for node := range goast.Preorder(file) {
			spec, ok := node.(*goast.TypeSpec)
			if !ok || !spec.Name.IsExported() {
				continue
			}
			if _, isStruct := spec.Type.(*goast.StructType); isStruct {
				names = append(names, spec.Name.Name)
			}
		}
	}
	return names
}

func TestWalkVisitsEveryChildInOrder(t *testing.T) {
	for _, sample := range samples {
		t.Run(reflect.TypeOf(sample).Name(), func(t *testing.T) {
			parent := reflect.New(reflect.TypeOf(sample))
			var want []string
			for _, field := range parent.Elem().Fields() {
				for _, child := range plant(t, field) {
					want = append(want, identify(child))
				}
			}
			var visited []string
			Walk(parent.Interface(), func(node any) bool {
				visited = append(visited, identify(node))
				return len(visited) == 1
			})
			snapshot.Equal(t, "the children", visited[1:], want)
		})
	}
}

func identify(node any) string { return fmt.Sprintf("%T at %p", node, node) }

// plant fills a field with new nodes if its type can hold any, and returns them.
func plant(t *testing.T, field reflect.Value) (children []any) {
	leaves := map[reflect.Type]any{
		reflect.TypeFor[Expr](): &BadExpr{}, reflect.TypeFor[Pattern](): &Wildcard{},
		reflect.TypeFor[Type](): &BadType{}, reflect.TypeFor[Decl](): &BadDecl{},
	}
	isNode := func(typ reflect.Type) bool {
		return typ.PkgPath() == reflect.TypeFor[Module]().PkgPath() && hasSample(typ.Name())
	}
	switch typ := field.Type(); {
	case leaves[typ] != nil:
		field.Set(reflect.ValueOf(leaves[typ]))
		return []any{leaves[typ]}
	case isNode(typ):
		return []any{field.Addr().Interface()}
	case typ.Kind() == reflect.Pointer && isNode(typ.Elem()):
		field.Set(reflect.New(typ.Elem()))
		return []any{field.Interface()}
	case typ.Kind() == reflect.Slice:
		field.Set(reflect.MakeSlice(typ, 2, 2))
		return append(plant(t, field.Index(0)), plant(t, field.Index(1))...)
	case typ.Kind() == reflect.Map, typ.Kind() == reflect.Array, typ.Kind() == reflect.Interface && typ.NumMethod() > 0:
		t.Fatalf("teach this test to plant nodes in a %s", typ)
	}
	return nil
}

func TestWalkSkipsAbsentChildren(t *testing.T) {
	tree := &Module{
		Imports: []*Import{{}},
		Decls:   []Decl{&PatternDecl{Body: Body{Branches: []Branch{{Expr: &Chain{Links: []Link{{Operand: &Range{}}}}}}}}},
	}
	var visited []string
	Walk(tree, func(node any) bool {
		visited = append(visited, reflect.TypeOf(node).Elem().Name())
		return true
	})
	snapshot.Equal(t, "the nodes", visited, strings.Fields("Module Import Name PatternDecl Body Branch Chain Link Range"))
}

type forgottenExpr struct{ BadExpr }

func TestAnUnknownFormIsAFault(t *testing.T) {
	defer func() {
		snapshot.Equal(t, "the panic", fmt.Sprint(recover()), "ast.Walk has no case for *ast.forgottenExpr")
	}()
	Walk(&Paren{Inner: &forgottenExpr{}}, func(any) bool { return true })
}
