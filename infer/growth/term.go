package growth

import "scotch/types"

// A term is a type without variables. Equal terms have one address, so that even those too large
// to write out are cheap to compare.
type term struct {
	con      *types.Con // nil for an application, and for opaque
	fun, arg *term
	size     int
}

// opaque stands for every type about which nothing is known.
var opaque = &term{size: 1}

type terms struct {
	cons map[*types.Con]*term
	apps map[[2]*term]*term
}

func (ts terms) constructor(con *types.Con) *term {
	t := ts.cons[con]
	if t == nil {
		t = &term{con: con, size: 1}
		ts.cons[con] = t
	}
	return t
}

func (ts terms) apply(t *term, args ...*term) *term {
	for _, arg := range args {
		app := ts.apps[[2]*term{t, arg}]
		if app == nil {
			app = &term{fun: t, arg: arg, size: min(t.size+arg.size, 2*types.MaxSize)}
			ts.apps[[2]*term{t, arg}] = app
		}
		t = app
	}
	return t
}

// split returns the constructor at the head of t, which is nil if that is opaque, and its arguments.
func (t *term) split() (*types.Con, []*term) {
	if t.fun == nil {
		return t.con, nil
	}
	con, args := t.fun.split()
	return con, append(args, t.arg)
}

func opaques(count int) []*term {
	args := make([]*term, count)
	for i := range args {
		args[i] = opaque
	}
	return args
}
