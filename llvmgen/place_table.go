package llvmgen

// The table of places. Only it holds lines and columns, so an edit that moves code changes no other unit.
//
//	sites of one unit     70000000 70000001     of another   90000000
//	                             |        |                         |
//	rows            0 (none)     1        2                         3     4 (a caller of row 2)

import (
	"cmp"
	endian "encoding/binary"
	"slices"
	"strings"

	"scotch/core"
	"scotch/llvmgen/ir"
	"scotch/runtime/abi"
)

// A placeTable is the content of abi.Places and abi.PlaceNames, as far as it is known.
type placeTable struct {
	rows  []byte
	names []byte

	offsets map[string]int // in names
}

// exportPlaces defines the table for the sites of all the units.
func exportPlaces(module *ir.Module, ranges []*siteRange) {
	ranges = slices.Clone(ranges)
	slices.SortFunc(ranges, func(a, b *siteRange) int { return cmp.Compare(b.first, a.first) })
	var index []byte
	places := []*core.Place{{}} // row 0 is no place
	for _, r := range ranges {
		entry := make([]byte, abi.SiteRangeBytes)
		put(entry, abi.RangeSite, r.first)
		put(entry, abi.RangeRow, len(places))
		index = append(index, entry...)
		places = append(places, r.places...)
	}
	index = append(index, make([]byte, abi.SiteRangeBytes)...)

	t := &placeTable{names: []byte{0}, offsets: map[string]int{"": 0}}
	callers := map[*core.Place]int{}   // the row of each that has been added, which is also its site
	for i := 0; i < len(places); i++ { // the list is its own worklist
		caller := places[i].Caller
		if caller != nil && callers[caller] == 0 {
			callers[caller] = len(places)
			places = append(places, caller)
		}
		t.addRow(places[i], callers[caller])
	}
	module.ExportBytes(abi.SiteRanges, index)
	module.ExportBytes(abi.Places, t.rows)
	module.ExportBytes(abi.PlaceNames, t.names)
}

func put(row []byte, field *abi.Field, n int) {
	endian.LittleEndian.PutUint32(row[field.Offset:], uint32(n))
}

func (t *placeTable) addRow(at *core.Place, caller int) {
	flags := 0
	if at.Library {
		flags |= abi.PlaceInLibrary
	}
	if at.Anonymous {
		flags |= abi.PlaceAnonymous
	}
	row := make([]byte, abi.PlaceBytes)
	put(row, abi.PlaceName, t.name(at.In))
	put(row, abi.PlacePath, t.name(at.Path))
	put(row, abi.PlaceLine, at.Line)
	put(row, abi.PlaceColumn, at.Column)
	put(row, abi.PlaceCaller, caller)
	put(row, abi.PlaceFlags, flags)
	t.rows = append(t.rows, row...)
}

// name returns the offset of a text. A path need not be UTF-8, but a program may get it as a String.
func (t *placeTable) name(text string) int {
	if _, ok := t.offsets[text]; !ok {
		t.offsets[text] = len(t.names)
		t.names = append(t.names, strings.ToValidUTF8(text, "\uFFFD")...)
		t.names = append(t.names, 0)
	}
	return t.offsets[text]
}
