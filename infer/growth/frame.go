package growth

import (
	"scotch/infer/typed"
	"scotch/types"
)

// A definition is a binding, or else the automatic instance of a class for a data type.
type definition struct {
	binding *typed.Binding
	class   *types.Class
	data    *types.Con
}

func (d definition) params() []*types.Param {
	if d.binding == nil {
		return d.data.Params
	}
	return d.binding.Params
}

// A frame is one copy of a definition: the environment in which its types have no variables.
type frame struct {
	definition
	parent *frame // the copy of the enclosing binding
	size   int    // of the largest argument
	// meanings holds what each Param stands for. ground adds each application that it works out, so
	// that a type which shares structure takes time by its parts and not by its size written out.
	meanings map[types.Type]*term
}

func newFrame(d definition, args []*term, parent *frame) *frame {
	f := &frame{definition: d, parent: parent, size: largest(args)}
	for i, p := range d.params() {
		if i < len(args) { // after an error there may be too few
			f.remember(p, args[i])
		}
	}
	return f
}

func (f *frame) remember(t types.Type, meaning *term) {
	if f.meanings == nil {
		f.meanings = map[types.Type]*term{}
	}
	f.meanings[t] = meaning
}

// enclosing returns the copy of b that f is or is inside of, or nil if the search began further in.
func (f *frame) enclosing(b *typed.Binding) *frame {
	for f != nil && f.binding != b {
		f = f.parent
	}
	return f
}

// ground returns what a type stands for in one copy of a definition.
func (ts terms) ground(t types.Type, f *frame) *term {
	switch t := types.Resolve(t).(type) {
	case *types.Con:
		return ts.constructor(t)
	case *types.Param:
		return ts.argument(t, f)
	case *types.App:
		if f.meanings[t] == nil {
			f.remember(t, ts.apply(ts.ground(t.Fun, f), ts.ground(t.Arg, f)))
		}
		return f.meanings[t]
	default: // a variable that nothing constrains
		return opaque
	}
}

// argument looks a Param up in a frame and in those around it.
func (ts terms) argument(p *types.Param, f *frame) *term {
	for ; f != nil; f = f.parent {
		if meaning := f.meanings[p]; meaning != nil {
			return meaning
		}
		if f.binding != nil && f.binding.Fixed[p] != nil {
			return ts.ground(f.binding.Fixed[p], f)
		}
	}
	return opaque
}
