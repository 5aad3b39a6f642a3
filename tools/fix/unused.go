package fix

// The fixes for code that does nothing: a variable that is never used, and a pattern that never matches.

import (
	"fmt"
	"slices"
	"sort"
	"strings"

	"scotch/infer/resolve"
	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/tools/internal/syntax"
)

// unusedVariable can always mark the variable as unused on purpose. To remove a definition is not safe:
// a `let` value is computed, and may fail, and any definition may decide the type of what it mentions.
func (e *Editor) unusedVariable(d diag.Diagnostic) (fixes []diag.Fix) {
	mention, found := e.Names.At(d.Span.End - 1)
	if !found {
		return nil
	}
	variable := mention.Definition
	if !ast.IsOperator(variable.Name) {
		fixes = append(fixes, e.markUnused(variable))
	}
	l, isLocal := e.localAt(variable.Span)
	if !isLocal {
		return fixes
	}
	if removal, ok := e.removeLocal(l); ok {
		title := fmt.Sprintf("Remove the definition of `%s`", variable.Name)
		_, isWhere := l.holder.(*ast.Body)
		if b := variable.Value.Binding; !isWhere && !b.IsFunction() && !e.orderAt(l.Span).isTotalBinding(b) {
			title += " (it is then no longer computed)"
		}
		fixes = append(fixes, e.fix(title, syntax.KeepLayout(e.Tree, []diag.Edit{removal})...))
	}
	return fixes
}

// markUnused puts `_` before a variable's name, in each alternative, clause and signature that has it.
func (e *Editor) markUnused(variable *resolve.Definition) diag.Fix {
	declaration := e.declarationAt(variable.Span)
	name := "_" + variable.Name
	for hasWord(e.file.Slice(declaration), name) { // it must neither capture a use nor fill a hole
		name = "_" + name
	}
	var edits []diag.Edit
	for _, mention := range e.mentionsOf(variable) {
		edits = append(edits, e.replaceMention(mention, name))
	}
	return safe(e.fix(fmt.Sprintf("Rename `%s` to `%s`", variable.Name, name), syntax.KeepLayout(e.Tree, edits)...))
}

// declarationAt gives the span of the top-level declaration that holds a span.
func (e *Editor) declarationAt(span diag.Span) diag.Span {
	decls := e.Tree.Decls
	if i := sort.Search(len(decls), func(i int) bool { return decls[i].Header().Span.End >= span.End }); i < len(decls) {
		return decls[i].Header().Span
	}
	return span
}

// mentionsOf lists the indexes of a local variable's mentions.
func (e *Editor) mentionsOf(variable *resolve.Definition) (indexes []int) {
	mentions, within := e.Names.Mentions, e.declarationAt(variable.Span)
	i := sort.Search(len(mentions), func(i int) bool { return mentions[i].Span.Start >= within.Start })
	for ; i < len(mentions) && mentions[i].Span.Start < within.End; i++ {
		if mentions[i].Definition == variable {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

// replaceMention puts text in the place of a variable, and spells out a pun such as `Job { name }`.
func (e *Editor) replaceMention(i int, text string) diag.Edit {
	span := e.Names.Mentions[i].Span
	if i > 0 && e.Names.Mentions[i-1].Span == span {
		text = e.file.Slice(span) + " = " + text
	}
	return diag.Edit{Span: span, Text: text}
}

func hasWord(text, word string) bool {
	stem := strings.TrimRight(word, "?!")
	return slices.Contains(strings.FieldsFunc(text, func(r rune) bool { return !syntax.IsNamePart(r) }), stem)
}

// deadPattern removes the clause, arm, guard or alternative that starts where the diagnostic does, unless it is the only one.
func (e *Editor) deadPattern(d diag.Diagnostic) []diag.Fix {
	for _, node := range syntax.NodesAt(e.Tree, d.Span) {
		var items []diag.Span
		noun, remove := "arm", e.removeItem
		switch node := node.(type) {
		case *ast.Function:
			noun, items = "clause", spansOf(node.Clauses)
		case *ast.Case:
			items = spansOf(node.Arms)
		case *ast.LambdaCase:
			items = spansOf(node.Arms)
		case *ast.Body:
			noun, items = "guard", spansOf(node.Branches)
		case *ast.Alternatives:
			noun, items, remove = "alternative", spansOf(node.Choices), e.removeBetween
		}
		i := slices.IndexFunc(items, func(item diag.Span) bool {
			return syntax.Contains(item, d.Span) && strings.Trim(e.file.Text[item.Start:d.Span.Start], "( ") == ""
		})
		startsWithAlternative := i >= 0 && noun != "alternative" && items[i].Start != d.Span.Start
		if i >= 0 && len(items) > 1 && !startsWithAlternative {
			return e.offer("Remove this "+noun, syntax.KeepLayout(e.Tree, []diag.Edit{remove(items, i)})...)
		}
	}
	return nil
}
