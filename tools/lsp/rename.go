package lsp

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
	"golang.org/x/text/unicode/norm"

	"scotch/driver"
	"scotch/infer/resolve"
	"scotch/internal/diag"
	"scotch/parse"
	"scotch/parse/ast"
	"scotch/tools/internal/syntax"
)

// A renaming knows nothing of the rules of scope. It edits every mention of the definition, checks
// the edited program, and compares the two: there must be no new error, and the mentions that
// shared a definition before must be exactly those that share one after. So no name is captured.

func (s *server) PrepareRename(_ context.Context, params *protocol.PrepareRenameParams) (protocol.PrepareRenameResult, error) {
	v, err := s.view(params.TextDocument.URI)
	mention, found := v.mentionAt(params.Position)
	if !found {
		return nil, err
	}
	if err := mayRename(mention.Definition); err != nil {
		return nil, err
	}
	return &protocol.PrepareRenamePlaceholder{Range: v.rangeOf(mention.Span), Placeholder: mention.Definition.Name}, nil
}

// Rename checks the workspace with the edits made, and refuses unless each name still means what it did.
func (s *server) Rename(_ context.Context, params *protocol.RenameParams) (*protocol.WorkspaceEdit, error) {
	v, err := s.wideView(params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	mention, found := v.mentionAt(params.Position)
	if !found {
		return nil, refuse("there is nothing here to rename")
	}
	r := renaming{before: v.snapshot, target: mention.Definition, name: norm.NFC.String(params.NewName)}
	if err := r.validate(); err != nil {
		return nil, err
	}
	changes := map[uri.URI][]protocol.TextEdit{} // for the editor
	texts := map[string]string{}                 // for the trial check, by canonical path
	for _, m := range r.affected() {
		if edits := r.editsIn(m); len(edits) > 0 {
			file := m.Tree.File
			changes[r.before.uriOf(file)] = r.before.ruler(file).textEdits(edits...)
			texts[m.Path] = diag.ApplyEdits(file.Text, edits)
		}
	}
	after, err := s.workspace.check(s.workspace.session.Fork(), r.before.state, r.before.entries, texts)
	if err != nil {
		return nil, err
	}
	if err := r.verify(after); err != nil {
		return nil, err
	}
	return &protocol.WorkspaceEdit{Changes: changes}, nil
}

func mayRename(d *resolve.Definition) error {
	switch {
	case d.File == nil:
		return refuse("`%s` is built in, and cannot be renamed", d.Name)
	case d.Library:
		return refuse("`%s` is part of the standard library, and cannot be renamed", d.Name)
	case d.Kind == resolve.KindModule:
		return refuse("a module is named after its file: move the file to rename it")
	}
	return nil
}

// A renaming gives a new name to a definition.
type renaming struct {
	before *snapshot
	target *resolve.Definition
	name   string
}

// affected lists the modules that could mention the target.
func (r renaming) affected() []*driver.Module {
	home := r.before.byFile[r.target.File]
	return slices.DeleteFunc(r.before.program.Dependants(home.Path), func(m *driver.Module) bool {
		return r.target.Local && m.Tree.File != r.target.File
	})
}

// validate refuses what can be seen to be wrong before any edit is made.
func (r renaming) validate() error {
	if err := mayRename(r.target); err != nil {
		return err
	}
	if wanted := sortOfName(r.target.Name); sortOfName(r.name) != wanted {
		return refuse("`%s` cannot take the place of `%s`: the new name must be %s", r.name, r.target.Name, wanted)
	}
	for _, m := range r.affected() {
		if offset, found := r.doubtfulUse(m); found {
			return refuse("an error hides what `%s` means at %s: mend that first", r.target.Name, place(m.Tree.File, offset))
		}
	}
	return nil
}

// sortOfName describes a name by where the parser lets it stand. It gives "" for what is no name.
func sortOfName(name string) string {
	sort, declaration := "a lower-case name that is not reserved", "%s = 0"
	switch upper, operator := ast.IsUpper(name), ast.IsOperator(name); {
	case upper && operator:
		sort, declaration = "an operator that starts with `:`", "data T = Int %s Int"
	case upper:
		sort, declaration = "an upper-case name", "data T = %s"
	case operator:
		sort, declaration = "an operator that is not reserved and does not start with `:`", "a %s b = 0"
	}
	tree, problems := parse.File("", fmt.Appendf(nil, declaration, name))
	declared := slices.ContainsFunc(syntax.NodesAt(tree, syntax.WholeOf(tree.File)), func(node any) bool {
		written, ok := node.(*ast.Name)
		return ok && written.Text == name
	})
	if len(problems) > 0 || !declared || name == "" || name == ":" || strings.ContainsAny(name, "([") {
		return ""
	}
	return sort
}

// doubtfulUse finds the old name in a declaration with an error, where the checker gave it no meaning.
func (r renaming) doubtfulUse(m *driver.Module) (int32, bool) {
	text, old := m.Tree.File.Text, r.target.Name
	for _, d := range r.before.diagnosticsIn(m.Tree.File) {
		around := syntax.ParagraphAt(text, d.Span.Start)
		isOutOfScope := r.target.Local && r.target.Kind == resolve.KindValue && !syntax.Touches(around, r.target.Span)
		if d.Code.IsWarning() || isOutOfScope {
			continue
		}
		for start := around.Start; start < around.End; start++ {
			if isWordAt(text, start, old) && !isAccountedFor(m, start) {
				return start, true
			}
		}
	}
	return 0, false
}

func isWordAt(text string, start int32, word string) bool {
	rest, found := strings.CutPrefix(text[start:], word)
	before, _ := utf8.DecodeLastRuneInString(text[:start])
	after, _ := utf8.DecodeRuneInString(rest)
	return found && (ast.IsOperator(word) || !syntax.IsNamePart(before) && !syntax.IsNamePart(after))
}

// isAccountedFor reports whether the text at an offset is a resolved name, a comment, a literal or a type variable.
func isAccountedFor(m *driver.Module, offset int32) bool {
	if mention, found := m.Names.At(offset); found && offset < mention.Span.End {
		return true
	}
	return syntax.InComment(m.Tree, offset) || slices.ContainsFunc(syntax.NodesAt(m.Tree, syntax.Point(offset)), func(node any) bool {
		switch node.(type) {
		case *ast.Literal, *ast.TypeVar:
			return true
		}
		return false
	})
}

// editsIn spells out a pun such as `Job { name }`, since only one of its two meanings is renamed.
func (r renaming) editsIn(m *driver.Module) (edits []diag.Edit) {
	if r.name == r.target.Name {
		return nil
	}
	mentioned := map[diag.Span]int{} // how many meanings each name in the file has
	for _, mention := range m.Names.Mentions {
		mentioned[mention.Span]++
	}
	for _, mention := range mentionsOf(r.target, m) {
		text, old := r.name, m.Tree.File.Slice(mention.Span)
		switch isPun := mentioned[mention.Span] > 1; {
		case isPun && r.target.Kind == resolve.KindProperty:
			text = r.name + " = " + old
		case isPun:
			text = old + " = " + r.name
		}
		edits = append(edits, diag.Edit{Span: mention.Span, Text: text})
	}
	return syntax.KeepLayout(m.Tree, edits)
}

// verify compares the snapshot before the renaming with the one after. Edits change neither the
// order of modules nor that of mentions, so both are matched up by index.
func (r renaming) verify(after *snapshot) error {
	if len(after.modules) != len(r.before.modules) {
		return refuse("some files changed during the renaming: try again")
	}
	for i, m := range after.modules {
		earlier := r.before.diagnosticsIn(r.before.modules[i].Tree.File)
		if problem, found := newError(earlier, after.diagnosticsIn(m.Tree.File)); found {
			return refuse("renaming `%s` to `%s` would cause an error at %s: %s",
				r.target.Name, r.name, place(problem.File, problem.Span.Start), problem.Message)
		}
	}
	meanings := bijection{forward: map[identity]identity{}, backward: map[identity]identity{}}
	for i, m := range r.before.modules {
		collision := func(at resolve.Mention) error {
			return refuse("`%s` would collide with another `%s` at %s", r.target.Name, r.name, place(m.Tree.File, at.Span.Start))
		}
		renamed := after.modules[i].Names.Mentions
		for j, mention := range m.Names.Mentions {
			if j >= len(renamed) {
				return collision(mention)
			}
			from, to := identify(mention.Definition), identify(renamed[j].Definition)
			if !meanings.admits(from, to) {
				return collision(mention)
			}
			meanings.add(from, to)
		}
		if len(renamed) > len(m.Names.Mentions) {
			return refuse("`%s` is used in %s already, for something that is not defined", r.name, filepath.Base(m.Tree.File.Path))
		}
	}
	return nil
}

// A bijection pairs each definition before a renaming with one after it.
type bijection struct{ forward, backward map[identity]identity }

// admits reports whether a pair is there already, or is new on both sides.
func (b bijection) admits(from, to identity) bool {
	if partner, paired := b.forward[from]; paired {
		return partner == to
	}
	_, taken := b.backward[to]
	return !taken
}

func (b bijection) add(from, to identity) {
	b.forward[from] = to
	b.backward[to] = from
}

// newError finds an error of a kind that there are more of after than before.
func newError(before, after []diag.Diagnostic) (diag.Diagnostic, bool) {
	allowed := map[diag.Code]int{}
	for _, d := range before {
		allowed[d.Code]++
	}
	for _, d := range after {
		allowed[d.Code]--
		if allowed[d.Code] < 0 && !d.Code.IsWarning() {
			return d, true
		}
	}
	return diag.Diagnostic{}, false
}

func place(file *diag.File, offset int32) string {
	line, _ := file.Position(offset)
	return fmt.Sprintf("%s:%d", filepath.Base(file.Path), line)
}
