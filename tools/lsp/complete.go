package lsp

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"scotch/infer/resolve"
	"scotch/internal/diag"
	"scotch/internal/lazy"
	"scotch/parse/ast"
	"scotch/tools/internal/syntax"
	"scotch/types"
)

var (
	expressionWords  = strings.Fields("case do else if in lazy let of then where")
	declarationWords = strings.Fields("class data foreign import instance module test type")

	completionKinds = map[resolve.Kind]protocol.CompletionItemKind{
		resolve.KindValue:       protocol.CompletionItemKindVariable,
		resolve.KindProperty:    protocol.CompletionItemKindField,
		resolve.KindConstructor: protocol.CompletionItemKindConstructor,
		resolve.KindType:        protocol.CompletionItemKindStruct,
		resolve.KindClass:       protocol.CompletionItemKindInterface,
		resolve.KindModule:      protocol.CompletionItemKindModule,
		resolve.KindQualifier:   protocol.CompletionItemKindModule,
	}

	// importLine matches a line that ends in the name of a module to import, which it captures.
	importLine = lazy.Regexp(`^import\s+([\pL\pM\pN_.]*)$`)
	// afterModule matches an import line that ends where `as` or `hiding` may stand, and captures any `as` before that.
	afterModule = lazy.Regexp(`^import\s+\S+(\s+as\s+\S+)?\s+\pL*$`)
	// noNameFollows matches a line that ends in a number, or in a dot that is an operator.
	noNameFollows = lazy.Regexp(`((^|[^\pL\pN_'])\d+\.?\w*|[\s.]\.)$`)
	lowerCaseName = lazy.Regexp(`\p{Ll}[\pL\pM\pN_']*[?!]?`)
)

// Completion offers every name that may stand at a position, the nearest first. The editor filters them.
func (s *server) Completion(_ context.Context, params *protocol.CompletionParams) (protocol.CompletionResult, error) {
	v, err := s.view(params.TextDocument.URI)
	if v == nil {
		return nil, err
	}
	cursor := v.offset(params.Position)
	line := v.file.Text[syntax.LineStart(v.file.Text, cursor):cursor]
	word := wordBefore(v.file.Text, cursor)

	c := completer{view: v, typed: v.file.Slice(word), items: []protocol.CompletionItem{}, offered: map[string]bool{}}
	if module := importLine().FindStringSubmatch(line); module != nil {
		c.replaced = v.rangeOf(diag.Span{Start: cursor - int32(len(module[1])), End: cursor})
		c.addWords(protocol.CompletionItemKindModule, v.ImportableNames())
	} else if alias := afterModule().FindStringSubmatch(line); alias != nil {
		c.replaced = v.rangeOf(word)
		c.addImportWords(alias[1] != "")
	} else if !syntax.InComment(v.Tree, cursor) && !noNameFollows().MatchString(line) {
		c.replaced = v.rangeOf(word)
		c.complete(word)
	}
	return &protocol.CompletionList{Items: c.items, IsIncomplete: c.isIncomplete}, nil
}

// wordBefore gives what has been typed of a name, which may end in `?` or `!`.
func wordBefore(text string, cursor int32) diag.Span {
	before := text[:cursor]
	if strings.HasSuffix(before, "?") || strings.HasSuffix(before, "!") {
		before = before[:cursor-1]
	}
	start := len(strings.TrimRightFunc(before, syntax.IsNamePart))
	if start == len(before) {
		return syntax.Point(cursor)
	}
	return diag.Span{Start: int32(start), End: cursor}
}

// A completer collects the items for one request, in order of rank.
type completer struct {
	*view
	typed    string         // of the word
	replaced protocol.Range // where that is
	items    []protocol.CompletionItem
	offered  map[string]bool // the labels of items, so that an inner name hides an outer one

	isIncomplete bool // there will be more items once more is typed
}

func (c *completer) addImportWords(hasAlias bool) {
	if !hasAlias {
		c.addWords(protocol.CompletionItemKindKeyword, []string{"as"})
	}
	c.addWords(protocol.CompletionItemKindKeyword, []string{"hiding"})
}

// complete offers names for a word that is being typed, by what a probe finds around it.
func (c *completer) complete(word diag.Span) {
	if word.Start == syntax.LineStart(c.file.Text, word.Start) {
		c.addWords(protocol.CompletionItemKindKeyword, declarationWords)
		c.add(c.Names.Globals(""), func(d *resolve.Definition) bool { return d.File == c.file && d.Kind == resolve.KindValue })
		return
	}
	p := newProbe(c.file, word)
	if strings.HasSuffix(c.file.Text[:word.Start], `\`) && !encloses[*ast.Literal](p) {
		c.addWords(protocol.CompletionItemKindKeyword, []string{"case"})
	}
	switch {
	case encloses[*ast.Literal](p):
	case p.name == nil:
		c.guess(word)
	case len(p.around) == 0: // the name on the `module` line
	case encloses[*ast.Import](p):
		line, _ := innermost[*ast.Import](p)
		for _, source := range c.Importable() {
			if source.Name == line.Module.Text && encloses[*ast.Item](p) {
				c.add(source.Exports(), isAny)
			}
		}
	default:
		c.completeIn(p, c.Probe(p.tree, p.cursor))
	}
}

// completeIn goes by the node that holds the word. In any other node a new name is being declared,
// and there is nothing to offer.
func (c *completer) completeIn(p probe, names *resolve.Names) {
	if given, isField := fieldsBeside(p); isField {
		c.addProperties(names, given)
		return
	}
	switch p.around[0].(type) {
	case *ast.Select, *ast.Selector:
		c.addProperties(names, nil)
	case *ast.TypeVar, *ast.TypeCon, *ast.Constraint, *ast.Instance:
		c.addGlobals(p.name.Qualifier, isType)
		if p.name.Qualifier == "" && encloses[*ast.Signature](p) && !encloses[*ast.Constraint](p) {
			c.addWords(protocol.CompletionItemKindKeyword, []string{"lazy"})
		}
		c.addImportable(p.name.Qualifier, isType)
	case *ast.Capture, *ast.ConPattern, *ast.BagPattern:
		c.addGlobals(p.name.Qualifier, isConstructor)
		if c.typed == "" || ast.IsUpper(c.typed) { // any other word is a new variable
			c.addImportable(p.name.Qualifier, isConstructor)
		}
	case *ast.Item:
		c.addGlobals(p.name.Qualifier, isAny)
	case *ast.Var, *ast.Con, *ast.Chain:
		if p.name.Qualifier == "" {
			c.add(names.Locals, isAny)
		}
		c.addGlobals(p.name.Qualifier, isValue)
		if p.name.Qualifier == "" {
			c.addWords(protocol.CompletionItemKindKeyword, expressionWords)
		}
		c.addImportable(p.name.Qualifier, isValue)
	case *ast.Clause, *ast.Signature:
		if instance, found := innermost[*ast.Instance](p); found {
			class, _ := names.At(instance.Class.Span.End)
			c.addMethods(class.Definition)
		}
	}
}

// addMethods accepts a nil class, which is one that is not defined.
func (c *completer) addMethods(class *resolve.Definition) {
	if class == nil || class.Class == nil {
		return
	}
	c.add(c.Names.Globals(""), func(d *resolve.Definition) bool { return d.Value != nil && d.Value.Class == class.Class })
}

// fieldsBeside reports whether the probe is at the name of a bag's field, and lists the bag's fields.
func fieldsBeside(p probe) (given []string, isField bool) {
	note := func(name ast.Name) {
		given = append(given, name.Text)
		isField = isField || name.Span == p.name.Span
	}
	if bag, found := innermost[*ast.BagPattern](p); found {
		for _, field := range bag.Fields {
			note(field.Name)
		}
	} else if bag, found := innermost[*ast.Bag](p); found {
		for _, field := range bag.Fields {
			note(field.Name)
		}
	}
	return given, isField
}

// guess serves where the text does not parse, so that nothing is known of scopes and types.
func (c *completer) guess(word diag.Span) {
	before := c.file.Text[syntax.ParagraphAt(c.file.Text, word.Start).Start:word.Start]
	if owner, dotted := strings.CutSuffix(before, "."); dotted && strings.TrimSpace(owner) == owner {
		if qualifier := owner[len(strings.TrimRightFunc(owner, syntax.IsNamePart)):]; ast.IsUpper(qualifier) {
			c.addGlobals(qualifier, isAny)
			c.addImportable(qualifier, isAny)
		} else {
			c.addProperties(c.Names, nil)
		}
		return
	}
	c.addGlobals("", isAny)
	c.addWords(protocol.CompletionItemKindKeyword, expressionWords)
	c.addWords(protocol.CompletionItemKindText, lowerCaseName().FindAllString(before, -1))
}

func isAny(*resolve.Definition) bool { return true }

func isType(d *resolve.Definition) bool {
	return d.Kind == resolve.KindType || d.Kind == resolve.KindClass
}

func isConstructor(d *resolve.Definition) bool { return d.Kind == resolve.KindConstructor }

func isValue(d *resolve.Definition) bool { return !isType(d) }

// addGlobals ranks the module's own names above imported ones.
func (c *completer) addGlobals(qualifier string, wanted func(*resolve.Definition) bool) {
	globals := c.Names.Globals(qualifier)
	c.add(globals, func(d *resolve.Definition) bool { return d.File == c.file && wanted(d) })
	c.add(globals, wanted)
	if qualifier == "" {
		c.add(c.Names.Qualifiers(), isAny)
	}
}

// addProperties offers those of the record's type, or of every visible type if that is not known.
func (c *completer) addProperties(names *resolve.Names, given []string) {
	constructors := names.Constructors
	if constructors == nil {
		for _, data := range names.Records() {
			constructors = append(constructors, data.Constructors...)
		}
	}
	for _, constructor := range constructors {
		if names.Sealed(constructor.Data) {
			continue
		}
		for _, property := range constructor.Properties {
			if slices.Contains(given, property.Name) {
				continue
			}
			item := protocol.CompletionItem{Label: property.Name, Kind: protocol.CompletionItemKindField}
			item.Detail.Set(types.Describe(property.Type))
			if d := names.Property(constructor.Data, property.Name); d != nil {
				item = c.itemFor(d)
			}
			if constructor.Named || names.Constructors != nil {
				c.offer(item)
			}
		}
	}
}

func (c *completer) add(definitions []*resolve.Definition, wanted func(*resolve.Definition) bool) {
	for _, d := range definitions {
		if wanted(d) && !ast.IsOperator(d.Name) && !c.offered[d.Name] {
			c.offer(c.itemFor(d))
		}
	}
}

func (c *completer) itemFor(d *resolve.Definition) protocol.CompletionItem {
	item := protocol.CompletionItem{Label: d.Name, Kind: c.snapshot.can.completionKind(completionKinds[d.Kind])}
	if t := typeOf(d); t != "" {
		item.Detail.Set(oneLine(t))
	}
	if d.Value != nil && isFunction(d.Value.Scheme.Type) {
		item.Kind = protocol.CompletionItemKindFunction
	}
	item.Documentation = documentation(d.Doc, c.snapshot.can.completionMarkdown)
	return item
}

func isFunction(t types.Type) bool {
	_, _, is := types.AsFunc(t)
	return is
}

func (c *completer) addWords(kind protocol.CompletionItemKind, words []string) {
	for _, word := range words {
		c.offer(protocol.CompletionItem{Label: word, Kind: kind})
	}
}

// offer ranks an item below those before it, and drops it if one of them has its name.
func (c *completer) offer(item protocol.CompletionItem) {
	if !c.offered[item.Label] {
		c.offered[item.Label] = true
		c.append(item)
	}
}

func (c *completer) append(item protocol.CompletionItem) {
	item.SortText.Set(fmt.Sprintf("%06d", len(c.items)))
	item.TextEdit = &protocol.TextEdit{Range: c.replaced, NewText: item.Label}
	c.items = append(c.items, item)
}
