package known

import "slices"

// orderedContainers are the modules of Map and Set. Each use of Ord by their functions is on keys.
var orderedContainers = []Module{dataMap, "scotch.data.set", internalTree, internalKeys}

// IsOrderedContainer reports whether the named module implements Map or Set.
func IsOrderedContainer(module string) bool {
	return slices.Contains(orderedContainers, Module(module))
}

// listModules are those whose folds and loops are for lists alone.
var listModules = []Module{Prelude, Lists, internalList, "scotch.control.monad"}

// IsListModule reports whether the folds and loops that the named module declares are for lists alone.
func IsListModule(module string) bool { return slices.Contains(listModules, Module(module)) }

// superseded holds, for a module, the older ones whose names it has in a more general form.
var superseded = map[Module][]Module{
	Bits:                      {IntBits, IntegerBits},
	Folds:                     listModules,
	"scotch.data.traversable": listModules,
	"scotch.control.trans":    {"scotch.control.state"},
}

// Supersedes reports whether a name that two modules both export should mean that of the first, which can do all that the other can.
func Supersedes(module, other string) bool {
	return slices.Contains(superseded[Module(module)], Module(other))
}
