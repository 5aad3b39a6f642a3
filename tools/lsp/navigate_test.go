package lsp

import (
	"fmt"
	"strings"
	"testing"

	"scotch/driver"
	"scotch/tools/lsp/lsptest"
)

var shop = files{"shop/jobs.scotch": "\uFEFF" + `module shop.jobs (Job(..), Secret, Sized(..), Count, (<+>), retry)

/// Work to do.
data Job {
  /// What people call it.
  name String, retries Count = 3 }
data Secret a = Secret a
type Count = Int

class Sized a where
  /// How large it is.
  size :: a -> Int

left infix 6 (<+>)
a <+> b = a + b

/// Tries once more.
retry :: Job -> Count
retry job = job.retries <+> 1
`}

const imports = "import shop.jobs\nimport scotch.data.list as List\n"

func (s *session) hover() string {
	var hover struct{ Contents struct{ Value string } }
	s.must(s.ask("hover", nil, &hover))
	return strings.NewReplacer("```scotch\n", "", "\n```", "", "\n\n", " | ").Replace(hover.Contents.Value)
}

func (s *session) locations(method string, extra object) string {
	var locations []struct {
		URI   string
		Range lsptest.Range
	}
	s.must(s.ask(method, extra, &locations))
	var lines []string
	for _, l := range locations {
		name := s.name(l.URI)
		lines = append(lines,
			strings.TrimSuffix(name[strings.LastIndex(name, "/")+1:], driver.Extension)+": "+s.show(name, l.Range))
	}
	return strings.Join(lines, "\n")
}

func TestHover(t *testing.T) {
	s := start(t, shop)
	for text, want := range map[string]string{
		"x = ret‸ry":                                "retry :: Job -> Count | Tries once more. | From `shop.jobs`.",
		"x = size‸":                                 "size :: Sized a => a -> Int | How large it is. | From `shop.jobs`.",
		"x = 1 <‸+> 2":                              "(<+>) :: Num a => a -> a -> a | From `shop.jobs`.",
		"x j = j.na‸me":                             "name :: String | What people call it. | A property of `Job`.",
		"x = ‸Job":                                  "Job :: String -> Int -> Job | Work to do. | From `shop.jobs`.",
		"type T = ‸Job":                             "data Job {\n  name String, retries Count = 3 } | Work to do. | From `shop.jobs`.",
		"type T = ‸Secret Int":                      "data Secret a | From `shop.jobs`.",
		"type T = ‸Int":                             "data Int | Built in.",
		"f :: a -> b -> b\nf _ y = ‸y":              "y :: b",
		"f = g 1\n  where ‸g x = [x]":               "g :: a -> [a]",
		"x = Li‸st.sort [1]":                        "import scotch.data.list as List",
		"/// Twice.\n‸f x = x ++ \"\"\ng = (1 +":    "f :: String -> String | Twice.",
		"x = ‸nope":                                 "",
		"class C c where\n  ‸m :: c -> lazy a -> a": "m :: C c => c -> lazy a -> a",
	} {
		s.set(main, imports+text)
		s.expect(text, s.hover(), want)
	}
}

func TestDefinition(t *testing.T) {
	s := start(t, shop)
	for text, want := range map[string]string{
		"x = ‸retry":                                 "jobs: «retry» job = job.retries <+> 1",
		"x = (.ret‸ries)":                            "jobs: name String, «retries» Count = 3 }",
		"x j = j { ‸name = \"\" }":                   "jobs: «name» String, retries Count = 3 }",
		"data T\ninstance Sized T where ‸size _ = 1": "jobs: «size» :: a -> Int",
		"import shop.‸jobs as J":                     "jobs: «»module shop.jobs (Job(..), Secret, Sized(..), Count, (<+>), retry)",
		"f x = \\x -> ‸x":                            "main: f x = \\«x» -> x",
		"f = ‸g\ng x = (x +":                         "main: «g» x = (x +",
		"x = ‸True":                                  "",
	} {
		s.set(main, imports+text)
		s.expect(text, s.locations("definition", nil), want)
	}
}

func TestDefinitionInTheLibrary(t *testing.T) {
	s := start(t, nil)
	s.set(main, "x = ‸fromMaybe 1 Nothing")
	var found []struct {
		URI   string
		Range lsptest.Range
	}
	s.must(s.ask("definition", nil, &found))
	copied := found[0].URI
	if got := s.show(copied, found[0].Range); !strings.HasPrefix(got, "«fromMaybe» ") || !strings.HasSuffix(copied, "/scotch/data/maybe.scotch") {
		t.Fatalf("went to %s in %s", got, copied)
	}
	s.set(copied, strings.Replace(s.text(copied), "\nfromMaybe ::", "\n‸fromMaybe ::", 1))
	s.expect("diagnostics in the copy", s.settle(copied), "")
	if got := s.locations("references", nil); !strings.Contains(got, "main: x = «fromMaybe» 1 Nothing") {
		t.Errorf("references from the copy:\n%s", got)
	}
}

func TestReferences(t *testing.T) {
	s := launch(t, shop)
	s.must(s.Initialize("", object{})) // with no workspace, files beside this one are still searched
	s.save("other.scotch", "import shop.jobs as J (retry)\ny = J.retry\nretry = 1")
	s.set(main, "import shop.jobs\nx j = ‸retry j")
	const uses = `jobs: module shop.jobs (Job(..), Secret, Sized(..), Count, (<+>), «retry»)
jobs: «retry» :: Job -> Count
%smain: x j = «retry» j
other: import shop.jobs as J («retry»)
other: y = J.«retry»`
	s.expect("uses", s.locations("references", object{"context": object{"includeDeclaration": false}}), fmt.Sprintf(uses, ""))
	s.expect("all", s.locations("references", object{"context": object{"includeDeclaration": true}}),
		fmt.Sprintf(uses, "jobs: «retry» job = job.retries <+> 1\n"))

	s.set(main, "f (Left ‸a | Right a) = a\ng a = a")
	var highlights []struct{ Range lsptest.Range }
	s.must(s.ask("documentHighlight", nil, &highlights))
	s.expect("highlights", fmt.Sprint(highlights), "[{{{0 8} {0 9}}} {{{0 18} {0 19}}} {{{0 23} {0 24}}}]")
}

type symbol struct {
	Name, Detail string
	Children     []symbol
}

func (s symbol) String() string {
	return strings.TrimSuffix(strings.Join(strings.Fields(fmt.Sprint(s.Name, " ", s.Detail, " ", s.Children)), " "), " []")
}

func TestDocumentSymbols(t *testing.T) {
	const text = `data Job { name String }
data T = A | B Int
class C a where { m :: a }
instance C T where { m = A }
f :: Int -> Int
f x = y where y = x
(lo, hi) = ('a', 'b')
test "it" = True
broken x = (
`
	var symbols []symbol
	s := start(t, nil)
	s.set(main, text)
	s.must(s.ask("documentSymbol", nil, &symbols))
	s.expect("outline", fmt.Sprint(symbols), `[Job [name String] T [A T B Int -> T] C [m C a => a] instance C T [m C a => a] `+
		`f Int -> Int [y Int] lo Char hi Char test "it" broken]`)

	s, symbols = launch(t, nil), nil
	s.must(s.Initialize("", object{}))
	s.set(main, text)
	s.must(s.ask("documentSymbol", nil, &symbols))
	s.expect("flat list", fmt.Sprint(symbols), `[Job name T A B C m instance C T m f y lo hi test "it" broken]`)
}

func TestInlayHints(t *testing.T) {
	s := start(t, nil)
	s.set(main,
		"import scotch.data.set as S\nlimit = 10\nid2 :: a -> a\nid2 x = x\none x = S.singleton x\nbad = nope\nlate = 1\n")
	var hints []struct {
		Position lsptest.Position
		Label    string
	}
	s.must(s.ask("inlayHint", object{"range": lsptest.Range{End: lsptest.Position{Line: 5, Character: 9}}}, &hints))
	s.expect("hints", fmt.Sprint(hints), "[{{1 5} :: Int} {{4 21} one :: a -> S.Set a}]")
}

func TestFormatting(t *testing.T) {
	s := start(t, nil)
	for text, want := range map[string]string{
		"a = 1\nb   =   \"🍞\"\nc = 3\n":    "a = 1\nb = \"🍞\"\nc = 3\n",
		"\uFEFFa  = 1\r\nb  = 2\r\nc  = 3": "\uFEFFa = 1\r\nb = 2\r\nc = 3\r\n",
		"a  = (":                           "a  = (",
	} {
		s.set(main, text)
		var edits []textEdit
		s.must(s.ask("formatting", object{"options": object{"tabSize": 4, "insertSpaces": true}}, &edits))
		s.expect(text, applied(text, edits), want)
	}
}
