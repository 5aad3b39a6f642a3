package repl

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"scotch/driver"
	"scotch/infer"
	"scotch/internal/diag"
	"scotch/parse"
	"scotch/parse/ast"
)

// A session is what has been entered so far.
type session struct {
	Options
	workspace *driver.Workspace
	runner    *runner
	prelude   *infer.Interface
	scope     []*infer.Interface // later ones shadow earlier ones
	it        *infer.Interface   // the one that declares the last result
	loaded    []loadedFile
	inputs    int
	previous  draft
}

type loadedFile struct {
	path  string
	layer *infer.Interface // nil if it has never been free of errors
}

// A draft is the last input, if the next one may add to it.
type draft struct {
	text  string
	needs string // the name that it has a signature or too few clauses for
}

func newSession(options Options) (*session, error) {
	s := &session{Options: options, workspace: driver.NewWorkspace(), runner: newRunner(options.Linking)}
	var err error
	if s.prelude, err = s.workspace.Library(infer.Prelude); err != nil {
		return nil, err
	}
	support, err := s.workspace.Library("scotch.internal.prompt")
	s.scope = []*infer.Interface{support.As(supportAlias)}
	return s, err
}

func (s *session) nextPath() string {
	s.inputs++
	return fmt.Sprintf("<input %d>", s.inputs)
}

// enter carries out an input that is not a command.
func (s *session) enter(text string) error {
	previous, path := s.previous, s.nextPath()
	s.previous = draft{}
	if isBlank(text) {
		return nil
	}
	if isIndented(text) && previous.text != "" && addsTo(previous.text, text) {
		text, previous = previous.text+"\n"+text, draft{}
	}
	tree, statement, problems := parse.Input(path, []byte(text))
	s.previous.text = text
	switch {
	case len(problems) > 0:
		return driver.ProgramErrors(problems)
	case statement != nil:
		return s.evaluate(tree.File, statement)
	case len(tree.Decls) == 1 && previous.needs != "" && definedBy(tree.Decls[0]) == previous.needs:
		if done, err := s.extend(path, previous.text+"\n"+text); done {
			return err
		}
	}
	return s.declare(tree)
}

// addsTo reports whether an indented line makes a declaration with the text above, as a guard or a
// `where` does. A statement is never added to, since it has already been run.
func addsTo(text, line string) bool {
	_, _, alone := parse.Input("", []byte(line))
	_, statement, together := parse.Input("", []byte(text+"\n"+line))
	return len(alone) > 0 && len(together) == 0 && statement == nil
}

func definedBy(decl ast.Decl) string {
	if f, ok := decl.(*ast.Function); ok {
		return f.Name.Text
	}
	return ""
}

// extend declares a draft along with its next clause, unless that makes more sense as a fresh start.
func (s *session) extend(path, text string) (done bool, err error) {
	tree, _, problems := parse.Input(path, []byte(text))
	if len(problems) > 0 {
		return false, nil
	}
	unit, err := s.check(tree)
	afresh := slices.ContainsFunc(unit.Diagnostics, func(d diag.Diagnostic) bool {
		return d.Code == diag.RedundantPattern || d.Code == diag.DuplicateDeclaration
	})
	if f, ok := tree.Decls[len(tree.Decls)-1].(*ast.Function); afresh || ok && len(f.Clauses[0].Params) != len(f.Clauses[len(f.Clauses)-1].Params) {
		return false, nil
	}
	return true, s.accept(tree, unit, err)
}

func (s *session) declare(tree *ast.Module) error {
	if len(tree.Decls) == 1 {
		if signature, ok := tree.Decls[0].(*ast.Signature); ok {
			return s.announce(tree.File, signature)
		}
	}
	unit, err := s.check(tree)
	return s.accept(tree, unit, err)
}

// announce keeps a signature for the definition to come. `mempty :: String` reads as one too, so
// if the name is an imported one, it is also evaluated.
func (s *session) announce(file *diag.File, signature *ast.Signature) error {
	s.previous = draft{file.Text, signature.Names[0].Text}
	e, _ := parse.Expression(file)
	if e == nil || slices.ContainsFunc(s.scope, func(i *infer.Interface) bool { return i.Declares(s.previous.needs) }) {
		return nil
	}
	return s.showIfPlain(file, e)
}

// accept brings checked declarations into scope, unless they have errors.
func (s *session) accept(tree *ast.Module, unit driver.Unit, err error) error {
	if s.previous.text = tree.File.Text; err != nil {
		return err
	}
	s.scope = append(s.scope, unit.Interface)
	if slices.ContainsFunc(unit.Diagnostics, func(d diag.Diagnostic) bool { return d.Code == diag.IncompletePatterns }) && len(tree.Decls) > 0 {
		s.previous.needs = definedBy(tree.Decls[len(tree.Decls)-1])
	}
	s.warn(unit)
	if len(unit.Module.Tests) > 0 {
		return errors.New("a test is only checked here: put it in a file, and run `scotch test`")
	}
	return nil
}

// warn leaves out unused imports, which the next input may use.
func (s *session) warn(unit driver.Unit) {
	s.Warn(slices.DeleteFunc(slices.Clone(unit.Diagnostics), func(d diag.Diagnostic) bool { return d.Code == diag.UnusedImport }))
}

// check checks a module in the session's scope, and in that of any further modules.
func (s *session) check(tree *ast.Module, further ...*infer.Interface) (driver.Unit, error) {
	return withoutErrors(s.workspace.Check(tree, slices.Concat(s.scope, further)))
}

func withoutErrors(unit driver.Unit, err error) (driver.Unit, error) {
	if err == nil && diag.HasErrors(unit.Diagnostics) {
		err = driver.ProgramErrors(slices.DeleteFunc(slices.Clone(unit.Diagnostics), func(d diag.Diagnostic) bool { return d.Code.IsWarning() }))
	}
	return unit, err
}

// load puts a file in scope, in place of any earlier version of it. If it has errors, that version stays.
func (s *session) load(path string) error {
	path = strings.Trim(path, `"`)
	if _, err := os.Stat(path); err != nil && exists(path+".scotch") {
		path += ".scotch"
	}
	i := slices.IndexFunc(s.loaded, func(file loadedFile) bool { return driver.Canonical(file.path) == driver.Canonical(path) })
	if i < 0 && exists(path) {
		i, s.loaded = len(s.loaded), append(s.loaded, loadedFile{path: path})
	}
	unit, err := withoutErrors(s.workspace.Load(path))
	if err != nil || i < 0 {
		return err
	}
	s.scope = append(slices.DeleteFunc(s.scope, func(layer *infer.Interface) bool { return layer == s.loaded[i].layer }), unit.Interface)
	s.loaded[i].layer = unit.Interface
	s.warn(unit)
	return nil
}

func exists(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}

func (s *session) reload(string) error {
	if len(s.loaded) == 0 {
		return errors.New("no file has been loaded: use `:load FILE`")
	}
	for _, file := range s.loaded {
		s.report(s.load(file.path))
	}
	return nil
}
