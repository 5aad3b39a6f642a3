package desugar

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"scotch/core"
	"scotch/infer/infertest"
	"scotch/infer/typed"
	"scotch/testsuite/snapshot"
	"scotch/types"
	"scotch/types/known"
)

// What programs do is tested in testsuite/run. The tests here are of the agreements with the library and the checker.

// faultOf returns what Program panics with.
func faultOf(modules []*typed.Module, main *typed.Value) (fault string) {
	defer func() {
		if cause := recover(); cause != nil {
			fault = fmt.Sprint(cause)
		}
	}()
	Program(modules, main)
	return ""
}

func TestFaultsNameTheirCause(t *testing.T) {
	for _, test := range []struct{ name, module, source, want string }{
		{"unknown primitive", "scotch.extra", `foreign "%string.reversed" reversed :: String -> String`,
			"scotch.extra.reversed is `foreign \"%string.reversed\"`, but the table of primitives has no such row"},
		{"syntax outside its row", "scotch.extra", `foreign "%and" both :: Bool -> Bool -> Bool`,
			"scotch.extra.both is `foreign \"%and\"`, but the table of primitives has no such row"},
		{"wrong shape", known.CFloat.Module.String(), "data CFloat = CFloat Int",
			"the compiler assumes that scotch.foreign.CFloat is `data CFloat = CFloat Double`, " +
				"but the library has `data CFloat = CFloat Int`"},
	} {
		t.Run(test.name, func(t *testing.T) {
			set := infertest.NewSet(t)
			set.AddLibrary(test.module, test.source)
			main := set.AddProgram("main = println 1")
			snapshot.Equal(t, "the fault", faultOf(set.Modules, main), test.want)
		})
	}
}

func TestAnUnknownFormIsAFault(t *testing.T) {
	set := infertest.NewSet(t)
	main := set.AddProgram("main = println 1")
	branch := &main.Binding.Clauses[0].Branches[0]
	invalid := &typed.Invalid{Node: *branch.Body.Info()}
	branch.Body = invalid
	snapshot.Equal(t, "the fault", faultOf(set.Modules, main), typed.UnknownForm(invalid))
}

func TestNamesakesInTheLibraryAreNotCalled(t *testing.T) {
	const namesakes = "delay x = x\nrunMain x = x\nsteps x = x\nmixHash x = x\nclass Shown a where\n  display :: a -> a\n"
	set := infertest.NewSet(t)
	set.AddLibrary("scotch.first", namesakes)
	main := set.AddProgram(`main = println "${force (lazy (hash (Just 1)))}"`)
	set.AddLibrary("scotch.last", namesakes)

	program := Program(set.Modules, main)
	if err := program.Verify(); err != nil {
		t.Fatal(err)
	}
	var withRoles []string
	for _, f := range program.Funcs {
		if f.Role != core.Ordinary {
			withRoles = append(withRoles, f.Name)
		}
	}
	slices.Sort(withRoles)
	snapshot.Equal(t, "the functions with roles", withRoles, []string{known.Steps.String(), known.HandOver.String(), known.Delay.String(), known.Share.String()})
}

// A method added to one of these classes needs a default or a derivation, or automatic instances would lack it.
func TestDerivationsCompleteTheAutomaticClasses(t *testing.T) {
	set := infertest.NewSet(t)
	set.Load(known.Prelude.String())
	index := typed.NewIndex()
	all := slices.Concat(derivations, bounds(types.Bool), enumDerivations(types.Bool, nil, false))
	for _, module := range set.Modules {
		for _, class := range module.Classes {
			isAutomatic := index.IsAutomatic(class.Class, types.Bool)
			for _, method := range class.Methods {
				isDerived := slices.ContainsFunc(all, func(d derivation) bool { return method.Is(d.method) })
				if isDerived && !isAutomatic {
					t.Errorf("`%s` is derived, but the checker does not know that", method.Name)
				}
				if isAutomatic && !isDerived && class.Defaults[method] == nil {
					t.Errorf("an automatic instance of %s lacks `%s`", class.Class.Name, method.Name)
				}
			}
		}
	}
}

// Each branch needs the end of a chain of values, so computing them all in each would be quadratic.
func TestAWhereStaysLinear(t *testing.T) {
	const length = 200
	var source strings.Builder
	source.WriteString("f :: Int -> Int\nf x = case x of\n")
	for i := range length {
		fmt.Fprintf(&source, "    %d -> v%d + %[1]d\n", i, length)
	}
	source.WriteString("    _ -> 0\n  where\n    v0 = x\n")
	for i := range length {
		fmt.Fprintf(&source, "    v%d = v%d + x\n", i+1, i)
	}
	source.WriteString("main = println 1\n")
	set := infertest.NewSet(t)
	main := set.AddProgram(source.String())

	size := 0
	for _, f := range Program(set.Modules, main).Funcs {
		if f.Name == "main.f" {
			for _, part := range append(f.Locals(), f) {
				size += part.Body.Size()
			}
		}
	}
	const stepsPerLine = 15
	if size == 0 || size > stepsPerLine*2*length {
		t.Errorf("%d lines became %d steps", 2*length, size)
	}
}

// A pure decision tree for these clauses would have a branch for every subset of them.
func TestAMatchStaysLinear(t *testing.T) {
	const clauses = 40
	var source strings.Builder
	for i := range clauses {
		patterns := slices.Repeat([]string{"_"}, 2*clauses)
		patterns[2*i], patterns[2*i+1] = "True", "True"
		fmt.Fprintf(&source, "f %s = %d\n", strings.Join(patterns, " "), i)
	}
	source.WriteString("main = println 1\n")
	set := infertest.NewSet(t)
	main := set.AddProgram(source.String())

	blocks := 0
	for _, f := range Program(set.Modules, main).Funcs {
		if f.Name == "main.f" {
			f.Body.Walk(func(*core.Block) { blocks++ })
		}
	}
	const blocksPerClause = 50
	if blocks == 0 || blocks > blocksPerClause*clauses {
		t.Errorf("%d clauses became %d blocks", clauses, blocks)
	}
}
