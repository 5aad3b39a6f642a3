package lsp

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"scotch/tools/lsp/lsptest"
)

const main = "main.scotch"

func (s *session) expectFailure(err error, code int) {
	s.Helper()
	if failure, ok := errors.AsType[*lsptest.Error](err); !ok || failure.Code != code {
		s.Errorf("got %#v, want error %d", err, code)
	}
}

func TestLifeCycle(t *testing.T) {
	s := launch(t, nil)
	s.expectFailure(s.Call("shutdown", nil, nil), -32002)
	s.must(s.Initialize("", object{"workspace": object{"didChangeWatchedFiles": object{"dynamicRegistration": true}}}))
	s.must(s.Await(func() bool { return slices.Contains(s.Heard, "client/registerCapability") }))
	s.expectFailure(s.Initialize("", object{}), -32600)
	s.expectFailure(s.Call("no/such", object{}, nil), -32601)
	s.must(s.Call("shutdown", nil, nil))
	s.expectFailure(s.Call("textDocument/hover", object{}, nil), -32600)
	if code := s.Exit(); code != 0 {
		t.Errorf("exit code %d after a shutdown", code)
	}
	if code := start(t, nil).Exit(); code != 1 {
		t.Errorf("exit code %d without a shutdown", code)
	}
}

func TestAFailureCostsOneMessage(t *testing.T) {
	s := start(t, nil)
	s.set(main, "x‸ = 1")
	s.expectFailure(s.ask("codeLens", nil, nil), -32603)
	s.must(s.Notify("$/setTrace", object{"value": "off"}))
	s.expectFailure(s.ask("hover", object{"position": "nowhere"}, nil), -32602)
	s.must(s.Notify("textDocument/didChange", object{"textDocument": 1}))
	s.must(s.Notify("$/cancelRequest", object{"id": 1}))
	s.must(s.Send([]byte(`{"jsonrpc": "2.0", "method": `)))
	s.must(s.Send([]byte(`{"jsonrpc": "2.0", "method": "textDocument/didSave"}`)))
	s.must(s.ask("hover", object{"position": lsptest.Position{Line: 99, Character: 99}}, nil))
	s.must(s.ask("hover", object{"textDocument": object{"uri": s.uri("unopened.scotch")}}, nil))
	s.expect("hover", s.hover(), "x :: Int")
	s.expect("log", strings.Join(s.Heard, " "), "window/logMessage window/logMessage")
}

func TestDiagnosticsFollowBuffersAndTheDisk(t *testing.T) {
	const tax = "shop/tax.scotch"
	s := start(t, files{
		main:               "import shop.cart\nmain = println (total + 1)\n",
		"shop/cart.scotch": "import shop.tax\ntotal = rate\n",
		tax:                "rate = 2\n",
	})
	s.set(tax, "rate = \"high\"\n")
	s.expect("the edited file", s.settle(tax), "")
	s.expect("a dependant", s.awaitCount(main, 1), "missing-instance: main = println («total» + 1)")
	s.set(tax, "rate = 3\n")
	s.awaitCount(main, 0)
	s.set(tax, "level = 3\n")
	s.expect("an edit", s.awaitCount("shop/cart.scotch", 1), "unknown-name: total = «rate»")

	s.must(s.Notify("textDocument/didClose", object{"textDocument": object{"uri": s.uri(tax)}}))
	s.awaitCount("shop/cart.scotch", 0)
	s.must(os.Remove(filepath.Join(s.folder, tax)))
	s.must(s.Notify("workspace/didChangeWatchedFiles", object{"changes": []object{{"uri": s.uri(tax), "type": 3}}}))
	s.expect("a deletion", s.awaitCount("shop/cart.scotch", 1), "unknown-module: import «shop.tax»")

	delete(s.texts, tax)
	s.set(tax, "rate = 4\n") // never saved
	s.awaitCount("shop/cart.scotch", 0)
}

func TestABufferThatIsNoFile(t *testing.T) {
	s := start(t, nil)
	s.set("untitled:Untitled-1", "x = y")
	s.expect("diagnostics", s.settle("untitled:Untitled-1"), "unknown-name: x = «y»")
	s.must(s.Notify("textDocument/didClose", object{"textDocument": s.at["textDocument"]}))
	s.awaitCount("untitled:Untitled-1", 0)
}

func TestPositions(t *testing.T) {
	s := start(t, nil)
	for _, mark := range []string{"", "\uFEFF"} {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			text := mark + `𝑥 = ("🍞é", o‸ne, nope)` + end + end + `/* 🧀 */ ` + end + `one = ("🍞🍞", 𝑥y)` + end
			s.set(main, text)
			s.expect("diagnostics", s.settle(main),
				"unknown-name: "+mark+`𝑥 = ("🍞é", one, «nope»)`+"\n"+`unknown-name: one = ("🍞🍞", «𝑥y»)`)
			renamed, err := s.rename("𝑢no")
			s.must(err)
			s.expect("rename", renamed[main], strings.ReplaceAll(s.text(main), "one", "𝑢no"))
		}
	}
}

func TestIncrementalChanges(t *testing.T) {
	s := start(t, nil)
	s.set(main, "\uFEFFa = \"🍞\" ++ b\r\nb = \"\"\r\nc = d\r\n")
	change := func(line, from, endLine, to int, text string) object {
		start, end := lsptest.Position{Line: line, Character: from}, lsptest.Position{Line: endLine, Character: to}
		return object{"text": text, "range": lsptest.Range{Start: start, End: end}}
	}
	s.version++
	s.must(s.Notify("textDocument/didChange", object{
		"textDocument":   object{"uri": s.uri(main), "version": s.version},
		"contentChanges": []object{change(0, 13, 0, 14, "z"), change(1, 99, 2, 5, "\r\ne = 1"), change(9, 0, 9, 0, "f = g")},
	}))
	s.texts[main] = "\uFEFFa = \"🍞\" ++ z\r\nb = \"\"\r\ne = 1\r\nf = g"
	s.expect("diagnostics", s.settle(main), "unknown-name: \uFEFFa = \"🍞\" ++ «z»\nunknown-name: f = «g»")
}

// Every request must be answered wherever the typing of a program has got to.
func TestRequestsWhileTyping(t *testing.T) {
	const program = `module main (Job(..), go)
import scotch.data.maybe as M
data Job { name String, n Int = 1 }
class C a where
  (<+>) :: a -> a
go j@Job { name } = do
  let (a, _) = ("${j.n}", M.isJust)
  case j { n = 2 } of Job x 1 -> [x | _ <- a]
`
	s := start(t, nil)
	for end := 0; end <= len(program); end += 2 {
		for _, rest := range []string{"", program[min(end+3, len(program)):]} {
			s.set(main, program[:end]+cursor+rest)
			whole := lsptest.Range{End: endOf(s.text(main))}
			for _, method := range strings.Fields("completion hover definition documentSymbol inlayHint codeAction " +
				"signatureHelp typeDefinition foldingRange") {
				if err := s.ask(method, object{"range": whole}, nil); err != nil {
					t.Fatalf("%s in %q: %v", method, program[:end]+cursor+rest, err)
				}
			}
		}
	}
	s.expect("log", strings.Join(s.Heard, " "), "")
}
