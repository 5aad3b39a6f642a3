package resolve

import (
	"scotch/infer/typed"
	"scotch/types/known"
)

// requiredOfEnum returns the methods whose defaults cannot work in an instance, if it is one of Enum.
// The defaults go by `fromEnum` and `toEnum`, which an enumeration gets from the order of its constructors.
// Any other type needs either those two, or else ranges of its own.
func requiredOfEnum(instance *typed.Instance) []*known.Value {
	switch {
	case !known.Enum.Is(instance.Class):
		return nil
	case instance.Defines(known.FromEnum, known.ToEnum):
		return []*known.Value{known.FromEnum, known.ToEnum}
	case typed.IsEnumeration(instance.Head):
		return nil
	default:
		return []*known.Value{known.EnumFromTo, known.EnumFromThenTo}
	}
}
