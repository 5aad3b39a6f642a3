package driver

import (
	"testing"
	"testing/fstest"

	"scotch/infer/typed"
	"scotch/testsuite/snapshot"
)

func TestSessionChecksOnlyWhatChanged(t *testing.T) {
	files := fstest.MapFS{}
	write := func(name, text string) { files[name+Extension] = &fstest.MapFile{Data: []byte(text)} }
	write("top", "import middle\nimport aside\nx = y + w")
	write("middle", "import bottom\ny = z")
	write("bottom", "z = 1")
	write("aside", "w = 1")

	var session Session
	known := map[*typed.Module]bool{}
	expect := func(s *Session, problems int, want ...string) {
		t.Helper()
		program, err := s.Check(files, "top"+Extension)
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
		snapshot.Equal(t, "the modules checked", checked, want)
		snapshot.Equal(t, "the number of diagnostics", len(program.Diagnostics), problems)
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
