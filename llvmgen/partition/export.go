package partition

// What units know of each other: the symbols of functions and of large static data, and the ranges of sites.

import (
	"cmp"
	"fmt"
	"slices"

	"scotch/core"
	"scotch/internal/parallel"
	"scotch/llvmgen/layout"
	"scotch/runtime/abi"
)

// exportFuncs names each function that a unit calls and does not define, as `cart.total.5d41402abc4b2a76`.
func (plan *Plan) exportFuncs(g *callGraph) {
	plan.Symbols = map[*core.Func]string{}
	for _, u := range plan.Units {
		defined := map[*core.Func]bool{}
		for _, f := range u.Funcs {
			defined[f] = true
		}
		for _, f := range u.Funcs {
			for _, callee := range f.Callees() {
				if !defined[callee] && plan.Symbols[callee] == "" {
					plan.Symbols[callee] = fmt.Sprintf("%s.%016x", callee.Name, g.clusters[callee].home.fingerprint())
				}
			}
		}
	}
}

// exportStatics leaves each large piece of static data to the first unit that uses it. Any other is copied,
// which no program can tell. On its way it counts the sites that each unit may need.
func (plan *Plan) exportStatics(layouts *layout.Table, sizes Sizes, limit int) {
	used := make([][]*core.Static, len(plan.Units))
	parallel.Each(len(plan.Units), func(i int) {
		u := plan.Units[i]
		for _, f := range u.Funcs {
			u.sites += sizes[f] + sitesOfFunc
			f.Body.EachOperand(func(atom *core.Atom) { used[i] = u.note(used[i], *atom) })
		}
	})

	plan.StaticSymbols = map[*core.Static]string{}
	holders := map[*core.Static]*Unit{}
	for i, u := range plan.Units {
		seen := map[*core.Static]bool{}
		var visit func(*core.Static)
		visit = func(s *core.Static) {
			if seen[s] {
				return
			}
			seen[s] = true
			first, held := holders[s]
			if !held {
				holders[s] = u
			} else if layouts.Boxed(s.Type) && roomAfter(s, limit) < 0 {
				if plan.StaticSymbols[s] == "" {
					plan.StaticSymbols[s] = fmt.Sprintf("static.%016x.%d", first.home.fingerprint(), len(first.Statics))
					first.Statics = append(first.Statics, s)
				}
				return
			}
			var parts []*core.Static
			for _, field := range s.Fields {
				parts = u.note(parts, field)
			}
			for _, part := range parts {
				visit(part)
			}
		}
		for _, s := range used[i] {
			visit(s)
		}
	}
}

// note counts an atom that is a site, and appends one that is static data.
func (u *Unit) note(statics []*core.Static, atom core.Atom) []*core.Static {
	switch atom := atom.(type) {
	case core.Literal:
		if atom.Site != nil {
			u.sites++
		}
	case *core.Static:
		return append(statics, atom)
	}
	return statics
}

// sitesOfFunc is how many places a function may have besides one for each step and site literal: its own, and its context.
const sitesOfFunc = 2

// roomAfter takes the number of constructors in s from room. It stops once that is negative.
func roomAfter(s *core.Static, room int) int {
	room--
	for _, field := range s.Fields {
		if part, ok := field.(*core.Static); ok && room >= 0 {
			room = roomAfter(part, room)
		}
	}
	return room
}

// allotSites starts each unit's range where its home hashes to, or else after the range that is in the way.
// There is so much room that this is rare.
func (plan *Plan) allotSites() {
	for _, u := range plan.Units {
		u.FirstSite = abi.FirstHashedSite + int(u.home.fingerprint()%abi.HashedSites)
	}
	units := slices.Clone(plan.Units)
	slices.SortStableFunc(units, func(a, b *Unit) int { return cmp.Compare(a.FirstSite, b.FirstSite) })
	free := 0
	for _, u := range units {
		u.FirstSite = max(u.FirstSite, free)
		free = u.FirstSite + u.sites
	}
}
