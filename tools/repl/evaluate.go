package repl

import (
	"fmt"
	"slices"

	"scotch/driver"
	"scotch/infer"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse"
	"scotch/parse/ast"
	"scotch/types"
)

// These names hold a space, so no input can use or shadow them.
const (
	supportAlias = "the prompt" // for scotch.internal.prompt
	subject      = "this input"
	entry        = "the program"
)

// An evaluation wraps one expression in modules. The first declares it as the subject, so that it
// still sees the names that the second goes on to shadow.
type evaluation struct {
	*session
	file    *diag.File
	node    ast.Node // where all generated syntax stands
	subject driver.Unit
}

func (s *session) evaluate(file *diag.File, statement *ast.Statement) error {
	v := &evaluation{session: s, file: file, node: ast.Node{Span: statement.Expr.Extent()}}
	isAction := v.declare(v.support("action", statement.Expr)) == nil
	if !isAction {
		if err := v.declare(statement.Expr); err != nil {
			return err
		}
	}
	s.warn(v.subject)
	switch {
	case isAction && statement.Pattern != nil:
		return v.bind(statement.Pattern)
	case isAction:
		return v.perform()
	case statement.Pattern != nil:
		return v.problem(diag.TypeMismatch, v.node.Span, "To name a value, write `=` in place of `<-`.",
			"`<-` needs an `IO` action, but this has type `%s`", valueIn(v.subject, subject).Scheme)
	}
	return v.show()
}

// showIfPlain prints a value if it is free of errors and can be shown, and otherwise does nothing.
func (s *session) showIfPlain(file *diag.File, e ast.Expr) error {
	v := &evaluation{session: s, file: file, node: ast.Node{Span: e.Extent()}}
	if v.declare(e) != nil {
		return nil
	}
	if program, err := v.program(v.support("present", v.name(subject))); err == nil {
		return v.run(program)
	}
	return nil
}

func (v *evaluation) declare(e ast.Expr) (err error) {
	v.subject, err = v.check(&ast.Module{File: v.file, Decls: []ast.Decl{v.definition(subject, e)}})
	return err
}

// show prints the subject, and names it `it`.
func (v *evaluation) show() error {
	named, err := v.check(&ast.Module{File: v.file, Decls: []ast.Decl{v.definition("it", v.name(subject))}}, v.subject.Interface)
	if err == nil {
		err = v.present(named)
	}
	if err == nil {
		v.setIt(named)
	}
	return err
}

// present prints the `it` of a module, or its type if it has no `Show`.
func (v *evaluation) present(named driver.Unit) error {
	program, err := v.check(&ast.Module{File: v.file, Decls: []ast.Decl{v.definition(entry, v.support("present", v.name("it")))}}, named.Interface)
	if err != nil {
		fmt.Fprintf(v.runner.output, "it :: %s\n", valueIn(named, "it").Scheme)
		return nil
	}
	return v.run(program)
}

// setIt keeps the scope from growing with every result.
func (s *session) setIt(named driver.Unit) {
	s.scope = append(slices.DeleteFunc(s.scope, func(layer *infer.Interface) bool { return layer == s.it }), named.Interface)
	s.it = named.Interface
}

// perform runs the subject, and prints any result but `()`.
func (v *evaluation) perform() error {
	scheme := valueIn(v.subject, subject).Scheme
	if _, args := types.Split(scheme.Type); types.Resolve(args[0]) != types.Unit && len(scheme.Params) == 0 {
		named, err := v.keep(&ast.Capture{Node: v.node, Name: ast.Name{Node: v.node, Text: "it"}})
		if err != nil {
			return err
		}
		v.setIt(named)
		return v.present(named)
	}
	program, err := v.program(v.support("presentResult", v.name(subject)))
	if err != nil || len(scheme.Params) == 0 {
		if program, err = v.program(v.name(subject)); err != nil {
			return err
		}
	}
	return v.run(program)
}

func (v *evaluation) bind(pattern ast.Pattern) error {
	named, err := v.keep(pattern)
	if err == nil {
		v.scope = append(v.scope, named.Interface)
	}
	return err
}

// keep runs the subject, and gives the module that declares the pattern's variables:
//
//	pattern = kept N (\_ -> subject)
//	entry = keep N subject (\pattern -> ())
func (v *evaluation) keep(pattern ast.Pattern) (driver.Unit, error) {
	number := &ast.Literal{Node: v.node, Value: int64(v.runner.newResult())}
	result := v.support("kept", number, v.lambda(&ast.Wildcard{Node: v.node}, v.name(subject)))
	named, err := v.program(
		v.support("keep", number, v.name(subject), v.lambda(pattern, &ast.Con{Node: v.node, Name: ast.Name{Node: v.node, Text: "()"}})),
		&ast.PatternDecl{DeclHeader: ast.DeclHeader{Node: v.node}, Pattern: pattern, Body: v.body(result)})
	if problems, ok := err.(driver.ProgramErrors); ok {
		return named, problems[:1] // the pattern stands twice
	} else if err != nil {
		return named, err
	}
	for value := range values(named) {
		if value.Name != entry && slices.ContainsFunc(value.Scheme.Params, func(p *types.Param) bool { return types.Mentions(value.Scheme.Type, p) }) {
			return named, v.problem(diag.AmbiguousType, value.Span, "Say which type is meant, as in `r <- newRef ([] :: [Int])`.",
				"the result of an action has one type, but `%s` could be any `%s`", value.Name, value.Scheme)
		}
	}
	return named, v.run(named)
}

// program checks a module that starts with an action, and that sees the subject.
func (v *evaluation) program(action ast.Expr, others ...ast.Decl) (driver.Unit, error) {
	return v.check(&ast.Module{File: v.file, Decls: append(others, v.definition(entry, action))}, v.subject.Interface)
}

func (s *session) run(unit driver.Unit) error {
	program, modules, err := s.workspace.Lower(valueIn(unit, entry), driver.Options{Optimise: true, Verify: s.Verify})
	if err != nil {
		return err
	}
	return s.runner.run(program, modules)
}

func (v *evaluation) problem(code diag.Code, span diag.Span, hint, format string, args ...any) error {
	return driver.ProgramErrors{{Code: code, File: v.file, Span: span, Message: fmt.Sprintf(format, args...), Hint: hint}}
}

// printType puts the expression in a function, since a constant's type would be defaulted.
func (s *session) printType(text string) error {
	file := diag.NewFile(s.nextPath(), text)
	e, problems := parse.Expression(file)
	if len(problems) > 0 {
		return driver.ProgramErrors(problems)
	}
	v := &evaluation{session: s, file: file, node: ast.Node{Span: e.Extent()}}
	if err := v.declare(v.lambda(&ast.Wildcard{Node: v.node}, e)); err != nil {
		return err
	}
	scheme := valueIn(v.subject, subject).Scheme
	_, scheme.Type, _ = types.AsFunc(scheme.Type)
	fmt.Fprintf(s.runner.output, "%s :: %s\n", text, scheme)
	return nil
}

func values(unit driver.Unit) func(func(*typed.Value) bool) {
	return func(yield func(*typed.Value) bool) {
		for _, group := range unit.Module.Groups {
			for _, binding := range group.Bindings {
				if slices.ContainsFunc(binding.Variables, func(value *typed.Value) bool { return !yield(value) }) {
					return
				}
			}
		}
	}
}

func valueIn(unit driver.Unit, name string) *typed.Value {
	for value := range values(unit) {
		if value.Name == name {
			return value
		}
	}
	return nil
}

func (v *evaluation) name(text string) ast.Expr {
	return &ast.Var{Node: v.node, Name: ast.Name{Node: v.node, Text: text}}
}

func (v *evaluation) support(function string, args ...ast.Expr) ast.Expr {
	name := ast.Name{Node: v.node, Qualifier: supportAlias, Text: function}
	return &ast.Apply{Node: v.node, Fun: &ast.Var{Node: v.node, Name: name}, Args: args}
}

func (v *evaluation) lambda(param ast.Pattern, body ast.Expr) ast.Expr {
	return &ast.Lambda{Node: ast.Node{Span: param.Extent()}, Params: []ast.Pattern{param}, Body: body}
}

func (v *evaluation) body(e ast.Expr) ast.Body {
	return ast.Body{Branches: []ast.Branch{{Node: v.node, Expr: e}}}
}

func (v *evaluation) definition(text string, e ast.Expr) ast.Decl {
	name := ast.Name{Node: v.node, Text: text}
	return &ast.Function{DeclHeader: ast.DeclHeader{Node: v.node}, Name: name, Clauses: []*ast.Clause{{Node: v.node, Name: name, Body: v.body(e)}}}
}
