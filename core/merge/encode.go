package merge

// The encoding of a function has all that the code generator reads of it, and nothing else: no names of
// variables, and of a type only its class.

import (
	"encoding/binary"

	"scotch/core"
	"scotch/types"
)

// The tags that keep the forms apart.
const (
	tagNothing = iota
	tagVariable
	tagLiteral
	tagStatic
	tagBlank
	tagReturn
	tagCase
	tagJoin
	tagJump
	tagUnreachable
	tagCall
	tagConstruct
	tagField
	tagHole
	tagRelease
	tagDup
	tagDrop
	tagFree
	tagPrimitive
)

type encoder struct {
	layouts Layouts
	bytes   []byte

	// classes holds that of each function that findTwins has been through. Those of the cycle in hand
	// have negative ones, by their positions in it.
	classes map[*core.Func]int
	numbers map[any]int          // for comparable values, by equality
	places  map[*core.Place]int  // the numbers of places, which are equal if their whole chains are
	statics map[*core.Static]int // likewise
	locals  map[any]int          // the labels and failure edges of the function in hand, in the order that they are met
}

func newEncoder(layouts Layouts) *encoder {
	return &encoder{
		layouts: layouts,
		classes: map[*core.Func]int{},
		numbers: map[any]int{},
		places:  map[*core.Place]int{},
		statics: map[*core.Static]int{},
	}
}

// cycle returns the encoding of functions that may call each other. It is good until the next call.
func (e *encoder) cycle(members []*core.Func) []byte {
	e.bytes = e.bytes[:0]
	for i, f := range members {
		e.classes[f] = -1 - i
	}
	for _, f := range members {
		e.function(f)
	}
	return e.bytes
}

func (e *encoder) write(numbers ...int) {
	for _, n := range numbers {
		e.bytes = binary.AppendVarint(e.bytes, int64(n))
	}
}

// numberIn returns the number of key in a table, which gains the next one if key is new.
func numberIn(table map[any]int, key any) int {
	number, known := table[key]
	if !known {
		number = len(table) + 1
		table[key] = number
	}
	return number
}

func (e *encoder) number(key any) int { return numberIn(e.numbers, key) }

// local is number within the function in hand.
func (e *encoder) local(key any) int {
	if e.locals == nil {
		e.locals = map[any]int{}
	}
	return numberIn(e.locals, key)
}

func bit(truth bool) int {
	if truth {
		return 1
	}
	return 0
}

func (e *encoder) function(f *core.Func) {
	e.locals = nil
	e.write(e.place(f.At), int(f.Role), bit(f.Catches), bit(f.Unwinds), e.layouts.Class(f.Result), len(f.Params), len(f.Name))
	e.bytes = append(e.bytes, f.Name...)
	for _, isBorrowed := range f.Borrowed {
		e.write(bit(isBorrowed))
	}
	count := int32(0)
	f.EachBinder(func(v *core.Var) {
		v.Index = count
		count++
		e.write(e.layouts.Class(v.Type))
	})
	e.write(tagNothing)
	f.Body.Walk(e.block)
}

func (e *encoder) block(b *core.Block) {
	e.write(len(b.Steps))
	for i := range b.Steps {
		e.step(&b.Steps[i])
	}
	switch end := b.End.(type) {
	case *core.Return:
		e.write(tagReturn)
	case *core.Case:
		e.write(tagCase, e.layouts.ContentClass(end.Subject.AtomType()), bit(end.Default == nil), len(end.Arms))
		for _, arm := range end.Arms {
			e.write(int(arm.Value))
		}
	case *core.Join:
		e.write(tagJoin, e.local(end.Label), len(end.Label.Params))
	case *core.Jump:
		e.write(tagJump, e.local(end.Label))
	case core.Unreachable:
		e.write(tagUnreachable)
	default:
		panic(core.Unexpected(end))
	}
	b.EndOperands(func(atom *core.Atom) { e.atom(*atom) })
}

func (e *encoder) step(step *core.Step) {
	e.operation(step)
	e.write(e.place(step.At), int(step.Proved), len(step.Args))
	for _, arg := range step.Args {
		e.atom(arg)
	}
	e.optional(step.Result)
	e.cleanup(step.Cleanup)
}

func (e *encoder) operation(step *core.Step) {
	switch op := step.Op.(type) {
	case core.Call, core.Constant:
		e.write(tagCall, e.classes[step.Target()])
	case core.Construct:
		e.write(tagConstruct, op.Variant, e.layouts.ContentClass(step.Result.Type))
		e.optional(op.Reuse)
	case core.Field:
		e.write(tagField, op.Variant, op.Index, e.layouts.ContentClass(step.Args[0].AtomType().Content()))
	case core.HoleOf:
		e.write(tagHole, op.Variant, op.Index, e.layouts.ContentClass(step.Args[0].AtomType().Content()))
	case core.Release:
		e.write(tagRelease, op.Variant, e.layouts.ContentClass(step.Args[0].AtomType()), len(op.Kept))
		e.write(op.Kept...)
	case core.Dup:
		e.write(tagDup)
	case core.Drop:
		e.write(tagDrop)
	case core.Free:
		e.write(tagFree)
	case *core.Prim:
		e.primitive(op, step)
	default:
		panic(core.Unexpected(op))
	}
}

// primitive takes it that one looks inside every value but those that may be of any type.
func (e *encoder) primitive(prim *core.Prim, step *core.Step) {
	isOpaque := func(declared types.Type) bool { return declared == types.Type(core.PrimParam) && prim != core.PrimTag }
	e.write(tagPrimitive, e.number(prim))
	if !isOpaque(prim.Result) {
		e.write(e.layouts.ContentClass(step.Result.Type))
	}
	for i, declared := range prim.Params {
		if !isOpaque(declared) {
			e.write(e.layouts.ContentClass(step.Args[i].AtomType()))
		}
	}
}

// optional writes a variable that may be nil.
func (e *encoder) optional(v *core.Var) {
	if v == nil {
		e.write(tagNothing)
	} else {
		e.atom(v)
	}
}

func (e *encoder) atom(atom core.Atom) {
	switch atom := atom.(type) {
	case *core.Var:
		e.write(tagVariable, int(atom.Index))
	case core.Literal:
		e.write(tagLiteral, e.layouts.ContentClass(atom.Type), int(atom.Bits), e.place(atom.Site), len(atom.Text))
		e.bytes = append(e.bytes, atom.Text...)
	case *core.Static:
		e.write(tagStatic, e.static(atom))
	case core.Blank:
		e.write(tagBlank, e.layouts.Class(atom.Type))
	case nil: // at the end of a failure edge
		e.write(tagNothing)
	default:
		panic(core.Unexpected(atom))
	}
}

// static numbers data by its encoding, which it makes at the end of the bytes and then takes off.
func (e *encoder) static(s *core.Static) int {
	if e.statics[s] == 0 {
		start := len(e.bytes)
		e.write(e.layouts.ContentClass(s.Type), s.Variant)
		for _, field := range s.Fields {
			e.atom(field)
		}
		e.statics[s] = e.number(string(e.bytes[start:]))
		e.bytes = e.bytes[:start]
	}
	return e.statics[s]
}

// cleanup writes a failure edge as far as the tail that it shares with an earlier one.
func (e *encoder) cleanup(list *core.Cleanup) {
	for ; list != nil; list = list.Rest {
		isShared := e.locals[list] != 0
		e.write(e.local(list))
		if isShared {
			return
		}
		e.atom(list.Held)
	}
	e.write(tagNothing)
}

func (e *encoder) place(at *core.Place) int {
	if at == nil {
		return 0
	}
	if e.places[at] == 0 {
		type link struct {
			core.Place
			caller int
		}
		key := link{*at, e.place(at.Caller)}
		key.Caller = nil
		e.places[at] = e.number(key)
	}
	return e.places[at]
}
