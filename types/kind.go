package types

// A Kind is the type of a type. The nil *Kind is that of the types that have values, such as `Int`;
// any other is that of a type which needs an argument of kind Param to become one of kind Result.
// So `&Kind{}` is `Type -> Type`, the kind of `Maybe`.
type Kind struct{ Param, Result *Kind }

// KindOf returns the kind of a well-kinded type.
func KindOf(t Type) *Kind {
	switch t := Resolve(t).(type) {
	case *Var:
		return t.Kind
	case *Param:
		return t.Kind
	case *Con:
		return KindOver(t.Params)
	case *App:
		if k := KindOf(t.Fun); k != nil {
			return k.Result
		}
	}
	return nil
}

// KindOver returns the kind of a data type with the given parameters.
func KindOver(params []*Param) *Kind {
	if len(params) == 0 {
		return nil
	}
	return &Kind{params[0].Kind, KindOver(params[1:])}
}

// Equal reports whether two kinds are the same.
func (k *Kind) Equal(other *Kind) bool {
	if k == nil || other == nil {
		return k == other
	}
	return k.Param.Equal(other.Param) && k.Result.Equal(other.Result)
}

// Arity returns the number of arguments that a type of this kind still needs.
func (k *Kind) Arity() int {
	if k == nil {
		return 0
	}
	return 1 + k.Result.Arity()
}

// String writes a kind as messages do, such as `(Type -> Type) -> Type`.
func (k *Kind) String() string {
	switch {
	case k == nil:
		return "Type"
	case k.Param != nil:
		return "(" + k.Param.String() + ") -> " + k.Result.String()
	default:
		return "Type -> " + k.Result.String()
	}
}
