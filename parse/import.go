package parse

import (
	"strings"

	"golang.org/x/text/unicode/norm"

	"scotch/internal/diag"
	"scotch/parse/ast"
)

// The `module` line and imports:
//
//	header   = "module" name [itemList]
//	import   = "import" name ["as" Upper] [["hiding"] itemList]
//	itemList = "(" {item ","} [item] ")"
//	item     = lower | "(" operator ")" | Upper ["(" (".." | names) ")"]

// header fills in the module as it goes, so a mistake loses only what follows it.
func (r *fileReader) header() {
	if r.pos > 0 {
		r.fail(r.here(), "the `module` line must come first in the file", "Move it to the top. A file holds one module.")
	}
	r.pos++
	name := r.moduleName()
	r.module.Name = &name
	if r.atWord("exposing") {
		r.fail(r.here(), "Scotch has no `exposing`",
			"List the exports straight after the name, or leave the list out to export everything.")
	}
	if r.at(tOpenParen) {
		r.module.Exports = r.itemList()
	}
	if r.next() == tWhere {
		r.report(r.here(), "a `module` line does not end with `where`", "Remove `where`.")
		r.pos++
	}
}

func (r *fileReader) importDecl() *ast.Import {
	start := r.here()
	r.pos++
	if next := r.kindAt(r.pos + 1); next == tUpper || next == tLower && !r.followsModuleName(r.pos+1) {
		r.skipQualified()
	}
	decl := &ast.Import{Module: r.moduleName()}
	r.checkHaskellModule(&decl.Module)
	r.skipQualified()
	r.importAlias(decl)
	if r.atWord("exposing") {
		r.fail(r.here(), "Scotch has no `exposing`",
			"List the names straight after the module, or leave the list out to import everything.")
	}
	switch {
	case r.atWord("hiding"):
		decl.Hiding = r.hidingList()
	case r.at(tOpenParen):
		decl.Items = r.itemList()
	}
	switch word := r.here(); {
	case r.atWord("as") && decl.Alias == nil:
		r.importAlias(decl)
		r.report(word, "`as` comes before the list of names", "Write it like `import shop.money as Money (format)`.")
	case r.atWord("hiding"):
		r.fail(word, "an import can have only one list of names", "List either the names to import, or those to hide.")
	}
	decl.Node = r.from(start)
	return decl
}

// followsModuleName recognises the words that tell `import qualified as Q` from Haskell's `import qualified m`.
func (p *parser) followsModuleName(index int) bool {
	return p.isText(index, tLower, "as") || p.isText(index, tLower, "hiding")
}

func (p *parser) hidingList() *ast.ItemList {
	p.pos++
	if !p.at(tOpenParen) {
		p.expected("`(`", "The names to hide go in parentheses: `import scotch.prelude hiding (lookup, filter)`.")
	}
	return p.itemList()
}

func (p *parser) importAlias(decl *ast.Import) {
	if p.atWord("as") {
		p.pos++
		alias := p.expectBinder(tUpper, "the alias of a module")
		decl.Alias = &alias
	}
}

// skipQualified reports Haskell's `qualified`, which may stand before or after the module's name.
func (p *parser) skipQualified() {
	if p.atWord("qualified") {
		p.report(p.here(), "Scotch has no `import qualified`",
			"Remove `qualified`: an import with `as`, such as `import scotch.data.string as String`, is qualified already.")
		p.pos++
	}
}

// moduleName reads words joined by dots. They may be reserved words, as in `scotch.data.list`.
func (p *parser) moduleName() ast.Name {
	const example = "A module is named by its path with dots: `shop.cart` is `shop/cart.scotch`."
	if k := p.peek(); k != tLower && k != tUpper && !k.isKeyword() {
		p.expected("the name of a module", example)
	}
	start := p.here()
	p.pos++
	for !p.tokens[p.pos].spaced && !p.peek().isBracket() && !p.at(tSemicolon) {
		switch {
		case p.at(tProperty):
			p.pos++
		case p.atOperator(".") && p.kindAt(p.pos+1) == tUpper && !p.tokens[p.pos+1].spaced:
			p.pos += 2
		default:
			p.fail(p.here(), quote(p.textOf(p.pos))+" cannot be part of the name of a module", example)
		}
	}
	node := p.from(start)
	return ast.Name{Node: node, Text: norm.NFC.String(p.file.Slice(node.Span))}
}

// haskellModules maps well-known Haskell modules to their counterparts. The prelude stands in for
// those that map to nothing.
var haskellModules = map[string]string{
	"Data.List": "scotch.data.list", "Data.Char": "scotch.data.char", "Data.Maybe": "scotch.data.maybe",
	"Data.Either": "scotch.data.either", "Data.Ord": "scotch.data.ord", "Data.Function": "scotch.data.function",
	"Data.Text": "scotch.data.string", "Data.String": "scotch.data.string", "Data.Bits": "scotch.data.int",
	"Data.Map": "scotch.data.map", "Data.Set": "scotch.data.set", "Data.Array": "scotch.data.array",
	"Control.Monad": "scotch.control.monad", "Control.Monad.State": "scotch.control.state",
	"Prelude": "", "Data.IORef": "", "Control.Applicative": "", "Data.Functor": "", "System.IO": "",
}

// checkHaskellModule reports a Haskell module's name, and erases it.
func (p *parser) checkHaskellModule(name *ast.Name) {
	counterpart, known := haskellModules[strings.TrimSuffix(name.Text, ".Strict")]
	if !known {
		return
	}
	d := diag.Diagnostic{Code: diag.UnknownModule, Span: name.Span}
	d.Message = quote(name.Text) + " is a module of Haskell, not of Scotch"
	d.Hint = "Import " + quote(counterpart) + " instead."
	switch {
	case name.Text == "Prelude" && (p.atWord("hiding") || p.atWord("as")):
		d.Hint = "Write `scotch.prelude` in its place."
	case counterpart == "":
		d.Hint = "Remove this import: the prelude, which is always imported, does that job."
	}
	p.add(d)
	name.Text = ""
}

// itemList reads a list of imports or exports. As in Haskell, it may end with a comma.
func (p *parser) itemList() *ast.ItemList {
	start := p.here()
	items := bracketedList(p, p.listItem)
	return &ast.ItemList{Node: p.from(start), Items: items}
}

func (p *parser) listItem() ast.Item {
	start := p.here()
	item := ast.Item{Name: p.listedName()}
	if p.tokens[p.itemStart].kind == tImport {
		p.unqualified(item.Name)
	}
	if ast.IsUpper(item.Name.Text) && p.at(tOpenParen) {
		item.All = p.kindAt(p.pos+1) == tDots
		if item.All {
			outer := p.openBracket()
			p.pos++
			p.closeBracket(outer)
		} else {
			item.Members = bracketedList(p, p.listedName)
		}
	}
	item.Node = p.from(start)
	return item
}

func (p *parser) listedName() ast.Name {
	switch {
	case p.isOperatorName(p.pos):
		return p.operatorName()
	case p.at(tOperator):
		p.fail(p.here(), "an operator in this list needs parentheses", "Write "+quote("("+p.textOf(p.pos)+")")+".")
	case p.at(tDots):
		p.fail(p.here(), "`..` can follow only a type or a class, as in `Shape(..)`",
			"To take everything, leave out the whole list.")
	case p.at(tModule):
		p.fail(p.here(), "a whole module cannot be exported", "List the names to pass on.")
	case !p.at(tLower) && !p.at(tUpper):
		p.expectedName("a name")
	}
	return p.name()
}
