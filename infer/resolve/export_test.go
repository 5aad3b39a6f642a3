package resolve

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"scotch/infer/typed"
)

// ReleaseTable writes the table of a release that consists of these modules.
func ReleaseTable(library []*Interface) string {
	var table strings.Builder
	for _, source := range library {
		if source.isInternal() {
			continue
		}
		line := func(s section, names []string) {
			if len(names) > 0 || s == valuesSection { // every module has a line, to show that it is there
				fmt.Fprintln(&table, strings.Join(append([]string{source.Name, string(s)}, names...), " "))
			}
		}
		line(valuesSection, source.exports.names(false))
		line(typesSection, source.exports.names(true))
		line(propertiesSection, readableThrough(source))
	}
	return table.String()
}

// readableThrough lists the properties that a program can read if it imports only source.
func readableThrough(source *Interface) (names []string) {
	module := &typed.Module{Name: "main"}
	program := &Result{Module: module, Interface: &Interface{Name: module.Name, module: module, reachable: source.withReachable()}}
	for property, owners := range program.allOwners() {
		for _, data := range owners {
			names = append(names, propertyEntry(source.Name, data.Name, property).name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Publish replaces the tables of the published releases until the end of a test.
func Publish(t *testing.T, tables ...string) {
	real, pretend := published, readHistory(tables...)
	published = func() *history { return pretend }
	t.Cleanup(func() { published = real })
}

// The tables of habits.go, for the tests that have the standard library.
var (
	AdviceByName   = adviceByName
	OtherSpellings = otherSpellings
)
