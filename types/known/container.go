package known

import "slices"

// orderedContainers are the modules of Map and Set. Each use of Ord by their functions is on keys.
var orderedContainers = []Module{dataMap, "scotch.data.set", internalTree, internalKeys}

// IsOrderedContainer reports whether the named module implements Map or Set.
func IsOrderedContainer(module string) bool {
	return slices.Contains(orderedContainers, Module(module))
}
