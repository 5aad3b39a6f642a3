package lsp

import (
	"slices"
	"strings"

	"scotch/internal/diag"
	"scotch/parse"
	"scotch/parse/ast"
	"scotch/tools/internal/syntax"
)

// A probe is a file in which a made-up name stands for the word that is being typed. The parser
// then tells what sort of name belongs there, and the checker what is in scope.
type probe struct {
	tree   *ast.Module
	cursor int32     // inside the made-up name
	name   *ast.Name // nil if the text around it does not parse
	around []any     // the nodes that hold the name, innermost first
}

// unfinished holds the ends that an expression may lack while it is being typed.
var unfinished = []string{"", " then _ else _", " else _", " of { _ -> _ }", " -> _", " = _", " in _", " <- _"}

// newProbe tries the text as it is, and then with the line ended in ways that may let it parse.
func newProbe(file *diag.File, word diag.Span) probe {
	text, madeUp := file.Text, "zzCursor"
	if word.End > word.Start && ast.IsUpper(file.Slice(word)) {
		madeUp = "ZzCursor"
	}
	head := text[:word.Start] + madeUp
	closers := closersFor(text[syntax.ParagraphAt(text, word.Start).Start:word.Start])
	tails := []string{text[word.End:]}
	for _, end := range unfinished {
		tails = append(tails, closers+end+text[syntax.LineEnd(text, word.End):])
	}
	if closers != "" { // what is unfinished may also be inside the brackets
		for _, end := range unfinished[1:] {
			tails = append(tails, end+closers+text[syntax.LineEnd(text, word.End):])
		}
	}
	for _, tail := range slices.Compact(tails) {
		tree, _ := parse.File(file.Path, []byte(head+tail))
		p := locate(tree, word.Start+1, madeUp)
		parses := p.name != nil && !encloses[*ast.BadDecl](p) && !encloses[*ast.BadPattern](p)
		if parses || encloses[*ast.Literal](p) {
			return p
		}
	}
	return probe{}
}

// locate finds the made-up name at the cursor. If it is part of a literal, the probe holds only that.
func locate(tree *ast.Module, cursor int32, madeUp string) probe {
	p := probe{tree: tree, cursor: cursor}
	for _, node := range slices.Backward(syntax.NodesAt(tree, syntax.Point(cursor))) {
		switch node := node.(type) {
		case *ast.Literal:
			return probe{tree: tree, around: []any{node}}
		case *ast.Name:
			if p.name == nil && strings.HasSuffix(node.Text, madeUp) {
				p.name = node
			}
		case ast.Located:
			if p.name != nil {
				p.around = append(p.around, node)
			}
		}
	}
	return p
}

func encloses[Node any](p probe) bool {
	_, found := innermost[Node](p)
	return found
}

// innermost finds the nearest node of a type around the probe's name.
func innermost[Node any](p probe) (Node, bool) {
	for _, outer := range p.around {
		if node, found := outer.(Node); found {
			return node, true
		}
	}
	var none Node
	return none, false
}

// closersFor gives what closes the brackets and strings that are open at the end of some text:
// `}")` for `f ("a ${x`. The lexer cannot tell, as it gives up on a string that is not closed.
func closersFor(text string) string {
	const openers, closers = `([{"`, `)]}"`
	var awaited []byte // innermost last
	for i := 0; i < len(text); i++ {
		next := byte(0)
		if len(awaited) > 0 {
			next = awaited[len(awaited)-1]
		}
		c, rest := text[i], text[i:]
		inString := next == '"'
		switch {
		case c == next && len(awaited) > 0:
			awaited = awaited[:len(awaited)-1]
		case inString && c == '\\':
			i++
		case inString && strings.HasPrefix(rest, "${"):
			awaited = append(awaited, '}')
			i++
		case inString:
		case strings.HasPrefix(rest, "//"):
			i += int(syntax.LineEnd(rest, 0))
		case c == '\'' && len(rest) > 2 && rest[2] == '\'': // a character, which may be a bracket
			i += 2
		case strings.IndexByte(openers, c) >= 0:
			awaited = append(awaited, closers[strings.IndexByte(openers, c)])
		}
	}
	slices.Reverse(awaited)
	return string(awaited)
}
