package resolve_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"scotch/infer/resolve"
	"scotch/internal/diag"
	"scotch/parse/ast"
)

// unknownIn reports whether a module with these declarations uses a name that does not exist.
func (w *world) unknownIn(declarations string) bool {
	name := fmt.Sprint("case", len(w.sources))
	w.sources[name] = declarations
	for _, d := range w.check(name).Diagnostics {
		if d.Code == diag.UnknownName || d.Code == diag.NotExported {
			return true
		}
	}
	return false
}

// use writes a declaration that mentions a value, a type or a class.
func use(name string) string {
	if ast.IsUpper(name) && !ast.IsOperator(name) {
		return "import scotch.prelude (" + name + ")"
	}
	return "it = " + ast.Standalone(name)
}

func TestHabitsAreNotInThePrelude(t *testing.T) {
	w := newWorld(t, standardLibrary(t))
	for name := range resolve.AdviceByName() {
		if !w.unknownIn(use(name)) {
			t.Errorf("the prelude has `%s`, so it needs no advice", name)
		}
	}
}

func TestOtherSpellingsNeedNoImport(t *testing.T) {
	w := newWorld(t, standardLibrary(t))
	for name, spelling := range resolve.OtherSpellings {
		isValue := !w.unknownIn("it xs = (" + spelling + ")")
		if !isValue && (!ast.IsUpper(name) || w.unknownIn("type It a = "+spelling)) {
			t.Errorf("`%s` is said to be `%s`, which is not in scope", name, spelling)
		}
	}
}

func TestAdviceNamesOnlyWhatExists(t *testing.T) {
	w := newWorld(t, standardLibrary(t))
	modules, imports := regexp.MustCompile(`scotch(\.[a-z]+)+`), regexp.MustCompile("`import [^`]+")
	for name, advice := range resolve.AdviceByName() {
		for _, module := range modules.FindAllString(advice, -1) {
			if w.sources[module] == "" {
				t.Fatalf("the advice for `%s` names `%s`, which is no module", name, module)
			}
		}
		for _, line := range imports.FindAllString(advice, -1) {
			if w.unknownIn(strings.TrimPrefix(line, "`")) {
				t.Errorf("the advice for `%s` has a faulty %s`", name, line)
			}
		}
	}
}
