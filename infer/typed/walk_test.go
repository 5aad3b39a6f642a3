package typed

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"reflect"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"scotch/testsuite/snapshot"
)

// forms has one value of each form. TestEveryFormIsListed holds it to the source.
var forms = []Tree{
	&Var{}, &Con{}, &Literal{}, &Interpolation{}, &Apply{}, &Section{}, &Lambda{}, &Let{}, &If{}, &Case{}, &Do{},
	&Tuple{}, &List{}, &Range{}, &Comprehension{}, &Construct{}, &Update{}, &Select{}, &Lazy{}, &Invalid{},
	&Wildcard{}, &Capture{}, &Destructure{}, &Alternatives{},
	&Module{}, &Class{}, &Instance{}, &Test{}, &Group{}, &Binding{}, &Clause{}, &Branch{}, &Statement{},
}

// references are the fields that hold trees which are not children, but live elsewhere in the module.
var references = []string{"Binding.Needs", "Binding.Parent", "Binding.Uses", "Test.Comparisons"}

// declaredForms reads from the package's source the types that have the marker method of a Tree.
func declaredForms(t *testing.T) []string {
	paths, err := filepath.Glob("*.go")
	if err != nil {
		t.Fatal(err)
	}
	var names []string
	for _, path := range paths {
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		if err != nil {
			t.Fatal(err)
		}
		for _, decl := range file.Decls {
			method, ok := decl.(*ast.FuncDecl)
			if ok && slices.Contains([]string{"isTree", "isExpr", "isPattern"}, method.Name.Name) {
				receiver := method.Recv.List[0].Type.(*ast.StarExpr).X.(*ast.Ident)
				names = append(names, receiver.Name)
			}
		}
	}
	slices.Sort(names)
	return slices.DeleteFunc(slices.Compact(names), func(name string) bool { return name == "Node" })
}

func formName(form Tree) string { return reflect.TypeOf(form).Elem().Name() }

func TestEveryFormIsListed(t *testing.T) {
	for _, name := range declaredForms(t) {
		if !slices.ContainsFunc(forms, func(form Tree) bool { return formName(form) == name }) {
			t.Errorf("add &%s{} to forms in this file, and a case for it to appendChildren", name)
		}
	}
}

// A planter puts a new tree in every place of a form that can hold one.
type planter struct {
	places map[Tree]string // where each tree was put, such as "Apply.Args[1]"
	order  []string
}

func (p *planter) plant(tree Tree, place string) {
	p.places[tree] = place
	p.order = append(p.order, place)
}

func (p *planter) fillFields(v reflect.Value, place string) {
	for i := range v.NumField() {
		field := v.Type().Field(i)
		fieldPlace := place + "." + field.Name
		if field.Type != reflect.TypeFor[Node]() && !slices.Contains(references, fieldPlace) {
			p.fill(v.Field(i), fieldPlace)
		}
	}
}

func (p *planter) fill(v reflect.Value, place string) {
	tree := reflect.TypeFor[Tree]()
	switch t := v.Type(); {
	case t.Kind() == reflect.Interface && t.Implements(tree):
		child := &Invalid{}
		v.Set(reflect.ValueOf(child))
		p.plant(child, place)
	case t.Implements(tree):
		v.Set(reflect.New(t.Elem()))
		p.plant(v.Interface().(Tree), place)
	case reflect.PointerTo(t).Implements(tree):
		p.plant(v.Addr().Interface().(Tree), place)
	case t.Kind() == reflect.Slice:
		v.Set(reflect.MakeSlice(t, 2, 2))
		p.fill(v.Index(0), place+"[0]")
		p.fill(v.Index(1), place+"[1]")
	case t.Kind() == reflect.Map:
		element := reflect.New(t.Elem()).Elem()
		p.fill(element, place+"[key]")
		v.Set(reflect.MakeMap(t))
		v.SetMapIndex(reflect.Zero(t.Key()), element)
	case t.Kind() == reflect.Struct:
		p.fillFields(v, place)
	}
}

func TestInspectVisitsEveryChildInOrder(t *testing.T) {
	for _, form := range forms {
		t.Run(formName(form), func(t *testing.T) {
			value := reflect.New(reflect.TypeOf(form).Elem())
			p := &planter{places: map[Tree]string{}}
			p.fillFields(value.Elem(), formName(form))

			root := value.Interface().(Tree)
			var visited []string
			Inspect(root, func(tree Tree) bool {
				if tree != root {
					visited = append(visited, p.places[tree])
				}
				return tree == root
			})
			snapshot.Equal(t, "the list of children", visited, p.order)
		})
	}
}

func TestInspectGoesDepthFirstAndSkipsNil(t *testing.T) {
	root := &If{Cond: &Range{From: &Var{}}, Then: &Lazy{Body: &Literal{}}, Else: &Con{}}
	var visited []string
	Inspect(root, func(tree Tree) bool {
		visited = append(visited, formName(tree))
		_, isLazy := tree.(*Lazy)
		return !isLazy
	})
	snapshot.Equal(t, "the walk", visited, []string{"If", "Range", "Var", "Lazy", "Con"})
}

func TestInspectPanicsOnAnUnknownForm(t *testing.T) {
	type forgotten struct{ Invalid }
	defer func() {
		if message := fmt.Sprint(recover()); !strings.Contains(message, "forgotten") {
			t.Errorf("the panic was %q", message)
		}
	}()
	Inspect(&Lazy{Body: &forgotten{}}, func(Tree) bool { return true })
}

func TestInspectNeedsNoDeepStack(t *testing.T) {
	const depth, smallStack = 200_000, 1 << 20
	usualStack := debug.SetMaxStack(smallStack)
	defer debug.SetMaxStack(usualStack)

	var e Expr = &Var{}
	for range depth {
		e = &Lazy{Body: e}
	}
	visited := 0
	Inspect(e, func(Tree) bool {
		visited++
		return true
	})
	snapshot.Equal(t, "the number of visits", visited, depth+1)
}
