package repl

// An expression or a statement is evaluated by wrapping it in small modules, which are checked and run
// like any other. The first declares it as the subject, so that it still sees the names that the later
// ones go on to shadow. For `it + 1`, with a line for each module:
//
//	subject = it + 1
//	it = subject
//	entry = present it
//
// Whether the input is an action, or can be shown, is found out by checking a module that needs it to be.

import (
	"fmt"
	"iter"
	"slices"

	"scotch/driver"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse"
	"scotch/parse/ast"
	"scotch/types"
	"scotch/types/known"
)

// These names hold a space, so no input can use or shadow them.
const (
	supportAlias = "the prompt" // for known.Prompt
	subjectName  = "this input"
	entryName    = "the program"
)

// itName is the name of the last result.
const itName = "it"

// An evaluation is the state of evaluating one input.
type evaluation struct {
	*session
	syntax
	subject driver.Unit // the module that declares subjectName, once declareSubject has been called
}

func (s *session) newEvaluation(file *diag.File, e ast.Expr) *evaluation {
	return &evaluation{session: s, syntax: syntax{file: file, node: ast.Node{Span: e.Extent()}}}
}

// evaluate carries out `expression` or `pattern <- expression`.
func (s *session) evaluate(file *diag.File, statement *ast.Statement) error {
	v := s.newEvaluation(file, statement.Expr)
	action := statement.Expr
	if statement.Type != nil {
		action = v.giving(action, statement.Type)
	}
	err := v.declareSubject(v.support(known.Action, action))
	isAction := err == nil
	if !isAction && statement.Type == nil {
		err = v.declareSubject(statement.Expr)
	}
	if err != nil {
		return err
	}
	s.warn(v.subject)
	switch {
	case isAction && statement.Pattern != nil:
		return v.bind(statement.Pattern)
	case isAction:
		return v.perform()
	case statement.Pattern != nil:
		return v.problem(diag.TypeMismatch, v.node.Span, "To name a value, write `=` in place of `<-`.",
			"`<-` needs an `IO` action, but this has type `%s`", v.subjectScheme())
	default:
		return v.show()
	}
}

// showIfPlain prints a value if it is free of errors and can be shown, and otherwise does nothing.
func (s *session) showIfPlain(file *diag.File, e ast.Expr) error {
	v := s.newEvaluation(file, e)
	err := v.declareSubject(e)
	if err != nil {
		return nil
	}
	program, err := v.program(v.support(known.Present, v.variable(subjectName)))
	if err != nil {
		return nil
	}
	return v.run(program)
}

// printType puts the expression in a function, since a constant's type would be defaulted.
func (s *session) printType(text string) error {
	file := diag.NewFile(s.nextPath(), text)
	e, problems := parse.Expression(file)
	if len(problems) > 0 {
		return driver.ProgramErrors(problems)
	}
	v := s.newEvaluation(file, e)
	err := v.declareSubject(v.lambda(v.wildcard(), e))
	if err != nil {
		return err
	}
	scheme := v.subjectScheme()
	_, scheme.Type, _ = types.AsFunc(scheme.Type)
	lambda := valueIn(v.subject, subjectName).Binding.Clauses[0].Branches[0].Body.(*typed.Lambda)
	scheme.Delays = typed.DelaysOf(lambda.Clause.Branches[0].Body)
	fmt.Fprintf(s.runner.output, "%s :: %s\n", text, scheme)
	return nil
}

// declareSubject checks `subject = e`.
func (v *evaluation) declareSubject(e ast.Expr) (err error) {
	v.subject, err = v.check(v.module(v.definition(subjectName, e)))
	return err
}

func (v *evaluation) subjectScheme() types.Scheme { return valueIn(v.subject, subjectName).Scheme }

// program checks a module that starts with an action, and that sees the subject.
func (v *evaluation) program(action ast.Expr, others ...ast.Decl) (driver.Unit, error) {
	decls := append(others, v.definition(entryName, action))
	return v.check(v.module(decls...), v.subject.Interface)
}

// show prints the subject, and names it `it` if that succeeds.
func (v *evaluation) show() error {
	named, err := v.check(v.module(v.definition(itName, v.variable(subjectName))), v.subject.Interface)
	if err != nil {
		return err
	}
	err = v.present(named)
	if err != nil {
		return err
	}
	v.setIt(named)
	return nil
}

// present prints the `it` of a module, or its type if it has no `Show`.
func (v *evaluation) present(named driver.Unit) error {
	action := v.support(known.Present, v.variable(itName))
	program, err := v.check(v.module(v.definition(entryName, action)), named.Interface)
	if err != nil {
		fmt.Fprintf(v.runner.output, "%s :: %s\n", itName, valueIn(named, itName).Scheme)
		return nil
	}
	return v.run(program)
}

// setIt replaces the module of the last result, so that the scope does not grow with every one.
func (s *session) setIt(named driver.Unit) {
	s.replaceLayer(s.it, named.Interface)
	s.it = named.Interface
}

// perform runs the subject, an action, and prints any result but `()`.
func (v *evaluation) perform() error {
	scheme := v.subjectScheme()
	_, args := types.Split(scheme.Type) // `IO result`
	switch result := types.Resolve(args[0]); {
	case len(scheme.Params) > 0:
		return v.performPolymorphic()
	case result == types.Unit:
		return v.performSilently()
	default:
		return v.performAsIt()
	}
}

func (v *evaluation) performSilently() error {
	program, err := v.program(v.variable(subjectName))
	if err != nil {
		return err
	}
	return v.run(program)
}

// performPolymorphic prints the result if it can. It cannot keep it, since a result has one type.
func (v *evaluation) performPolymorphic() error {
	program, err := v.program(v.support(known.PresentResult, v.variable(subjectName)))
	if err != nil {
		return v.performSilently()
	}
	return v.run(program)
}

func (v *evaluation) performAsIt() error {
	named, err := v.keep(v.capture(itName))
	if err != nil {
		return err
	}
	v.setIt(named)
	return v.present(named)
}

// bind runs the subject, and brings the pattern's variables into scope if its result matches.
func (v *evaluation) bind(pattern ast.Pattern) error {
	named, err := v.keep(pattern)
	if err != nil {
		return err
	}
	v.scope = append(v.scope, named.Interface)
	return nil
}

// keep runs the subject, and gives the module that declares the pattern's variables. The runner stores
// the result under a number N, from which later programs fetch it:
//
//	pattern = kept N (\_ -> subject)
//	entry = keep N subject (\pattern -> ())
func (v *evaluation) keep(pattern ast.Pattern) (driver.Unit, error) {
	number := v.integer(v.runner.newResult())
	fetch := v.support(known.Kept, number, v.lambda(v.wildcard(), v.variable(subjectName)))
	store := v.support(known.Keep, number, v.variable(subjectName), v.lambda(pattern, v.unit()))
	named, err := v.program(store, v.patternDefinition(pattern, fetch))
	if problems, ok := err.(driver.ProgramErrors); ok {
		return named, problems[:1] // the pattern stands twice
	}
	if err != nil {
		return named, err
	}
	for value := range values(named) {
		if value.Name != entryName && isPolymorphic(value.Scheme) {
			return named, v.problem(diag.AmbiguousType, value.Span, "Say which type is meant, as in `r <- newRef ([] :: [Int])`.",
				"the result of an action has one type, but `%s` could be any `%s`", value.Name, value.Scheme)
		}
	}
	return named, v.run(named)
}

// isPolymorphic reports whether a scheme's type mentions any of its parameters. A variable of a pattern
// has all the pattern's parameters, even those that it does not mention.
func isPolymorphic(scheme types.Scheme) bool {
	return slices.ContainsFunc(scheme.Params, func(p *types.Param) bool { return types.Mentions(scheme.Type, p) })
}

// run runs a module that declares entryName.
func (s *session) run(unit driver.Unit) error {
	program, modules, err := s.workspace.Lower(valueIn(unit, entryName), driver.Options{Optimise: true, Verify: s.Verify})
	if err != nil {
		return err
	}
	return s.runner.run(program, modules)
}

func (v *evaluation) problem(code diag.Code, span diag.Span, hint, format string, args ...any) error {
	return driver.ProgramErrors{{Code: code, File: v.file, Span: span, Message: fmt.Sprintf(format, args...), Hint: hint}}
}

// values yields the top-level values of a module.
func values(unit driver.Unit) iter.Seq[*typed.Value] {
	return func(yield func(*typed.Value) bool) {
		for _, group := range unit.Module.Groups {
			for _, binding := range group.Bindings {
				for _, value := range binding.Variables {
					if !yield(value) {
						return
					}
				}
			}
		}
	}
}

// valueIn returns the top-level value of that name, or nil.
func valueIn(unit driver.Unit, name string) *typed.Value {
	for value := range values(unit) {
		if value.Name == name {
			return value
		}
	}
	return nil
}
