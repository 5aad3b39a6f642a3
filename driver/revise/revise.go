// Package revise finds the diagnostics of an edited file without checking all of it. It compares the text
// with an earlier version that was checked whole, the base, and checks again only what the difference touches:
//
//	size = 3               edited to `size = "3"`: checked, and found to have another type
//	area = size * size     so this is checked with it in a second round, and has an error
//	name = "box"           keeps the diagnostics that it had, moved to where it now stands
//
// The base is never modified, so each keystroke is compared with the same base until there is a newer one.
// The result is exactly that of a whole check. Wherever that is in doubt, as when a type, a class or an import
// changes, there is no result, and the caller checks the whole. Rechecking the users of a value only
// if its type has changed is the "early cutoff" of Mokhov, Mitchell and Peyton Jones, "Build systems à la carte", 2018.
package revise

import (
	"slices"
	"strings"

	"scotch/infer"
	"scotch/infer/coverage"
	"scotch/infer/resolve"
	"scotch/internal/diag"
	"scotch/parse"
	"scotch/parse/ast"
)

const (
	// context is how many chunks on each side of a stale one are parsed with it: two declarations and their gaps.
	// A line may continue the declaration above it, and a syntax error may swallow the one below.
	context = 4
	// maxLost bounds the searches of the whole text for declarations that are no longer there.
	maxLost = 50
	// The bytes that all rounds may parse are the size of the file over budgetShare, plus leastBudget.
	// Beyond that, a whole check is not much slower, and gives a newer base.
	budgetShare, leastBudget = 3, 16 << 10
)

// A Checked is a module that was checked whole, with Names.
type Checked struct {
	Tree   *ast.Module
	Syntax []diag.Diagnostic // the parser's
	Result *infer.Result
	Names  *resolve.Names
}

// A Base is a Checked module, cut into chunks. One goroutine at a time may use it.
type Base struct {
	Checked
	chunks    []chunk
	spans     []diag.Span      // of the chunks
	declaring map[string][]int // the chunks that have a name among their namesIn
	instances int              // how many it declares
}

// NewBase indexes a module.
func NewBase(checked Checked) *Base {
	b := &Base{Checked: checked, chunks: chunksOf(checked.Tree), declaring: map[string][]int{}}
	for i, c := range b.chunks {
		b.spans = append(b.spans, c.span)
		b.instances += countInstances(c.decls)
		for _, decl := range c.decls {
			for _, name := range namesIn(decl) {
				b.declaring[name] = append(b.declaring[name], i)
			}
		}
	}
	return b
}

// A Revision is what checking an edited text whole would find.
type Revision struct {
	File        *diag.File
	Diagnostics []diag.Diagnostic // not sorted, and with those that Allows cover
	Allows      []ast.Allow
	Change      infer.Change
	Recheck     *infer.Recheck // of the stale chunks
}

// Revise takes the config that the base was checked with, and in it any Replacements of imported values.
// It gives nil if the text needs a whole check.
func (b *Base) Revise(raw []byte, config infer.Config) *Revision {
	old := b.Tree.File
	file, decoded := parse.Decode(old.Path, raw)
	wasNotRead := func(d diag.Diagnostic) bool { return d.Code != diag.Syntax }
	if !decoded || b.chunks == nil || len(b.declaring["test"]) > 0 || slices.ContainsFunc(b.Syntax, wasNotRead) ||
		parse.MixesTabs(old.Text) || parse.MixesTabs(file.Text) {
		return nil
	}
	r := &reviser{
		Base: b, config: config, file: file, now: align(b.chunks, old.Text, file.Text),
		stale: make([]bool, len(b.chunks)), reparsed: make([]bool, len(b.chunks)),
		budget: len(file.Text)/budgetShare + leastBudget,
	}
	if r.now == nil {
		return nil
	}
	r.markEdits()
	r.markErrors()
	r.markUsers(infer.Change{Altered: config.Replacements.Names()})
	for !r.failed {
		r.grown = false
		revision := r.round()
		if !r.grown && !r.failed {
			return revision
		}
	}
	return nil
}

// A reviser holds the state of one call of Revise. Each round checks the stale chunks, and may find that more are.
type reviser struct {
	*Base
	config infer.Config
	file   *diag.File  // the edited text
	now    []diag.Span // where each chunk stands in it
	// joined is the text of the base and then the edited one, which starts at shift. The checker sees
	// that, so that spans of the old declarations and of the new ones are all valid, and can be told apart.
	joined *diag.File
	shift  int32

	stale    []bool // the chunks to check again
	reparsed []bool // those, and the ones with syntax errors, whose messages may name lines
	budget   int    // the bytes that may still be parsed
	grown    bool   // this round has marked more chunks, so its result is void
	failed   bool   // a whole check is needed
}

// mark makes a chunk stale.
func (r *reviser) mark(i int) {
	r.markReparsed(i)
	r.grown = r.grown || !r.stale[i]
	r.stale[i] = true
	r.failed = r.failed || !r.isSeparable(i)
}

func (r *reviser) markReparsed(i int) {
	r.grown = r.grown || !r.reparsed[i]
	r.reparsed[i] = true
}

func (b *Base) isSeparable(i int) bool { return i > 0 && all(b.chunks[i].decls, isSeparable) }

// isReplaced reports whether a span of the base is in a stale chunk.
func (r *reviser) isReplaced(span diag.Span) bool { return r.stale[spanAt(r.spans, span.Start)] }

func (r *reviser) isEdited(i int) bool {
	return r.Tree.File.Slice(r.spans[i]) != r.file.Slice(r.now[i])
}

// markEdits marks the chunks whose text differs, and the first declaration after them if a `scotch:allow`
// may have come to be about that, or ceased to be.
func (r *reviser) markEdits() {
	from := 0 // the chunk after the last declaration that is as it was
	for i := range r.chunks {
		if r.isEdited(i) {
			r.mark(i)
		} else if i%2 == 0 {
			old, fresh := r.Tree.File.Text[r.spans[from].Start:r.spans[i].Start], r.file.Text[r.now[from].Start:r.now[i].Start]
			if old != fresh && strings.Contains(old+fresh, "scotch:allow") {
				r.mark(i)
			}
			from = i + 1
		}
	}
}

// markErrors marks the chunks that had errors, since a message may tell of any other part of the module.
func (r *reviser) markErrors() {
	for _, d := range r.Syntax {
		r.markReparsed(spanAt(r.spans, d.Span.Start))
	}
	for _, d := range r.Result.Diagnostics {
		if !d.Code.IsWarning() {
			r.mark(spanAt(r.spans, d.Span.Start))
		}
	}
}

// round checks the stale chunks. Its result counts only if it neither fails nor marks more of them.
func (r *reviser) round() *Revision {
	parts := r.parts()
	parsed, syntax := r.parse(parts)
	if r.grown || r.failed {
		return nil
	}
	old := &ast.Module{File: r.Tree.File}
	for i, c := range r.chunks {
		if r.stale[i] {
			old.Decls = append(old.Decls, c.decls...)
		}
	}
	fresh := r.staleDeclarations(parts)
	names := r.markNamesakes(slices.Concat(old.Decls, fresh.Decls))
	instances := r.instances - countInstances(old.Decls) + countInstances(fresh.Decls)
	mayLoseInstance := parsed.Broken && strings.Count("\n"+r.file.Text, "\ninstance ") > instances
	r.failed = r.failed || mayLoseInstance || !all(fresh.Decls, isSeparable)
	if r.grown || r.failed {
		return nil
	}

	config := r.config
	config.Names = &resolve.Names{}
	recheck := r.Result.Recheck(fresh, r.isReplaced, config)
	if recheck == nil {
		r.failed = true
		return nil
	}
	change := recheck.Change(names)
	r.failed = change.Instances
	r.markUsers(change)
	r.markCycles(fresh.Decls, config.Names)
	if r.grown || r.failed {
		return nil
	}
	diagnostics := r.diagnostics(recheck, old, parsed.Broken)
	return &Revision{r.file, append(syntax, diagnostics...), r.allows(parsed), change, recheck}
}

// parts gives the stretches of the edited text to parse. Each starts with the header or a gap, and ends with a gap.
func (r *reviser) parts() (parts []diag.Span) {
	for i, reparsed := range r.reparsed {
		if !reparsed {
			continue
		}
		first, last := max((i-context-1)|1, 0), min((i+context)|1, len(r.now)-1)
		if n := len(parts) - 1; n >= 0 && parts[n].End >= r.now[first].Start {
			parts[n].End = r.now[last].End
		} else {
			parts = append(parts, r.now[first].To(r.now[last]))
		}
	}
	return parts
}

// parse reads the parts, and marks the chunks in them that no longer hold the declarations that they did.
func (r *reviser) parse(parts []diag.Span) (*ast.Module, []diag.Diagnostic) {
	for _, part := range parts {
		r.budget -= int(part.End - part.Start)
	}
	if r.budget < 0 {
		r.failed = true
		return nil, nil
	}
	parsed, syntax, ok := parse.Parts(r.file, parts)
	hasHeader := len(parts) > 0 && parts[0].Start == 0
	if !ok || hasHeader && headerEnd(parsed) != headerEnd(r.Tree) || !hasHeader && headerEnd(parsed) > 0 {
		r.failed = true
		return nil, nil
	}
	for _, d := range syntax {
		r.markReparsed(spanAt(r.now, d.Span.Start))
	}
	found := map[int][]ast.Decl{}
	for _, decl := range parsed.Decls {
		i := spanAt(r.now, decl.Header().Span.Start)
		found[i] = append(found[i], decl)
	}
	for _, part := range parts {
		for i := spanAt(r.now, part.Start); i < len(r.now) && r.now[i].Start < part.End; i++ {
			isSame := func(old, fresh ast.Decl) bool { return r.moved(old.Header().Span) == fresh.Header().Span }
			hasError := slices.ContainsFunc(syntax, func(d diag.Diagnostic) bool { return spanAt(r.now, d.Span.Start) == i })
			hadError := slices.ContainsFunc(r.Syntax, func(d diag.Diagnostic) bool { return spanAt(r.spans, d.Span.Start) == i })
			if !slices.EqualFunc(r.chunks[i].decls, found[i], isSame) || (hasError || hadError) && r.isSeparable(i) {
				r.mark(i)
			}
		}
	}
	return parsed, syntax
}

// staleDeclarations parses the parts once more, where they stand in joined, and keeps what is in the stale chunks.
func (r *reviser) staleDeclarations(parts []diag.Span) *ast.Module {
	if r.joined == nil {
		r.joined = diag.NewFile(r.file.Path, r.Tree.File.Text+"\n"+r.file.Text)
		r.shift = int32(len(r.joined.Text) - len(r.file.Text))
	}
	shifted := make([]diag.Span, len(parts))
	for i, part := range parts {
		shifted[i] = offsetBy(part, r.shift)
		if part.Start == 0 && strings.HasPrefix(r.file.Text, "#!") { // a comment only at the very start
			shifted[i].Start += int32(len(r.file.Line(1)))
		}
	}
	tree, _, _ := parse.Parts(r.joined, shifted) // cannot fail, as the same text has been parsed
	decls := slices.DeleteFunc(tree.Decls, func(decl ast.Decl) bool {
		return !r.stale[spanAt(r.now, decl.Header().Span.Start-r.shift)]
	})
	return &ast.Module{File: r.joined, Decls: decls, Broken: tree.Broken}
}

// diagnostics gives all but the parser's: those of the stale chunks, and the base's for the others.
func (r *reviser) diagnostics(recheck *infer.Recheck, old *ast.Module, broken bool) []diag.Diagnostic {
	if r.Tree.Broken && !broken { // the base lacks what syntax errors hold back
		r.failed = true
		return nil
	}
	found := slices.DeleteFunc(slices.Concat(r.Result.Diagnostics, r.Result.Reviewed), func(d diag.Diagnostic) bool {
		isHeldBack := broken && (d.Code == diag.UnusedVariable || d.Code == diag.MissingMethod)
		return r.isReplaced(d.Span) || isHeldBack || r.isAboutUse(d)
	})
	if !broken && !diag.HasErrors(recheck.Diagnostics) {
		warnings, ok := recheck.Conclude(old)
		r.failed = !ok || diag.HasErrors(r.Result.Diagnostics) // the base then lacks what errors hold back
		found = append(found, warnings...)
	}
	found = slices.Concat(found, recheck.Diagnostics, coverage.Check(recheck.Module))
	for i := range found {
		d := &found[i]
		d.File, d.Span = r.file, r.relocated(d.Span)
		d.Related = slices.Clone(d.Related)
		for j, label := range d.Related {
			if label.File == r.Tree.File || label.File == r.joined || label.File == nil {
				d.Related[j] = diag.Label{File: r.file, Span: r.relocated(label.Span), Message: label.Message}
			}
		}
	}
	return found
}

// isAboutUse recognises the warning of an unused import, whose code those about a `hiding` list share.
func (b *Base) isAboutUse(d diag.Diagnostic) bool {
	return d.Code == diag.UnusedImport && !slices.ContainsFunc(b.Tree.Imports, func(line *ast.Import) bool {
		return line.Hiding != nil && line.Hiding.Span.Start <= d.Span.Start && d.Span.Start < line.Hiding.Span.End
	})
}

// allows takes those of the stale chunks from the parsed parts, and the others from the base.
func (r *reviser) allows(parsed *ast.Module) (allows []ast.Allow) {
	for _, allow := range r.Tree.Allows {
		if !r.isReplaced(allow.Scope) {
			allows = append(allows, ast.Allow{Code: allow.Code, Scope: r.moved(allow.Scope)})
		}
	}
	for _, allow := range parsed.Allows {
		if r.stale[spanAt(r.now, allow.Scope.Start)] {
			allows = append(allows, allow)
		}
	}
	return allows
}

// relocated gives the place in the edited text of a span of joined.
func (r *reviser) relocated(span diag.Span) diag.Span {
	if span.Start >= r.shift {
		return offsetBy(span, -r.shift)
	}
	r.failed = r.failed || r.isEdited(spanAt(r.spans, span.Start))
	return r.moved(span)
}

// moved gives the place in the edited text of a span of the base, in a chunk that was not edited.
func (r *reviser) moved(span diag.Span) diag.Span {
	i := spanAt(r.spans, span.Start)
	return offsetBy(span, r.now[i].Start-r.spans[i].Start)
}

func offsetBy(span diag.Span, distance int32) diag.Span {
	return diag.Span{Start: span.Start + distance, End: span.End + distance}
}

func countInstances(decls []ast.Decl) (count int) {
	for _, decl := range decls {
		if _, is := decl.(*ast.Instance); is {
			count++
		}
	}
	return count
}

func all[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}
