package typed

import (
	"slices"

	"scotch/types"
	"scotch/types/known"
)

// IsEnumeration reports whether a type has constructors, and none of them has properties.
func IsEnumeration(con *types.Con) bool {
	hasProperties := func(constructor *types.Constructor) bool { return len(constructor.Properties) > 0 }
	return len(con.Constructors) > 0 && !slices.ContainsFunc(con.Constructors, hasProperties)
}

// Defines reports whether an instance, which may be nil, has a written definition of any of these methods.
func (instance *Instance) Defines(methods ...*known.Value) bool {
	if instance == nil {
		return false
	}
	for method := range instance.Methods {
		if method.Is(methods...) {
			return true
		}
	}
	return false
}
