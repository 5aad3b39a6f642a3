package agreement

// The tests in stdlib/tests/laws.scotch hold each instance to the laws of its class. This file notices one that they leave out.
//
// The laws of a class are a function named after it, whose first constraint is on the instance's type:
//
//	monoidLaws :: (Monoid a, Eq a) => [a] -> Laws
//
// An instance is covered if some test leads to that function at its type.

import (
	"os"
	"slices"
	"strings"
	"testing"

	"scotch/driver"
	"scotch/infer/infertest"
	"scotch/infer/typed"
	"scotch/types"
)

// withoutLaws gives the reason for each class, and each type, whose instances need no test of laws.
var withoutLaws = map[string]string{
	"FromJson": conversion, "ToJson": conversion, "FromOptions": conversion, "FormatTime": conversion, "ParseTime": conversion,
	"FromField": conversion, "ToField": conversion, "FromRow": conversion, "ToRow": conversion,
	"HasDate": "it only selects a part", "HasTime": "it only selects a part",
	"Sized": "its methods are hidden, and those of Num and Bits are made of them",

	"scotch.internal.monad.Steps": hidden, "scotch.internal.scanner.Scanner": hidden, "scotch.internal.options.parser.Parser": hidden,
	"scotch.concurrent.Task": constantText, "scotch.concurrent.Channel": constantText,
	"scotch.internal.json.names.Names": "a value shows only in what an instance encodes, so a law cannot compare two",
}

const (
	conversion   = "it converts to or from text, which its module's tests hold to a reference"
	hidden       = "no program can name the type"
	constantText = "it only shows as a constant text, and would make all the tests threaded"
)

// A coverage is the set of classes and types at which the laws are tested.
type coverage map[covered]bool

type covered struct {
	class *types.Class
	head  types.Type
}

// follow adds what a binding of the tests' module leads to, when its type variables stand for args.
func (c coverage) follow(b *typed.Binding, args []types.Type, callers []*typed.Binding) {
	callers = append(callers, b)
	typed.Inspect(b, func(tree typed.Tree) bool {
		use, isVar := tree.(*typed.Var)
		if !isVar || use.Value.Module != "main" || use.Value.Binding == nil || slices.Contains(callers, use.Value.Binding) {
			return true
		}
		var given []types.Type
		for _, arg := range use.TypeArgs {
			given = append(given, types.Substitute(arg, b.Params, args))
		}
		if scheme := use.Value.Scheme; len(scheme.Context) > 0 && strings.EqualFold(use.Value.Name, scheme.Context[0].Class.Name+"Laws") {
			subject := scheme.Context[0]
			c[covered{subject.Class, types.Head(types.Substitute(subject.Type, scheme.Params, given))}] = true
		}
		c.follow(use.Value.Binding, given, callers)
		return true
	})
}

func TestLawsCoverEveryInstance(t *testing.T) {
	set := infertest.NewSet(t)
	for _, path := range driver.LibraryPaths() {
		set.Load(strings.ReplaceAll(strings.TrimSuffix(path, ".scotch"), "/", "."))
	}
	library := set.Modules
	source, err := os.ReadFile("../../stdlib/tests/laws.scotch")
	if err != nil {
		t.Fatal(err)
	}
	set.AddProgram(string(source) + "\nmain = println ()\n")
	tested := coverage{}
	for _, test := range set.Modules[len(library)].Tests {
		tested.follow(test.Binding, nil, nil)
	}

	excused := map[string]bool{}
	for _, module := range library {
		for _, instance := range module.Instances {
			switch class, head := instance.Class.Name, instance.Head.Module+"."+instance.Head.Name; {
			case tested[covered{instance.Class, instance.Head}]:
			case withoutLaws[class] != "":
				excused[class] = true
			case withoutLaws[head] != "":
				excused[head] = true
			default:
				t.Errorf("%s: tests/laws.scotch does not test the instance %s %s", module.Name, class, instance.Head.Name)
			}
		}
	}
	for name := range withoutLaws {
		if !excused[name] {
			t.Errorf("%s needs no row in withoutLaws", name)
		}
	}
}
