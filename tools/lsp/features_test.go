package lsp

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"scotch/tools/lsp/lsptest"
)

func TestSignatureHelp(t *testing.T) {
	const pad = "pad :: Show a => (a -> a) -> lazy [é] -> a -> String\npad _ _ _ = \"\"\n"
	s := start(t, shop)
	for text, want := range map[string]string{
		"x = pad ‸":                         "pad :: Show a => «(a -> a)» -> lazy [é] -> a -> String",
		"x = pad id ‸\ny = 1":               "pad :: Show a => (a -> a) -> «lazy [é]» -> a -> String",
		"x = pad id [1, ‸] 2":               "pad :: Show a => (a -> a) -> «lazy [é]» -> a -> String",
		"x = pad id [] \"a ‸b\"":            "pad :: Show a => (a -> a) -> lazy [é] -> «a» -> String",
		"x = pad (neg‸ate) []":              "pad :: Show a => «(a -> a)» -> lazy [é] -> a -> String",
		"x = pad id (replicate 2 ‸":         "replicate :: Int -> «a» -> [a]",
		"x = pad id (replicate 2 1)‸":       "pad :: Show a => (a -> a) -> «lazy [é]» -> a -> String",
		"x = Job \"a\" ‸":                   "Job :: String -> «Int» -> Job",
		"x = List.nub ‸":                    "nub :: Eq a => «[a]» -> [a]",
		"x = f 1 ‸ where f a b = a && b":    "f :: Bool -> «Bool» -> Bool",
		"main = do\n  println ‸\n  print 1": "println :: Show a => «a» -> IO ()",
		"x = pa‸d id":                       "",
		"x = pad id [] 1 ‸":                 "",
		"x = pad id // ‸":                   "",
	} {
		s.set(main, imports+pad+text)
		var help struct {
			ActiveParameter int
			Signatures      []struct {
				Label      string
				Parameters []struct{ Label [2]int }
			}
		}
		s.must(s.ask("signatureHelp", nil, &help))
		got := ""
		for _, signature := range help.Signatures {
			units, at := utf16.Encode([]rune(signature.Label)), signature.Parameters[help.ActiveParameter].Label
			got = string(utf16.Decode(slices.Concat(units[:at[0]], []uint16{'«'}, units[at[0]:at[1]], []uint16{'»'}, units[at[1]:])))
		}
		s.expect(text, got, want)
	}
}

func TestTypeDefinition(t *testing.T) {
	const pet = "data Pet { owner Job }\n"
	s := start(t, shop)
	for text, want := range map[string]string{
		"f :: Pet -> Int\nf ‸p = 1":       "Pet",
		"f :: Pet -> Job\nf p = p.own‸er": "Job",
		"x = he‸ad [Job \"\" 1]":          "Job",
		"‸x = Just (Pet (Job \"\" 1))":    "Maybe Pet",
		"x = re‸try":                      "Job",
		"x = J‸ust":                       "Maybe",
		"x :: P‸et\nx = x2":               "Pet",
		"‸x = 1":                          "",
		"‸x = nowhere":                    "",
	} {
		s.set(main, imports+pet+text)
		var locations []struct {
			URI   string
			Range lsptest.Range
		}
		s.must(s.ask("typeDefinition", nil, &locations))
		var names []string
		for _, l := range locations {
			name, _, _ := strings.Cut(strings.TrimPrefix(s.show(s.name(l.URI), l.Range), "data «"), "»")
			names = append(names, name)
		}
		s.expect(text, strings.Join(names, " "), want)
	}
}

func TestFolding(t *testing.T) {
	s := start(t, nil)
	s.set(main, `import scotch.data.list
import scotch.data.char
// one
// two
data Job {
  name String
}
f 0 = 0
f x = do
  case x of
    1 -> g
    _ -> pure (
  where
    g = print [1,
      2]
h = 1
`)
	var folds []struct {
		StartLine, EndLine int
		Kind               string
	}
	s.must(s.ask("foldingRange", nil, &folds))
	s.expect("folds", fmt.Sprint(folds), "[{0 1 imports} {2 3 comment} {4 6 } {7 14 } {8 14 } {9 11 } {12 14 } {13 14 }]")
}

func TestCompletionAddsTheImport(t *testing.T) {
	s := start(t, shop)
	for _, c := range []struct{ before, label, after string }{
		{"x = retr‸", "retry", "import shop.jobs (retry)\n\nx = retry"},
		{"import shop.jobs (retry)\nx = retry (Jo‸", "Job", "import shop.jobs (retry, Job(..))\nx = retry (Job"},
		{"type T = Secr‸", "Secret", "import shop.jobs (Secret)\n\ntype T = Secret"},
		{"x = Map.‸", "singleton", "import scotch.data.map as Map\n\nx = Map.singleton"},
		{"import shop.jobs\r\nx = File.exists?‸", "exists?", "import shop.jobs\r\nimport scotch.system.file as File\r\nx = File.exists?"},
		{"import shop.jobs\nx = retr‸", "retry", "import shop.jobs\nx = retry"},
		{"ok? = True\nx = ok?‸", "ok?", "ok? = True\nx = ok?"},
	} {
		s.set(main, c.before)
		var list struct {
			Items []struct {
				Label               string
				TextEdit            textEdit
				AdditionalTextEdits []textEdit
			}
		}
		s.must(s.ask("completion", nil, &list))
		var results []string
		for _, item := range list.Items {
			if item.Label == c.label {
				results = append(results, applied(s.text(main), append(item.AdditionalTextEdits, item.TextEdit)))
			}
		}
		s.expect(c.before, strings.Join(results, "\n--- or\n"), c.after)
	}
}

func TestKindsOfAction(t *testing.T) {
	s := start(t, nil)
	s.set(main, "f :: Bool -> Bool -> Bool\nf x y = ‸a where a = not x")
	selection := object{"start": s.at["position"], "end": lsptest.Position{Line: 1, Character: 9}}
	for only, want := range map[string]string{
		"":                "Rename `y` to `_y`; Extract to a `where`; Inline `a`; Match on `a` (it is then always computed here)",
		"quickfix":        "Rename `y` to `_y`",
		"refactor":        "Extract to a `where`; Inline `a`; Match on `a` (it is then always computed here)",
		"refactor.inline": "Inline `a`",
		"source":          "",
	} {
		var actions []action
		s.must(s.ask("codeAction", object{"range": selection, "context": object{"diagnostics": []object{}, "only": strings.Fields(only)}}, &actions))
		var titles []string
		for _, a := range actions {
			titles = append(titles, a.Title)
		}
		s.expect(only, strings.Join(titles, "; "), want)
	}
}

func TestAClientWithNoCapabilities(t *testing.T) {
	s := launch(t, nil)
	s.must(s.Initialize(s.folder, object{}))
	s.set(main, "import gone\n/// Its `doc`.\ndata Job = A\nf :: Job -> Int\nf unused = f ‸A")
	here := object{"start": endOf(""), "end": s.at["position"]}
	answers := ""
	for _, method := range strings.Fields("hover completion signatureHelp documentSymbol codeAction") {
		var answer json.RawMessage
		s.must(s.ask(method, object{"range": here, "context": object{"diagnostics": []object{}, "triggerKind": 1}}, &answer))
		answers += string(answer) + "\n"
	}
	for _, unwanted := range []string{"markdown", "```", `"edit"`, `"command"`, `"children"`, `"kind":22`, `"label":[`} {
		if strings.Contains(answers, unwanted) {
			t.Errorf("an answer has %s", unwanted)
		}
	}
	if !strings.Contains(answers, `{"kind":"plaintext","value":"A :: Job\n\nIts`) {
		t.Errorf("there is no plain hover in %.200s", answers)
	}
	s.set(main, "x :: Int\nx = 'c'")
	s.settle(main)
	if message := s.publication(main).Diagnostics[0].Message; !strings.Contains(message, "main.scotch:1: the signature says") {
		t.Errorf("the related place is not in %q", message)
	}
}

func TestActionsAsCommands(t *testing.T) {
	s := launch(t, nil)
	s.must(s.Initialize(s.folder, object{"workspace": object{"applyEdit": true}}))
	s.set(main, "import ‸gone\nimport scotch.data.list")
	s.expect("the creation of a file", fmt.Sprint(s.actions()), "[]")
	s.set(main, "import ‸scotch.data.list\n")
	var commands []object
	s.must(s.ask("codeAction", object{"range": lsptest.Range{}, "context": object{"diagnostics": []object{}}}, &commands))
	s.must(s.Call("workspace/executeCommand", commands[0], nil))
	s.must(s.Await(func() bool { return slices.Contains(s.Heard, "workspace/applyEdit") }))
	var request struct{ Edit workspaceEdit }
	s.must(json.Unmarshal(s.LastParams, &request))
	s.expect("the edit", fmt.Sprint(s.edited(request.Edit)), "map[main.scotch:]")
	s.expectFailure(s.Call("workspace/executeCommand", object{"command": "other"}, nil), -32602)
}

func TestLocalhostIsThisMachine(t *testing.T) {
	s := start(t, files{"tax.scotch": "rate = 2"})
	name := strings.Replace(s.uri(main), "file://", "file://localhost", 1)
	s.set(name, "import tax\nx = rate")
	s.expect("diagnostics", s.settle(main), "")
}

func TestTheServerEndsWithItsEditor(t *testing.T) {
	editor := exec.Command("cat")
	input, err := editor.StdinPipe()
	s := launch(t, nil)
	s.must(err)
	s.must(editor.Start())
	s.must(s.Call("initialize", object{"processId": editor.Process.Pid, "capabilities": object{}}, nil))
	s.must(s.Call("textDocument/hover", object{}, nil))
	s.must(input.Close())
	s.must(editor.Wait())
	_ = s.Await(func() bool { return false }) // until its output ends
	if s.Exit() != 1 {                        // a server that must be killed has no exit code
		t.Error("the server outlived its editor")
	}
}

func TestADeletedFolder(t *testing.T) {
	s := launch(t, files{main: "import shop.tax\nx = rate", "shop/tax.scotch": "rate = 2"})
	s.must(s.Initialize(s.folder, object{"workspace": object{"didChangeWatchedFiles": object{"dynamicRegistration": true}}}))
	s.must(s.Await(func() bool { return len(s.Heard) > 0 }))
	if watchers := strings.ReplaceAll(string(s.LastParams), " ", ""); !strings.Contains(watchers, `{"globPattern":"**/*","kind":5}`) {
		t.Errorf("no watcher sees a folder go: %s", watchers)
	}
	s.set(main, s.text(main))
	s.settle(main)
	s.must(os.RemoveAll(filepath.Join(s.folder, "shop")))
	s.must(s.Notify("workspace/didChangeWatchedFiles", object{"changes": []object{{"uri": s.uri("shop"), "type": 3}}}))
	s.expect("diagnostics", s.awaitCount(main, 1), "unknown-module: import «shop.tax»")
}

// The answers after keystrokes, most of which check only part of the file, must be those of a server that opens the text anew.
func TestDiagnosticsWhileTyping(t *testing.T) {
	const above, typed, below = "import scotch.data.list (nub)\r\nsize = 3\r\n", "twice x = [x,\r\n  \"é🍞\" ++ x]\r\n", "f unused = twice size\r\n"
	typist, reader := start(t, nil), start(t, nil)
	typist.set(main, above+below)
	typist.settle(main)
	for end := range typed {
		text := above + typed[:end] + "\r\n" + below
		typist.set(main, text)
		typist.settle(main)
		delete(reader.texts, main)
		reader.set(main, text)
		reader.settle(main)
		typist.expect(text, fmt.Sprint(typist.publication(main).Diagnostics), fmt.Sprint(reader.publication(main).Diagnostics))
	}
	typist.expect("log", strings.Join(typist.Heard, " "), "")
}

// Each of these edits must do without a whole check, although a request has had one made of the text before it.
func TestBaselines(t *testing.T) {
	var w workspace
	editor := newEditor()
	for i, text := range []string{"x = 1", "x = (1", "x = (1 + y", "x = (1 + y)", "x = (1 + 2)", "x = 'c' + 2", "x = 2"} {
		editor.update(func(state *editorState) {
			state.documents["untitled:1"] = &document{"untitled:1", pathOf("untitled:1"), text, int32(i)}
		})
		if i > 0 && w.history.revise(editor.current()) == nil {
			t.Errorf("%q is not revised", text)
		}
		if _, err := w.current(editor.current()); err != nil {
			t.Fatal(err)
		}
	}
}

func TestNoUnaskedRefactoringsInALargeFile(t *testing.T) {
	s := start(t, nil)
	s.set(main, "f :: Bool -> Bool\nf ‸x = not x\n"+strings.Repeat("\n", maxUnaskedBytes))
	here := object{"start": s.at["position"], "end": s.at["position"]}
	for trigger, want := range map[int]int{1: 1, 2: 0} {
		var actions []action
		s.must(s.ask("codeAction", object{"range": here, "context": object{"diagnostics": []object{}, "triggerKind": trigger}}, &actions))
		s.expect("the number of actions", fmt.Sprint(len(actions)), fmt.Sprint(want))
	}
}
