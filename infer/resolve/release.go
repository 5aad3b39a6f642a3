package resolve

// This file knows in which release each standard module first offered each name, which hiding.go
// and property.go need to keep old programs working while the library grows.
//
// Each published release has a frozen table in releases/, with up to three lines for a public module:
//
//	scotch.data.maybe values Just Nothing catMaybes fromMaybe ...
//	scotch.data.maybe types Maybe
//	scotch.system.file properties IOError.cause IOError.message IOError.path
//
// Values and types are the module's exports. Properties are those that importing it lets a program
// read, whichever module declares them. What no table lists belongs to the release under development.
//
// To publish a release, write its table and add it to published:
//
//	FREEZE_RELEASE=0.2 go test ./infer/resolve -run TestFreezeRelease

import (
	_ "embed"
	"strings"
	"sync"
)

//go:embed releases/0.1.txt
var release01 string

// published reads the tables, oldest first. Only a clash calls it, so most compilations never do.
var published = sync.OnceValue(func() *history { return readHistory(release01) })

// A release is the position of a table in a history. The one under development comes after the last.
type release int

// original stands for the release that added a name which no program can predate: the name came
// with its module, or it is not the library's, or the program asks for it by name.
const original release = 0

// A section is the second word of a line in a table.
type section string

const (
	valuesSection     section = "values"
	typesSection      section = "types"
	propertiesSection section = "properties"
)

// An entry is one name in a table.
type entry struct {
	module  string
	section section
	name    string
}

func exportEntry(module string, k key) entry {
	if k.isType {
		return entry{module, typesSection, k.name}
	}
	return entry{module, valuesSection, k.name}
}

func propertyEntry(module, data, property string) entry {
	return entry{module, propertiesSection, data + "." + property}
}

// A history is the tables of the published releases. It is never modified.
type history struct {
	modules    map[string]release // the first release that has each module
	entries    map[entry]release  // and each entry
	unreleased release
}

func readHistory(tables ...string) *history {
	h := &history{modules: map[string]release{}, entries: map[entry]release{}, unreleased: release(len(tables))}
	// Going backwards, the oldest table has the last word.
	for r := h.unreleased - 1; r >= 0; r-- {
		for line := range strings.Lines(tables[r]) {
			fields := strings.Fields(line)
			module, section, names := fields[0], section(fields[1]), fields[2:]
			h.modules[module] = r
			for _, name := range names {
				h.entries[entry{module, section, name}] = r
			}
		}
	}
	return h
}

// added returns the release that added an entry to a module which was there before it, or else original.
func (h *history) added(e entry) release {
	born, isPublished := h.modules[e.module]
	first, isListed := h.entries[e]
	switch {
	case !isPublished:
		return original
	case !isListed:
		return h.unreleased
	case first == born:
		return original
	}
	return first
}
