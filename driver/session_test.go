package driver

import (
	"slices"
	"testing"
	"testing/fstest"

	"scotch/infer/typed"
)

func TestSessionChecksOnlyWhatChanged(t *testing.T) {
	files := fstest.MapFS{}
	write := func(name, text string) { files[name+extension] = &fstest.MapFile{Data: []byte(text)} }
	write("top", "import middle\nimport aside\nx = y + w")
	write("middle", "import bottom\ny = z")
	write("bottom", "z = 1")
	write("aside", "w = 1")

	var session Session
	known := map[*typed.Module]bool{}
	expect := func(s *Session, problems int, want ...string) {
		t.Helper()
		program, err := s.Check(files, "top"+extension)
		if err != nil {
			t.Fatal(err)
		}
		var checked []string
		first := len(known) == 0
		for _, m := range program.Modules() {
			if !known[m.Typed] && !(first && m.Typed.Library) {
				checked = append(checked, m.Typed.Name)
			}
			known[m.Typed] = true
		}
		if !slices.Equal(checked, want) || len(program.Diagnostics) != problems {
			t.Errorf("checked %v with %d diagnostics, want %v with %d", checked, len(program.Diagnostics), want, problems)
		}
	}
	expect(&session, 0, "bottom", "middle", "aside", "top")
	expect(&session, 0)
	write("middle", "import bottom\ny = nowhere z")
	expect(&session, 1, "middle", "top")
	expect(&session, 1)
	write("bottom", "z = 2")
	expect(session.Fork(), 1, "bottom", "middle", "top")
	write("bottom", "z = 1")
	expect(&session, 1)
}
