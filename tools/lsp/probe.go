package lsp

import (
	"slices"
	"strings"

	"scotch/internal/diag"
	"scotch/parse"
	"scotch/parse/ast"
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
var unfinished = []string{"", " then _ else _", " else _", " of { _ -> _ }", " -> _", " = _", " in _"}

// newProbe tries the text as it is, and then with the line ended in ways that may let it parse.
func newProbe(file *diag.File, word diag.Span) probe {
	text, madeUp := file.Text, "zzCursor"
	if word.End > word.Start && ast.IsUpper(file.Slice(word)) {
		madeUp = "ZzCursor"
	}
	head := text[:word.Start] + madeUp
	closers := closersFor(text[paragraphAt(text, word.Start).Start:word.Start])
	tails := []string{text[word.End:]}
	for _, end := range unfinished {
		tails = append(tails, closers+end+text[lineEnd(text, word.End):])
	}
	for _, tail := range slices.Compact(tails) {
		tree, _ := parse.File(file.Path, []byte(head+tail))
		p := probe{tree: tree, cursor: word.Start + 1}
		for _, node := range slices.Backward(nodesAt(tree, point(p.cursor))) {
			switch node := node.(type) {
			case *ast.Literal:
				return probe{tree: tree, around: []any{node}}
			case *ast.Name:
				if p.name == nil && strings.HasSuffix(node.Text, madeUp) {
					p.name = node
				}
			case interface{ Extent() diag.Span }:
				if p.name != nil {
					p.around = append(p.around, node)
				}
			}
		}
		if p.name != nil && !encloses[*ast.BadDecl](p) && !encloses[*ast.BadPattern](p) {
			return p
		}
	}
	return probe{}
}

func encloses[Node any](p probe) bool {
	_, found := innermost[Node](p)
	return found
}

func innermost[Node any](p probe) (node Node, found bool) {
	for _, outer := range p.around {
		if node, found = outer.(Node); found {
			break
		}
	}
	return node, found
}

// closersFor gives what closes the brackets and strings that are open at the end of some text.
func closersFor(text string) string {
	var open []byte
	for i := 0; i < len(text); i++ {
		top := byte(0)
		if len(open) > 0 {
			top = open[len(open)-1]
		}
		switch c, rest := text[i], text[i:]; {
		case c == top:
			open = open[:len(open)-1]
		case top == '"' && c == '\\':
			i++
		case top == '"' && strings.HasPrefix(rest, "${"):
			open, i = append(open, '}'), i+1
		case top == '"':
		case strings.HasPrefix(rest, "//"):
			i += int(lineEnd(rest, 0))
		case c == '\'' && len(rest) > 2 && rest[2] == '\'':
			i += 2
		case strings.IndexByte(`([{"`, c) >= 0:
			open = append(open, `)]}"`[strings.IndexByte(`([{"`, c)])
		}
	}
	slices.Reverse(open)
	return string(open)
}
