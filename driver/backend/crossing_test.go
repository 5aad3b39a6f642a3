package backend_test

import (
	"slices"
	"testing"

	"scotch/core"
	"scotch/driver"
	"scotch/testsuite/snapshot"
)

func TestOnlySomeTypesCrossThreads(t *testing.T) {
	var crossing []string
	observe := func(pass string, p *core.Program) {
		if pass != "find-crossing" {
			return
		}
		for t := range p.CrossingTypes() {
			if slices.Contains([]string{"Captured", "Part", "Constant", "Static", "Sent", "Scratch", "Result"}, t.Con.Name) {
				crossing = append(crossing, t.Con.Name)
			}
		}
	}
	_, err := driver.Emit("testdata/threads/crossing.scotch", driver.Core, driver.Options{Optimise: true, Verify: true, Observe: observe})
	if err != nil {
		t.Fatal(err)
	}
	slices.Sort(crossing)
	snapshot.Equal(t, "the types that cross", crossing, []string{"Captured", "Constant", "Part", "Sent", "Static"})
}
