package core

import (
	"slices"
	"sync"
	"sync/atomic"

	"scotch/types"
)

// A Type is a constructor or a variable, applied to Args. Types are interned in a table, so
// two are equal exactly when their pointers are.
type Type struct {
	Con   *types.Con   // the head, if it is a constructor
	Param *types.Param // the head, if it is a variable
	Args  []*Type
	Depth int // of nesting
	// Serial spreads types over a cache. It depends on the schedule, so no output may depend on it.
	Serial uint32

	fun      *Type     // this type less its last argument
	ground   bool      // it mentions no variable
	variants []Variant // filled in by Variants and AddVariant
	declared sync.Once // for the variants that come from its declaration
}

// IsFunc reports whether t is a function type.
func (t *Type) IsFunc() bool { return t.Con == types.Arrow && len(t.Args) == 2 }

// IsArray reports whether t is an Array.
func (t *Type) IsArray() bool { return t.Con == types.Array }

// Uncurry splits off the first count parameters of a function type. It reports false if there are fewer.
func (t *Type) Uncurry(count int) (params []*Type, result *Type, ok bool) {
	for range count {
		if !t.IsFunc() {
			return nil, nil, false
		}
		params = append(params, t.Args[0])
		t = t.Args[1]
	}
	return params, t, true
}

// Content returns the type that a hole is for, or t itself if it is no hole.
func (t *Type) Content() *Type {
	if t.Con == HoleCon {
		return t.Args[0]
	}
	return t
}

// After returns the type of a function of type t once it has been given count arguments.
func (t *Type) After(count int) *Type {
	for range count {
		t = t.Args[1]
	}
	return t
}

// Type constructors that only the compiler's own code uses.
var (
	// HoleCon is the address of a field that has yet to be filled in.
	HoleCon = &types.Con{Name: "Hole", Params: []*types.Param{{Name: "a"}}}
	// TokenCon is the memory of a dead cell, or nothing if the cell turned out to be shared.
	TokenCon = &types.Con{Name: "Token"}
	// listCon heads the result of List.
	listCon = &types.Con{Name: "Types"}
)

// Types is the table in which a program's types are interned. Any number of goroutines may use it at once,
// as long as none changes the variants of a function type.
type Types struct {
	Int, Double, Char, String, Bool, Unit *Type

	unwraps      bool                 // see NewUnwrappingTypes
	heads        interned[any]        // the types with no arguments, by *types.Con or *types.Param
	applications interned[[2]*Type]   // the others, by the type less its last argument, and that argument
	converted    interned[*types.App] // results of Convert, which keep it linear where a type shares its parts
	recursion    recursion
	made         atomic.Uint32 // the latest Serial
}

// NewTypes returns an empty table.
func NewTypes() *Types {
	ts := &Types{}
	ts.Int = ts.Named(types.Int)
	ts.Double = ts.Named(types.Double)
	ts.Char = ts.Named(types.Char)
	ts.String = ts.Named(types.String)
	ts.Bool = ts.Named(types.Bool)
	ts.Unit = ts.Named(types.Unit)
	return ts
}

// NewUnwrappingTypes returns a table in which a wrapper (see IsWrapper) is the type that it wraps.
func NewUnwrappingTypes() *Types {
	ts := NewTypes()
	ts.unwraps = true
	return ts
}

// Named returns con applied to args.
func (ts *Types) Named(con *types.Con, args ...*Type) *Type {
	head := ts.heads.get(con, func() *Type { return ts.unwrapped(&Type{Con: con, Serial: ts.made.Add(1), ground: true}) })
	return ts.Apply(head, args...)
}

// Variable returns the type that is just param.
func (ts *Types) Variable(param *types.Param) *Type {
	return ts.heads.get(param, func() *Type { return &Type{Param: param} })
}

// List interns a list of types as one, to serve as a key. It is the type of no value.
func (ts *Types) List(list []*Type) *Type { return ts.Named(listCon, list...) }

// Func returns the curried function type from params to result.
func (ts *Types) Func(params []*Type, result *Type) *Type {
	for _, param := range slices.Backward(params) {
		result = ts.Named(types.Arrow, param, result)
	}
	return result
}

// Apply applies fun to args. `()` stands for an unconstrained variable of any kind, so it absorbs them.
func (ts *Types) Apply(fun *Type, args ...*Type) *Type {
	for _, arg := range args {
		if fun == ts.Unit {
			break
		}
		fun = ts.applications.get([2]*Type{fun, arg}, func() *Type {
			return ts.unwrapped(&Type{
				Con:    fun.Con,
				Param:  fun.Param,
				Args:   append(slices.Clip(fun.Args), arg),
				Serial: ts.made.Add(1),
				Depth:  max(fun.Depth, arg.Depth+1),
				fun:    fun,
				ground: fun.ground && arg.ground,
			})
		})
	}
	return fun
}

// Convert interns a type from the checker. An unsolved variable becomes `()`.
func (ts *Types) Convert(t types.Type) *Type {
	switch t := types.Resolve(t).(type) {
	case *types.Con:
		return ts.Named(t)
	case *types.Param:
		return ts.Variable(t)
	case *types.App:
		return ts.converted.get(t, func() *Type { return ts.Apply(ts.Convert(t.Fun), ts.Convert(t.Arg)) })
	}
	return ts.Unit
}

// An interned is a map of types that several goroutines may fill.
type interned[K comparable] struct {
	lock  sync.Mutex
	types map[K]*Type
}

// get returns the type for key, and calls build if there is none yet. It holds no lock then, since building
// one type asks for others. If two goroutines both build, the first to finish decides for both.
func (in *interned[K]) get(key K, build func() *Type) *Type {
	in.lock.Lock()
	t := in.types[key]
	in.lock.Unlock()
	if t != nil {
		return t
	}
	t = build()

	in.lock.Lock()
	defer in.lock.Unlock()
	if in.types == nil {
		in.types = map[K]*Type{}
	}
	if in.types[key] == nil {
		in.types[key] = t
	}
	return in.types[key]
}
