package agreement

import (
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strings"
	"testing"

	"scotch/core"
	"scotch/llvmgen"
	"scotch/runtime"
	"scotch/runtime/abi"
	"scotch/testsuite/snapshot"
)

// A cSide is what clang makes of the runtime.
type cSide struct {
	common    module
	libraries map[runtime.Library]module
	libc      module // the declarations, from its headers, of the rows that the runtime leaves to it
}

// isFromLibc reports whether a row names a function of the C library. Ours all have one prefix.
func isFromLibc(name string) bool { return !strings.HasPrefix(name, "scotch_") }

func compileRuntime(t *testing.T, declared module) *cSide {
	t.Helper()
	folder := unpackRuntime(t)
	everything := "#define " + abi.ProfileMacro + "\n#define " + abi.ThreadedMacro + "\n" + runtime.CommonUnit()
	c := &cSide{common: compileC(t, folder, everything), libraries: map[runtime.Library]module{}}
	for _, library := range runtime.Libraries {
		c.libraries[library] = compileC(t, folder, fmt.Sprintf("#include %q\n", library.Source))
	}
	uses := "#include <math.h>\n#include <stdlib.h>\n"
	for name := range declared {
		if isFromLibc(name) {
			uses += fmt.Sprintf("void *use_%s = (void *)%[1]s;\n", name)
		}
	}
	c.libc = compileC(t, folder, uses)
	return c
}

// resolve returns the function that a program gets when it calls that name, and its file, or else nil.
// Like a build, it looks in a library's file only if the name has that library's prefix.
func (c *cSide) resolve(name string) (*function, module) {
	if isFromLibc(name) {
		return c.libc[name], c.libc
	}
	linked := []module{c.common}
	for _, library := range runtime.LibrariesFor([]string{name}) {
		linked = append(linked, c.libraries[library])
	}
	for _, m := range linked {
		if f := m[name]; f != nil && f.defined && !f.internal {
			return f, m
		}
	}
	return nil, nil
}

// declarations returns every C function that generated code can call, other than a program's own.
func declarations(t *testing.T) module {
	t.Helper()
	text, externals, err := generate(llvmgen.Options{Optimise: true}, compiledPrims()...)
	if err != nil {
		t.Fatal(err)
	}
	generated := parseModule(text)
	declared := module{}
	for _, name := range externals {
		if !strings.HasPrefix(name, "llvm.") {
			declared[name] = generated[name]
		}
	}
	for _, row := range abi.Functions() { // no primitive needs some of these
		if declared[row.Name] == nil {
			declared[row.Name] = declarationOf(row)
		}
	}
	return declared
}

func declarationOf(row *abi.Function) *function {
	spellings := map[abi.Type]string{abi.Void: "void", abi.Bool: "i8", abi.Uint32: "i32", abi.Int64: "i64", abi.Pointer: "ptr"}
	f := &function{signature: signature{result: spellings[row.Result]}, noReturn: row.NoReturn}
	for _, param := range row.Params {
		f.params = append(f.params, spellings[param])
	}
	return f
}

// addresses lists the functions that have a pointer where their row has an Int, since Core has no other
// type for memory that C owns. The two travel alike on the target. Each entry is the position among
// the C parameters, or theResult.
var addresses = map[*core.Prim]int{
	core.PrimPeekInteger: 1, core.PrimPeekReal: 1, core.PrimPeekBytes: 1, core.PrimReadCString: 0,
	core.PrimPokeInteger: 1, core.PrimPokeReal: 1, core.PrimPokeBytes: 0,

	core.PrimForeignCopyBytes: theResult, core.PrimForeignRelease: 0,
}

const theResult = -1

// expectedInC returns the signature that the definition of a declared function must have.
func expectedInC(name string, declared *function) signature {
	s := signature{declared.result, slices.Clone(declared.params)}
	prim, _ := core.LookupPrim(name)
	position, hasAddress := addresses[prim]
	switch {
	case hasAddress && position == theResult && s.result == "i64":
		s.result = "ptr"
	case hasAddress && position != theResult && s.params[position] == "i64":
		s.params[position] = "ptr"
	}
	return s
}

// mismatches compares each declaration with its definition.
func (c *cSide) mismatches(declared module) (problems []string) {
	for _, name := range slices.Sorted(maps.Keys(declared)) {
		definition, _ := c.resolve(name)
		expected := expectedInC(name, declared[name])
		switch {
		case definition == nil:
			problems = append(problems, name+" is defined by nothing that a call of it links")
		case definition.String() != expected.String():
			problems = append(problems, fmt.Sprintf("%s is %s by its row, but %s in C", name, expected, definition.signature))
		case declared[name].noReturn && !definition.noReturn:
			problems = append(problems, name+" never returns by its row, but may in C")
		}
	}
	return problems
}

// runElsewhere lists the C functions that are named only in order to run on another thread.
var runElsewhere = []string{"run_errands", "run_task", "run_thief"}

// failures gives the ways in which a C function can fail, by following its calls.
func (c *cSide) failures(name string, from module, seen map[*function]bool) (found core.Failures) {
	if failure, isFailure := failureOf[name]; isFailure {
		return failure
	}
	f := from[name]
	if f == nil || !f.defined {
		from = c.common
		f = from[name]
	}
	if f == nil || seen[f] || slices.Contains(runElsewhere, name) {
		return 0
	}
	seen[f] = true
	if (f.noReturn && f.defined) || name == abi.FailAgain.Raise.Name {
		return core.Thrown // a failure with a message of its own
	}
	for _, callee := range f.mentions {
		found |= c.failures(callee, from, seen)
	}
	return found
}

func TestCFunctions(t *testing.T) {
	declared := declarations(t)
	c := compileRuntime(t, declared)

	t.Run("are defined as they are declared", func(t *testing.T) {
		for _, prim := range compiledPrims() {
			if prim.IsC() && declared[prim.Name] == nil {
				t.Errorf("the code for %s does not call it", prim.Name)
			}
		}
		for _, problem := range c.mismatches(declared) {
			t.Error(problem)
		}
		snapshot.Equal(t, "the declaration of "+abi.Main, c.common[abi.Main].String(), "void ()")
	})

	t.Run("are caught when declared wrongly", func(t *testing.T) {
		wrong := module{
			"pow":                   {signature: signature{"double", []string{"double"}}},
			"scotch_big_sign":       {signature: signature{"i64", []string{"i64"}}},
			"scotch_char_to_upper":  {signature: signature{"i64", []string{"i32"}}},
			"scotch_flush":          {signature: signature{result: "void"}, noReturn: true},
			"scotch_gmp_unheard_of": {signature: signature{result: "void"}},
			"scotch_is_cell":        {signature: signature{"i8", []string{"ptr"}}}, // which is static
		}
		snapshot.Equal(t, "the mismatches", c.mismatches(wrong), []string{
			"pow is double (double) by its row, but double (double, double) in C",
			"scotch_big_sign is i64 (i64) by its row, but i64 (ptr) in C",
			"scotch_char_to_upper is i64 (i32) by its row, but i32 (i32) in C",
			"scotch_flush never returns by its row, but may in C",
			"scotch_gmp_unheard_of is defined by nothing that a call of it links",
			"scotch_is_cell is defined by nothing that a call of it links",
		})
	})

	t.Run("fail only as their rows say", func(t *testing.T) {
		for _, prim := range compiledPrims() {
			_, file := c.resolve(prim.Name)
			if !prim.IsC() || file == nil {
				continue
			}
			found := c.failures(prim.Name, file, map[*function]bool{})
			if unsaid := found &^ prim.Fails; unsaid != 0 {
				t.Errorf("%s can reach the failures %#b, which its row leaves out", prim.Name, unsaid)
			}
		}
		snapshot.Equal(t, "what is found for a print", c.failures("scotch_print", c.common, map[*function]bool{}), core.SystemError)
	})

	t.Run("have a library's prefix exactly when they are in its file", func(t *testing.T) {
		files := maps.Clone(c.libraries)
		files[runtime.Library{}] = c.common
		for home, file := range files {
			for name, f := range file {
				for _, library := range runtime.Libraries {
					isExported := f.defined && !f.internal
					if isExported && library.Defines(name) != (library == home) {
						t.Errorf("%s must start with %s if it is in %s, and only then", name, library.Prefix, library.Source)
					}
				}
			}
		}
	})
}

func TestEveryOptionalFileIsALibrarys(t *testing.T) {
	listed := []string{"c/optional/host.c"} // the REPL's, which generated code never calls
	for _, library := range runtime.Libraries {
		listed = append(listed, library.Source)
	}
	slices.Sort(listed)
	present, err := fs.Glob(runtime.Sources, "c/optional/*.c")
	if err != nil {
		t.Fatal(err)
	}
	snapshot.Equal(t, "the optional files", present, listed)
}
