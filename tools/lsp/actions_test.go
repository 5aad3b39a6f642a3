package lsp

import (
	"strings"
	"testing"

	"scotch/tools/fix"
)

type action struct {
	Title string
	Edit  workspaceEdit
}

func (s *session) actions() (actions []action) {
	here := object{"start": s.at["position"], "end": s.at["position"]}
	s.must(s.ask("codeAction", object{"range": here, "context": object{"diagnostics": []object{}}}, &actions))
	return actions
}

// Each case marks what its first action adds. The file must then have no diagnostics.
func TestCodeActions(t *testing.T) {
	const job = "data Job { name String, size Int, tries Int = 1 }\n"
	s := start(t, files{"shapes.scotch": "data Shape = Dot | Line Int\nunit = Dot"})
	for _, marked := range []string{
		"‸f (Just True) = 1 // yes«\nf Nothing = TODO\nf (Just False) = TODO»\ng = 2",
		"‸f True = x\n  where x = 1«\nf False = TODO»\n",
		"‸True <+> _ = 1«\n(<+>) False _ = TODO»",
		"prefix 9 (~)\n‸~True = 1«\n(~) False = TODO»",
		"x = g [] where ‸g [] = 1«\n               g (_ : _) = TODO»",
		"f m = ‸case m of\r\n  Nothing -> 1«\r\n  Just _ -> TODO»\r\n",
		"f m = (‸case m of True -> 1«\n                 False -> TODO») + 1",
		"f m = ‸case m of { (True, _) -> 1«; (False, _) -> TODO» }",
		"f m = m |> ‸\\case\n  Nothing -> 1«\n  Just _ -> TODO»\n",
		job + "x = ‸Job { size = 1«, name = TODO», }",
		"import scotch.data.list (nub«, sort»,)\nx = nub (‸sort [1])",
		"import shapes as S\n‸f S.Dot = 1«\nf (S.Line _) = TODO»",
		"/// Doc.\n«f :: (Num a, Ord a) => a -> a\n»f ‸x = max x 1",
		"«(<+>) :: a -> b -> a\n»a ‸<+> _ = a",
		"import shapes as S\n«x :: [S.Shape]\n»‸x = [S.unit]",
		"#!/usr/bin/env scotch\n«import scotch.data.list (sortOn)\n\n»/// Doc.\nx = ‸sortOn negate [1]",
		"module main (x)\n\n«import scotch.data.map as Map\n\n»x = ‸Map.singleton 1 2",
		"import scotch.data.list (nub«, sort»)\nx = nub (‸sort [1])",
		"import scotch.data.list (nub) // why«\nimport shapes (Shape(..))»\nx = nub [‸Dot]",
		"«import shapes (Shape)\n\n»type T = ‸Shape",
		job + "x = ‸Job { size = 1«, name = TODO» }",
		job + "x = ‸Job {« name = TODO, size = TODO »}",
		job + "x = ‸Job {\n  tries = 2«,\n  name = TODO,\n  size = TODO»\n}",
	} {
		marked = strings.ReplaceAll(marked, "TODO", fix.Stub)
		before, rest, _ := strings.Cut(marked, "«")
		_, after, _ := strings.Cut(rest, "»")
		s.set(main, before+after)
		actions := s.actions()
		if len(actions) == 0 {
			t.Errorf("no action for:\n%s", marked)
			continue
		}
		mended := s.edited(actions[0].Edit)[main]
		s.expect(actions[0].Title, mended, strings.NewReplacer("«", "", "»", "", cursor, "").Replace(marked))
		s.set(main, mended)
		s.expect(mended, s.settle(main), "")
	}
	for _, text := range []string{"import shapes (unit)\n‸x = unit", "x :: Int\n‸x = 1", "‸x = Nowhere"} {
		s.set(main, text)
		if actions := s.actions(); len(actions) > 0 {
			t.Errorf("%q is offered for:\n%s", actions[0].Title, text)
		}
	}
}

func TestStopHiding(t *testing.T) {
	s := start(t, nil)
	for before, after := range map[string]string{"(sort, nub)": "(nub)", "(nub, sort)": "(nub)", "(sort,)": "()"} {
		const line, use = "import scotch.data.list hiding ", "\nx = ‸sort [1]"
		s.set(main, line+before+use)
		actions := s.actions()
		if len(actions) == 0 {
			t.Fatalf("no action for %s", before)
		}
		s.expect(before, s.edited(actions[0].Edit)[main], strings.ReplaceAll(line+after+use, cursor, ""))
	}
}
