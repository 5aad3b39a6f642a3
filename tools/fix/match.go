package fix

// Matching on a variable makes an arm for each constructor of its type, with the code that was there:
//
//	f m = _        becomes        f m = case m of
//	                                Nothing -> _
//	                                Just _ -> _

import (
	"fmt"
	"slices"
	"strings"

	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/tools/internal/syntax"
	"scotch/types"
)

// maxArms keeps the match on a large enumeration from burying the file.
const maxArms = 100

// Match takes an offset in a local variable of a data type. Where a pattern or a `let` binds it, the match goes
// around the body that follows, and in a `do` block it is the next statement. At a use, it goes around the use's host.
func (e *Editor) Match(offset int32) []diag.Fix {
	mention, found := e.Names.At(offset)
	if !found || !mention.Definition.Local || mention.Definition.Value == nil || mention.Definition.Value.Scheme.Type == nil {
		return nil
	}
	variable, o := mention.Definition, e.orderAt(mention.Span)
	patterns := e.patternsOf(variable.Value.Scheme.Type)
	if len(patterns) == 0 || o.binding == nil {
		return nil
	}
	title := fmt.Sprintf("Match on `%s`", variable.Name)
	if o.deferred[variable.Value] {
		title += " (it is then always computed here)"
	}
	header := "case " + variable.Name + " of"
	body, statement := e.scopeOf(o, mention.Span)
	start := body.Start
	var candidates [][]diag.Edit
	if statement != nil {
		margin := e.marginOf(statement.Span.Start)
		end := syntax.AfterTrailingComment(e.file.Text, statement.Span.End)
		lead := "\n" + margin
		start = end + int32(len(lead))
		arms := armsOf(patterns, margin+step, func(string) string { return "pure ()" })
		candidates = append(candidates, []diag.Edit{diag.Insertion(end, lead+header+arms)})
	} else if body.End > 0 {
		margin := e.itemMargin(body) + step
		if e.startsLine(body.Start) {
			margin = e.marginOf(body.Start) + step
		}
		match := header + armsOf(patterns, margin, func(lead string) string { return e.moved(body, lead, margin) })
		candidates = append(candidates, []diag.Edit{{Span: body, Text: match}}, []diag.Edit{{Span: body, Text: "(" + match + ")"}})
	}
	isNew := func(match *typed.Case) bool {
		scrutinee, isVar := match.Scrutinee.(*typed.Var)
		if !isVar || match.Span.Start != start && match.Span.Start != start+1 {
			return false
		}
		isBoundBelow := scrutinee.Value.Span.Start > start && variable.Span.Start > start // in a `where`, which has moved
		return isBoundBelow || scrutinee.Value.Span == variable.Value.Span
	}
	t := trial{binding: o.binding, after: normaliser{collapses: isNew, isAdded: statement != nil}}
	if edits := e.firstSound(t, candidates...); edits != nil {
		return e.offer(title, edits...)
	}
	return nil
}

// armsOf writes a line for each pattern. The body of each depends on the text before it.
func armsOf(patterns []string, margin string, body func(lead string) string) (arms string) {
	for _, pattern := range patterns {
		lead := margin + pattern + " -> "
		arms += "\n" + lead + body(lead)
	}
	return arms
}

// scopeOf gives the expression to match around, or else the `do` statement to match after, for a variable at a span.
func (e *Editor) scopeOf(o order, span diag.Span) (body diag.Span, statement *ast.Statement) {
	if path := o.pathTo(span); len(path) > 0 {
		if use, isUse := path[len(path)-1].(*typed.Var); isUse && use.Span == span {
			index, _ := o.host(path)
			return path[index].(typed.Expr).Info().Span, nil
		}
	}
	_, ownBody := e.localAt(span) // the innermost clause is then the variable's own definition
	for _, node := range slices.Backward(syntax.NodesAt(e.Tree, span)) {
		var branches []ast.Branch
		switch node := node.(type) {
		case *ast.Lambda:
			return node.Body.Extent(), nil
		case *ast.Let:
			return node.Body.Extent(), nil
		case *ast.Comprehension:
			return node.Element.Extent(), nil
		case *ast.Do:
			i := slices.IndexFunc(node.Statements, func(s ast.Statement) bool { return syntax.Contains(s.Span, span) })
			return diag.Span{}, &node.Statements[i]
		case *ast.Branch:
			return node.Expr.Extent(), nil
		case *ast.Arm:
			branches = node.Body.Branches
		case *ast.Clause:
			if !ownBody {
				branches = node.Body.Branches
			}
			ownBody = false
		}
		if len(branches) > 0 {
			return branches[len(branches)-1].Expr.Extent(), nil
		}
	}
	return diag.Span{}, nil
}

// patternsOf writes a pattern for each constructor of a type, or none unless the module can name them all.
func (e *Editor) patternsOf(t types.Type) (patterns []string) {
	data, isCon := types.Head(t).(*types.Con)
	if !isCon || data == types.Unit || len(data.Constructors) > maxArms {
		return nil
	}
	for _, constructor := range data.Constructors {
		blanks := slices.Repeat([]string{"_"}, len(constructor.Properties))
		name, canName := e.Names.ConstructorSpelling(constructor)
		switch {
		case !canName:
			return nil
		case data.IsTuple():
			patterns = append(patterns, "("+strings.Join(blanks, ", ")+")")
		case ast.IsOperator(constructor.Name):
			patterns = append(patterns, "_ "+name+" _")
		default:
			patterns = append(patterns, strings.Join(append([]string{name}, blanks...), " "))
		}
	}
	return patterns
}
