package eval

import "scotch/core"

// A ref is a Ref, or a hole.
type ref = *Value

// A suspension is in a Ref while its new content is being computed.
type suspension struct {
	meanwhile Value // what a read gives until then
	before    Value
	*fate
}

// refs has the primitives on them.
func (fs *Failures) refs() Table {
	suspend := func(r ref, meanwhile Value) Value {
		*r = &suspension{meanwhile: meanwhile, before: read(r), fate: fs.nextFate()}
		fs.Computing++
		return Unit
	}
	resume := func(r ref, content Value) Value {
		if s, suspended := (*r).(*suspension); suspended && s.err == nil {
			fs.Computing--
		}
		return write(r, content)
	}
	take := func(r ref) Value {
		content := read(r)
		suspend(r, content)
		return content
	}
	return Table{
		core.PrimNewRef:     unary(create),
		core.PrimReadRef:    unary(read),
		core.PrimTakeRef:    unary(take),
		core.PrimSuspendRef: binary(suspend),
		core.PrimWriteRef:   binary(resume),
		core.PrimDemandRef:  unary(read),
		core.PrimVacateRef:  binary(write),
		core.PrimShare:      func([]Value) Value { return Unit },
		core.PrimRefEqual:   binary(func(a, b ref) bool { return a == b }),
		core.PrimFill:       binary(write),
		core.PrimNewHole:    unary(create),
		core.PrimTakeHole:   unary(read),
	}
}

func create(content Value) ref { return &content }

func read(r ref) Value {
	s, suspended := (*r).(*suspension)
	if !suspended {
		return *r
	}
	switch err := s.err.(type) {
	case nil:
		return s.meanwhile
	case *Failure:
		panic(stop{err})
	default: // the REPL was interrupted, say, which leaves no trace
		return s.before
	}
}

func write(r ref, content Value) Value {
	*r = content
	return Unit
}
