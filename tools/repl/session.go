package repl

// Each input is a module of its own, checked in the scope of the earlier ones. A declaration may take
// several inputs: the last is kept as a draft, and the next is joined to it if it continues it.
//
//	size :: [a] -> Int              a signature, which waits for its definition
//	size [] = 0                     joined; its patterns are incomplete, so it waits for more
//	size (_ : xs) = 1 + size xs     joined

import (
	"errors"
	"fmt"
	"slices"

	"scotch/driver"
	"scotch/infer"
	"scotch/internal/diag"
	"scotch/parse"
	"scotch/parse/ast"
	"scotch/types/known"
)

// A session is what has been entered so far.
type session struct {
	Options
	workspace *driver.Workspace
	runner    *runner
	prelude   *infer.Interface
	scope     []*infer.Interface // a layer for each declaration or file; later ones shadow earlier ones
	it        *infer.Interface   // the layer that declares the last result
	loaded    []loadedFile
	inputs    int // how many there have been, by which the next is named
	previous  draft
}

// A draft is the last input, which the next one may add to.
type draft struct {
	text  string // empty if nothing may be added
	needs string // the name that it has a signature or too few clauses for, if any
}

func newSession(options Options) (*session, error) {
	s := &session{Options: options, workspace: driver.NewWorkspace(), runner: newRunner(options.Linking)}
	prelude, err := s.workspace.Library(known.Prelude.String())
	if err != nil {
		return nil, err
	}
	support, err := s.workspace.Library(known.Prompt.String())
	if err != nil {
		return nil, err
	}
	s.prelude = prelude
	s.scope = []*infer.Interface{support.As(supportAlias)}
	return s, nil
}

// nextPath counts an input, and returns the name that messages give it.
func (s *session) nextPath() string {
	s.inputs++
	return fmt.Sprintf("<input %d>", s.inputs)
}

// enter carries out an input that is not a command.
func (s *session) enter(text string) error {
	path := s.nextPath()
	previous := s.previous
	s.previous = draft{}
	if isBlank(text) {
		return nil
	}
	if isIndented(text) && previous.text != "" && addsTo(previous.text, text) {
		text = previous.text + "\n" + text
		previous = draft{}
	}
	s.previous.text = text

	tree, statement, problems := parse.Input(path, []byte(text))
	if diag.HasErrors(problems) {
		return driver.ProgramErrors(problems)
	}
	s.Warn(problems)
	if statement != nil {
		return s.evaluate(tree.File, statement)
	}
	isAwaited := previous.needs != "" && len(tree.Decls) == 1 && definedBy(tree.Decls[0]) == previous.needs
	if isAwaited {
		done, err := s.extend(path, previous.text+"\n"+text)
		if done {
			return err
		}
	}
	return s.declare(tree)
}

// addsTo reports whether an indented line makes a declaration with the text above, as a guard or a
// `where` does. A statement is never added to, since it has already been run.
func addsTo(text, line string) bool {
	_, _, problemsAlone := parse.Input("", []byte(line))
	_, statement, problemsTogether := parse.Input("", []byte(text+"\n"+line))
	return diag.HasErrors(problemsAlone) && !diag.HasErrors(problemsTogether) && statement == nil
}

// definedBy returns the name that a declaration has clauses for, or "".
func definedBy(decl ast.Decl) string {
	if f, ok := decl.(*ast.Function); ok {
		return f.Name.Text
	}
	return ""
}

// extend declares the text of a draft and its next clause. It declares nothing, and is not done, if
// that clause makes more sense as a fresh start.
func (s *session) extend(path, text string) (done bool, err error) {
	tree, _, problems := parse.Input(path, []byte(text))
	if diag.HasErrors(problems) {
		return false, nil
	}
	unit, err := s.check(tree)
	repeats := reports(unit, diag.RedundantPattern) || reports(unit, diag.DuplicateDeclaration)
	if repeats || changesArity(tree.Decls[len(tree.Decls)-1]) {
		return false, nil
	}
	return true, s.accept(tree, unit, err)
}

// changesArity reports whether the last clause of a function has more or fewer parameters than the first.
func changesArity(decl ast.Decl) bool {
	f, ok := decl.(*ast.Function)
	return ok && len(f.Clauses[0].Params) != len(f.Clauses[len(f.Clauses)-1].Params)
}

// reports tells whether the checker had that to say about a unit.
func reports(unit driver.Unit, code diag.Code) bool {
	return slices.ContainsFunc(unit.Diagnostics, func(d diag.Diagnostic) bool { return d.Code == code })
}

// declare carries out an input of declarations and imports.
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
	name := signature.Names[0].Text
	s.previous = draft{text: file.Text, needs: name}
	e, _ := parse.Expression(file)
	declaresName := func(layer *infer.Interface) bool { return layer.Declares(name) }
	if e == nil || slices.ContainsFunc(s.scope, declaresName) {
		return nil
	}
	return s.showIfPlain(file, e)
}

// accept brings declarations into scope, unless checking them gave err. Either way they are the draft.
func (s *session) accept(tree *ast.Module, unit driver.Unit, err error) error {
	s.previous.text = tree.File.Text
	if err != nil {
		return err
	}
	s.scope = append(s.scope, unit.Interface)
	if reports(unit, diag.IncompletePatterns) && len(tree.Decls) > 0 {
		s.previous.needs = definedBy(tree.Decls[len(tree.Decls)-1])
	}
	s.warn(unit)
	if len(unit.Module.Tests) > 0 {
		return errors.New("a test is only checked here: put it in a file, and run `scotch test`")
	}
	return nil
}

// replaceLayer takes old, which may be nil, out of the scope, and puts layer innermost.
func (s *session) replaceLayer(old, layer *infer.Interface) {
	s.scope = slices.DeleteFunc(s.scope, func(other *infer.Interface) bool { return other == old })
	s.scope = append(s.scope, layer)
}

// warn leaves out unused imports, which the next input may use.
func (s *session) warn(unit driver.Unit) {
	isUnusedImport := func(d diag.Diagnostic) bool { return d.Code == diag.UnusedImport }
	s.Warn(slices.DeleteFunc(slices.Clone(unit.Diagnostics), isUnusedImport))
}

// check checks a module in the session's scope, and in that of any further modules.
func (s *session) check(tree *ast.Module, further ...*infer.Interface) (driver.Unit, error) {
	return withoutErrors(s.workspace.Check(tree, slices.Concat(s.scope, further)))
}

// withoutErrors turns the errors among a unit's diagnostics into an error.
func withoutErrors(unit driver.Unit, err error) (driver.Unit, error) {
	if err != nil || !diag.HasErrors(unit.Diagnostics) {
		return unit, err
	}
	isWarning := func(d diag.Diagnostic) bool { return d.Code.IsWarning() }
	return unit, driver.ProgramErrors(slices.DeleteFunc(slices.Clone(unit.Diagnostics), isWarning))
}
