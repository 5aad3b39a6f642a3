package rc

// Uniqueness analysis proves that an array is unshared where it is changed, so that the test of its count
// can go. An array is unshared when it is made or has just been changed, and stays so as its reference is
// moved from variable to variable, until something takes another.
//
//	a = #array.set(i, x, old)           old may be shared
//	b = #array.set(j, y, a)             a is not: proved
//	dup b
//	c = #array.set(k, z, b)             b may be
//
// Sharing spreads along a graph whose nodes are the arrays in each variable, those inside flat data
// included. It ignores the order of steps: a variable that is duplicated anywhere counts as shared everywhere.

import (
	"sync"

	"scotch/core"
	"scotch/types"
)

// ProveUnshared marks the updates of a Counted program that need not test for sharing.
func ProveUnshared(p *core.Program, layouts Layouts) {
	results := core.Tabulate(p, func(f *core.Func) *core.Var { return &core.Var{Type: f.Result} })
	analyse := func(f *core.Func) *uniqueness {
		u := &uniqueness{types: p.Types, layouts: layouts, widths: map[*core.Type]int{}, results: results}
		u.function(f)
		return u
	}
	var sharing []implications[arraySlot]
	var updates []*core.Step
	for _, u := range core.Collect(p, analyse) {
		sharing = append(sharing, u.shared)
		updates = append(updates, u.updates...)
	}
	shared := solve(sharing)
	for _, step := range updates {
		array := step.Args[len(step.Op.(*core.Prim).Params)-1]
		if v, ok := array.(*core.Var); ok && !shared[arraySlot{v, 0}] {
			step.Proved |= core.SharingCheck
		}
	}
}

// An arraySlot is one of the arrays that a variable holds directly, numbered through its variants and fields.
type arraySlot struct {
	holder *core.Var
	index  int
}

// uniqueness finds the constraints of one function.
type uniqueness struct {
	types   *core.Types
	layouts Layouts
	widths  map[*core.Type]int       // the answers of width
	results map[*core.Func]*core.Var // stands for whatever each function returns
	shared  implications[arraySlot]  // the arrays that may be
	updates []*core.Step             // those that test for sharing
}

// width counts the arrays that a value of type t holds directly, and not in a cell.
func (u *uniqueness) width(t *core.Type) int {
	if t.Con == types.Array {
		return 1
	}
	if !u.layouts.Counted(t) || u.layouts.Boxed(t) {
		return 0
	}
	width, known := u.widths[t]
	if !known {
		width = u.offset(t, len(u.types.Variants(t)), 0)
		u.widths[t] = width
	}
	return width
}

// offset counts the arrays of flat type t that come before a field.
func (u *uniqueness) offset(t *core.Type, variant, field int) (count int) {
	for v, candidate := range u.types.Variants(t) {
		for i, fieldType := range candidate.Fields {
			if v < variant || v == variant && i < field {
				count += u.width(fieldType)
			}
		}
	}
	return count
}

// share marks all the arrays in an atom.
func (u *uniqueness) share(atom core.Atom) {
	if v, ok := atom.(*core.Var); ok {
		for i := range u.width(v.Type) {
			u.shared.assert(arraySlot{v, i})
		}
	}
}

// move says that the arrays of an atom become those of a variable, from an offset on.
func (u *uniqueness) move(from core.Atom, to *core.Var, offset int) {
	for i := range u.width(from.AtomType()) {
		if v, ok := from.(*core.Var); ok {
			u.shared.assertIf(arraySlot{v, i}, arraySlot{to, offset + i})
		} else if _, isLiteral := from.(core.Literal); !isLiteral { // a literal is a variant with no fields
			u.shared.assert(arraySlot{to, offset + i})
		}
	}
}

func (u *uniqueness) function(f *core.Func) {
	from := sync.OnceValue(func() sources { return findSources(f, u.layouts) }) // which few functions need
	f.Body.Walk(func(b *core.Block) {
		for i := range b.Steps {
			u.step(&b.Steps[i])
		}
		switch end := b.End.(type) {
		case *core.Return:
			u.move(end.Value, u.results[f], 0)
		case *core.Jump:
			for i, arg := range end.Args {
				if param := end.Label.Params[i]; u.width(param.Type) > 0 {
					u.pass(arg, param, from().lasts(param))
				}
			}
		}
	})
}

func (u *uniqueness) step(step *core.Step) {
	switch op := step.Op.(type) {
	case core.Dup:
		u.share(step.Args[0])
	case core.Constant:
		u.share(step.Result)
	case core.Call:
		u.call(op.Func, step)
	case core.Construct:
		if t := step.Result.Type; u.width(t) > 0 {
			for i, field := range step.Args {
				u.move(field, step.Result, u.offset(t, op.Variant, i))
			}
		}
	case core.Field:
		u.field(op, step.Args[0], step.Result)
	case *core.Prim:
		u.primitive(op, step)
	case core.Drop, core.Release, core.Free, core.HoleOf:
	default:
		panic(core.Unexpected(op))
	}
}

// pass lets sharing flow back from a borrowed parameter, through which a reference may be taken that outlives it.
func (u *uniqueness) pass(arg core.Atom, param *core.Var, isBorrowed bool) {
	if !isBorrowed {
		u.move(arg, param, 0)
	} else if v, ok := arg.(*core.Var); ok {
		u.move(param, v, 0)
	}
}

func (u *uniqueness) call(callee *core.Func, step *core.Step) {
	for i, arg := range step.Args {
		u.pass(arg, callee.Params[i], callee.Borrowed[i])
	}
	if u.width(callee.Result) > 0 {
		u.move(u.results[callee], step.Result, 0)
	}
}

// field makes a part of flat data another name for its place in the whole. A part of a cell may be shared.
func (u *uniqueness) field(op core.Field, of core.Atom, part *core.Var) {
	whole, isVar := of.(*core.Var)
	if !isVar || u.layouts.Boxed(whole.Type) {
		u.share(part)
		return
	}
	for i := range u.width(part.Type) {
		inWhole := arraySlot{whole, u.offset(whole.Type, op.Variant, op.Index) + i}
		u.shared.assertIf(inWhole, arraySlot{part, i})
		u.shared.assertIf(arraySlot{part, i}, inWhole)
	}
}

// primitive knows those that give an unshared array. Any other may give shared ones, and share those that it is given.
func (u *uniqueness) primitive(prim *core.Prim, step *core.Step) {
	if prim.ChecksSharing() {
		u.updates = append(u.updates, step)
	}
	switch prim {
	case core.PrimArrayNew, core.PrimArrayBlank, core.PrimArraySet, core.PrimArrayPush, core.PrimArrayTruncate,
		core.PrimArrayUnshare, core.PrimArrayLength, core.PrimIsShared:
	case core.PrimArrayPut:
		u.move(step.Args[2], step.Result, 0)
	case core.PrimArrayTake: // the element comes first, and then the array
		for i := range u.width(step.Result.Type) - 1 {
			u.shared.assert(arraySlot{step.Result, i})
		}
	case core.PrimArrayGet:
		u.share(step.Result)
	default:
		u.share(step.Result)
		for _, arg := range step.Args {
			u.share(arg)
		}
	}
}
