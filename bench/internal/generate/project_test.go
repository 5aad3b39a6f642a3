package generate

import (
	"os"
	"strings"
	"testing"

	"scotch/bench/programs"
	"scotch/driver"
)

// The benchmarks are edited by people who do not have the project in mind.
func TestEveryBenchmarkFitsTheProject(t *testing.T) {
	for _, extension := range []string{".hs", ".scotch"} {
		p := Project{Folder: t.TempDir(), Extension: extension, Groups: 1}
		if _, err := p.Write(); err != nil {
			t.Fatal(err)
		}
		for _, program := range programs.Realistic {
			path := p.path(program.Name + "1")
			before, _ := os.ReadFile(path)
			err := p.Edit(program)
			after, _ := os.ReadFile(path)
			if err != nil || strings.Join(strings.Fields(string(before)), " ") == strings.Join(strings.Fields(string(after)), " ") {
				t.Errorf("the edit of %s changed no code (%v)", path, err)
			}
		}
		if extension == driver.Extension {
			checked, err := driver.Check(driver.Disk{}, p.Main())
			if err != nil || len(checked.Diagnostics) > 0 {
				t.Errorf("the project does not check cleanly: %v, %v", err, checked)
			}
		}
	}
}
