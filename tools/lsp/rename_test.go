package lsp

import (
	"strings"
	"testing"
)

func (s *session) rename(name string) (files, error) {
	var edit workspaceEdit
	err := s.ask("rename", object{"newName": name}, &edit)
	return s.edited(edit), err
}

func TestRename(t *testing.T) {
	const job = "data Job { name String }\n"
	s := start(t, nil)
	for _, c := range []struct{ text, name, want string }{
		{"f, g :: Int -> Int\n‸f 0 = 1\nf n = n `h` f n\ng f = f // f\nh = (+)", "go",
			"go, g :: Int -> Int\ngo 0 = 1\ngo n = n `h` go n\ng f = f // f\nh = (+)"},
		{"left infix 2 `on`\na `‸on` b = a\nx = (`on` 1)", "at", "left infix 2 `at`\na `at` b = a\nx = (`at` 1)"},
		{"left infix 2 (<+>)\n(<+>) :: a -> a -> a\na ‸<+> _ = a\nx = ( <+> ) 1", "+++",
			"left infix 2 (+++)\n(+++) :: a -> a -> a\na +++ _ = a\nx = ( +++ ) 1"},
		{job + "f Job { name } = Job { name } { name = ‸name }", "n", job + "f Job { name = n } = Job { name = n } { name = n }"},
		{job + "f Job { name } = (Job { name }).‸name\ng = (.name)", "id",
			"data Job { id String }\nf Job { id = name } = (Job { id = name }).id\ng = (.id)"},
		{"data T = A { ‸n Int } | B { n Int }\ndata U { n Int }\nf B { n = 1 } U { n = 1 } = 1", "m",
			"data T = A { m Int } | B { m Int }\ndata U { n Int }\nf B { m = 1 } U { n = 1 } = 1"},
		{job + "f :: Job\nf = ‸Job \"Job\"", "Task", "data Task { name String }\nf :: Task\nf = Task \"Job\""},
		{"data T = T Int\nf :: T\nf = ‸T 1", "Mk", "data T = Mk Int\nf :: T\nf = Mk 1"},
		{"class C a where\n  ‸m :: a\n  m = m\ninstance C Int where\n  m :: Int\n  m = 1", "z",
			"class C a where\n  z :: a\n  z = z\ninstance C Int where\n  z :: Int\n  z = 1"},
		{"import scotch.data.structure\nclass C a where\n  m :: a -> [Int]\n  m = mapProperties ‸f\nf :: Property p -> p -> Int\nf _ _ = 1", "g",
			"import scotch.data.structure\nclass C a where\n  m :: a -> [Int]\n  m = mapProperties g\ng :: Property p -> p -> Int\ng _ _ = 1"},
		{"import scotch.data.list as L\nx = ‸L.sort (1 `L.delete` [])", "List",
			"import scotch.data.list as List\nx = List.sort (1 `List.delete` [])"},
		{"cafe\u0301 = 1\nx = \"${‸café}\"\ntest \"t\" = café > 0", "tea", "tea = 1\nx = \"${tea}\"\ntest \"t\" = tea > 0"},
		{"‸f = 1\ng = f\nbroken = (", "h", "h = 1\ng = h\nbroken = ("},
		{
			"f ‸x = let a = 1\n          b = case x of 1 -> a\n                        _ -> 2\n      in b", "xyz",
			"f xyz = let a = 1\n            b = case xyz of 1 -> a\n                            _ -> 2\n      in b",
		},
		{"‸long = \\case 1 -> 2\n             _ -> 3", "s", "s = \\case 1 -> 2\n          _ -> 3"},
		{"type T = Int\nf m = do\n  x :: ‸T <- m\n  pure (, x)", "U", "type U = Int\nf m = do\n  x :: U <- m\n  pure (, x)"},
		{"‸long = do println 1\n          println 2", "s", "s = do println 1\n       println 2"},
	} {
		s.set(main, c.text)
		renamed, err := s.rename(c.name)
		if err != nil {
			t.Errorf("%s: %v", c.text, err)
		}
		s.expect(c.text, renamed[main], c.want)
	}
}

func TestRenameAcrossModules(t *testing.T) {
	s := start(t, files{
		"a.scotch": "\uFEFFmodule a (T(One), go)\r\ndata T = One\r\ngo :: T\r\ngo = One\r\n",
		"b.scotch": "module b (A.go, A.T(One))\nimport a as A (go, T(One))\n",
	})
	for _, c := range []struct{ text, old, name string }{
		{"import b (go, T(..))\nx = ‸go == One", "go", "stop"},
		{"import b hiding (go, One)\nimport b as B\nx = B.‸go == B.One", "go", "stop"},
		{"import b hiding (go, One)\nimport b as B\nx = B.go == B.‸One", "One", "Unit"},
		{"import b (go, T(..))\nx = go == ‸One", "One", "Unit"},
	} {
		s.set(main, c.text)
		renamed, err := s.rename(c.name)
		s.must(err)
		for _, name := range []string{"a.scotch", "b.scotch", main} {
			s.expect(name, renamed[name], strings.ReplaceAll(s.text(name), c.old, c.name))
		}
	}
}

func TestRenameRefuses(t *testing.T) {
	s := start(t, files{"a.scotch": "go = 1", "b.scotch": "import a\nstop = 2\nboth = go + stop", "other.scotch": "halt = 3"})
	for _, c := range []struct{ text, name, why string }{
		{"‸f = 1", "F", "lower-case name"},
		{"‸f = 1", "where", "not reserved"},
		{"‸f = 1", "a b", "lower-case name"},
		{"‸f = 1", "a.b", "lower-case name"},
		{"‸f = 1", "_", "lower-case name"},
		{"‸f = 1", "", "lower-case name"},
		{"‸f = 1", "+", "lower-case name"},
		{"data ‸T", "t", "upper-case name"},
		{"data ‸T", "[]", "upper-case name"},
		{"a ‸+++ b = a", "->", "an operator"},
		{"x = ‸map", "each", "standard library"},
		{"x = ‸True", "Yes", "built in"},
		{"import ‸a", "c", "move the file"},
		{"x = ‸1", "y", "nothing here"},
		{"‸f = 1\nh = 3\ng = 2", "g", "declared twice"},
		{"‸f 1 = 1\ng _ = 2", "g", "collide"},
		{"f ‸x y = x", "y", "bound twice"},
		{"f ‸x = \\y -> x + y", "y", "collide"},
		{"‸f x = x\ng = abs 1", "abs", "collide"},
		{"import a\nx = ‸go", "stop", "b.scotch:3"},
		{"import a\nimport other\nx = ‸go", "halt", "ambiguous"},
		{"import a\nx = ‸go\ny = sum [1]", "sum", "would cause an error"},
		{"import a\nx = ‸go\ny = pi", "pi", "collide"},
		{"data T { ‸a Int, b Int }", "b", "two properties"},
		{"‸f = 1\ng = (f +", "h", "mend that first"},
		{"‸f = 1\ng = h", "h", "used in main.scotch already"},
	} {
		s.set(main, c.text)
		if _, err := s.rename(c.name); err == nil || !strings.Contains(err.Error(), c.why) {
			t.Errorf("renaming %q to %q gave %v, want a refusal with %q", c.text, c.name, err, c.why)
		}
	}
	s.set(main, "x = ‸map")
	s.expectFailure(s.ask("prepareRename", nil, nil), -32803)
}
