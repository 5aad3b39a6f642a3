package fix

// The fixes that add what is missing: clauses, arms, properties, a function or a module.

import (
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"

	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/tools/internal/syntax"
	"scotch/types/known"
)

// Stub is the body of what a fix adds. It has every type, so the file checks at once.
const Stub = `throw "not written yet"`

// missingClauses completes the function or the `case` that starts where the diagnostic does.
func (e *Editor) missingClauses(d diag.Diagnostic) []diag.Fix {
	if len(d.Missing) == 0 {
		return nil
	}
	var rows []string
	for _, node := range syntax.NodesAt(e.Tree, d.Span) {
		switch node := node.(type) {
		case *ast.Function:
			if node.Span.Start == d.Span.Start {
				for _, row := range d.Missing {
					rows = append(rows, ast.Standalone(node.Name.Text)+" "+row+" = "+Stub)
				}
				return e.offer("Add the missing clauses", e.appendItems(node.Span, rows))
			}
		case *ast.Case:
			if node.Span.Start == d.Span.Start {
				return e.missingArms(d, node.Arms)
			}
		case *ast.LambdaCase:
			if node.Span.Start == d.Span.Start {
				return e.missingArms(d, node.Arms)
			}
		}
	}
	return nil
}

func (e *Editor) missingArms(d diag.Diagnostic, arms []*ast.Arm) []diag.Fix {
	var rows []string
	for _, row := range d.Missing {
		rows = append(rows, withoutParentheses(row)+" -> "+Stub)
	}
	return e.offer("Add the missing arms", e.appendItems(syntax.SpanOfAll(arms), rows))
}

// withoutParentheses unwraps a constructor's pattern. One with a comma may be a tuple, and stays as it is.
func withoutParentheses(pattern string) string {
	if pattern == "()" || !strings.HasPrefix(pattern, "(") || strings.ContainsAny(pattern, ",|") {
		return pattern
	}
	return pattern[1 : len(pattern)-1]
}

// appendItems adds items to a block, after those that a span covers.
func (e *Editor) appendItems(existing diag.Span, items []string) diag.Edit {
	text := e.file.Text
	before, after := strings.TrimSpace(text[:existing.Start]), strings.TrimSpace(text[existing.End:])
	usesSemicolons := strings.HasSuffix(before, "{") || strings.HasSuffix(before, ";") || strings.HasPrefix(after, ";")
	if usesSemicolons {
		return diag.Insertion(existing.End, "; "+strings.Join(items, "; "))
	}
	separator := "\n" + syntax.AlignedWith(text, existing.Start)
	return diag.Insertion(syntax.AfterTrailingComment(text, existing.End), separator+strings.Join(items, separator))
}

func (e *Editor) missingProperties(d diag.Diagnostic) []diag.Fix {
	for _, node := range syntax.NodesAt(e.Tree, d.Span) {
		bag, ok := node.(*ast.Bag)
		if !ok || bag.Span != d.Span {
			continue
		}
		constructor := e.Names.Meaning(bag.Target.(*ast.Con).Name)
		if constructor == nil {
			continue
		}
		var fields []string
		for _, name := range constructor.Required {
			if !slices.ContainsFunc(bag.Fields, func(field ast.Field) bool { return field.Name.Text == name }) {
				fields = append(fields, name+" = "+Stub)
			}
		}
		if len(fields) > 0 {
			return e.offer("Add the missing properties", e.appendFields(bag, fields))
		}
	}
	return nil
}

// appendFields gives each field a line of its own if the last written one has.
func (e *Editor) appendFields(bag *ast.Bag, fields []string) diag.Edit {
	if len(bag.Fields) == 0 {
		braces := diag.Span{Start: bag.Target.Extent().End, End: bag.Span.End}
		return diag.Edit{Span: braces, Text: " { " + strings.Join(fields, ", ") + " }"}
	}
	last := bag.Fields[len(bag.Fields)-1].Span
	margin := e.file.Text[syntax.LineStart(e.file.Text, last.Start):last.Start]
	separator := ", "
	switch strings.TrimSpace(margin) {
	case "":
		separator = ",\n" + margin
	case ",":
		separator = "\n" + margin
	}
	return diag.Insertion(last.End, separator+strings.Join(fields, separator))
}

// missingFunction defines an unknown name below the declaration that uses it, or below its signature.
func (e *Editor) missingFunction(d diag.Diagnostic) []diag.Fix {
	nodes := syntax.NodesAt(e.Tree, d.Span)
	i := slices.IndexFunc(e.Tree.Decls, func(decl ast.Decl) bool { return syntax.Contains(decl.Header().Span, d.Span) })
	name, isName := syntax.Innermost[*ast.Name](nodes)
	if i < 0 || !isName || name.Span != d.Span || name.Qualifier != "" || ast.IsUpper(name.Text) {
		return nil
	}
	decl, separator := e.Tree.Decls[i], "\n\n"
	var arguments []ast.Expr // a nil one has nothing to be named after
	if signature, isSignature := decl.(*ast.Signature); isSignature {
		arguments, separator = make([]ast.Expr, arity(signature.Type.Type)), "\n"
	} else if use, isUse := e.useOf(name, nodes); isUse {
		arguments = use
	} else {
		return nil
	}
	head := strings.Join(append([]string{ast.Standalone(name.Text)}, parameterNames(name.Text, arguments)...), " ")
	span := decl.Header().Span
	text := separator + syntax.AlignedWith(e.file.Text, span.Start) + head + " = " + Stub
	return e.offer(fmt.Sprintf("Define `%s`", name.Text), diag.Insertion(syntax.AfterTrailingComment(e.file.Text, span.End), text))
}

func arity(t ast.Type) int {
	if function, ok := t.(*ast.FuncType); ok {
		return 1 + arity(function.Result)
	}
	return 0
}

// useOf gives the arguments of a name that is used as a value or as an operator, given the nodes around it.
func (e *Editor) useOf(name *ast.Name, nodes []any) (arguments []ast.Expr, isUse bool) {
	for _, node := range nodes {
		switch node := node.(type) {
		case *ast.Link:
			if node.Op == name {
				return make([]ast.Expr, 2), true
			}
		case *ast.Apply:
			if function, ok := node.Fun.(*ast.Var); ok && &function.Name == name {
				return node.Args, true
			}
		case *ast.Var:
			isUse = isUse || &node.Name == name
		}
	}
	return nil, isUse
}

// parameterNames names each parameter after its argument, if that is a variable or reads a property.
func parameterNames(function string, arguments []ast.Expr) (names []string) {
	for i, argument := range arguments {
		var name string
		switch argument := argument.(type) {
		case *ast.Var:
			name = argument.Name.Text
		case *ast.Select:
			name = argument.Name.Text
		}
		isUsable := name != "" && name[0] != '_' && !ast.IsOperator(name) && name != function
		if !isUsable {
			name = "arg" + strconv.Itoa(i+1)
		}
		for slices.Contains(names, name) {
			name = strings.TrimRight(name, "?!") + "'"
		}
		names = append(names, name)
	}
	return names
}

// missingModule creates the file that an import names, with a definition of each value that the module asks of it.
func (e *Editor) missingModule(d diag.Diagnostic) []diag.Fix {
	line, found := syntax.Innermost[*ast.Import](syntax.NodesAt(e.Tree, d.Span))
	if !found || known.InLibraryNamespace(line.Module.Text) {
		return nil
	}
	path := e.PathOf(line.Module.Text)
	if _, err := os.Lstat(path); !os.IsNotExist(err) {
		return nil
	}
	text := "module " + line.Module.Text + "\n"
	for _, name := range e.namesAskedOf(line) {
		if !ast.IsUpper(name) {
			text += "\n" + ast.Standalone(name) + " = " + Stub + "\n"
		}
	}
	return []diag.Fix{{
		Title: fmt.Sprintf("Create the module `%s`", line.Module.Text),
		File:  diag.NewFile(path, ""), Edits: []diag.Edit{diag.Insertion(0, text)}, Creates: true,
	}}
}

// namesAskedOf lists the items of an import, and the names that are written with its qualifier.
func (e *Editor) namesAskedOf(line *ast.Import) (names []string) {
	add := func(name ast.Name) {
		if !slices.Contains(names, name.Text) {
			names = append(names, name.Text)
		}
	}
	if line.Items != nil {
		for _, item := range line.Items.Items {
			add(item.Name)
		}
	} else if line.Alias != nil {
		ast.Walk(e.Tree, func(node any) bool {
			if name, ok := node.(*ast.Name); ok && name.Qualifier == line.Alias.Text {
				add(*name)
			}
			return true
		})
	}
	return names
}
