package growth

import "scotch/types"

// A term is a ground type: one without variables. Terms are hash-consed, so equal ones have one
// address, and even those too large to write out are cheap to compare.
type term struct {
	con      *types.Con // nil for an application, and for opaque
	fun, arg *term
	size     int // as types.Size counts it, up to maxTermSize
}

// maxTermSize keeps a size from overflowing. Any that is past types.MaxSize would do.
const maxTermSize = 2 * types.MaxSize

// opaque stands for every type about which nothing is known.
var opaque = &term{size: 1}

// terms holds every term made so far, by its parts.
type terms struct {
	cons map[*types.Con]*term
	apps map[[2]*term]*term
}

func newTerms() terms {
	return terms{cons: map[*types.Con]*term{}, apps: map[[2]*term]*term{}}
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
		parts := [2]*term{t, arg}
		app := ts.apps[parts]
		if app == nil {
			app = &term{fun: t, arg: arg, size: min(t.size+arg.size, maxTermSize)}
			ts.apps[parts] = app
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

// largest returns the size of the largest of some terms, or 0.
func largest(args []*term) (size int) {
	for _, arg := range args {
		size = max(size, arg.size)
	}
	return size
}

func opaques(count int) []*term {
	args := make([]*term, count)
	for i := range args {
		args[i] = opaque
	}
	return args
}
