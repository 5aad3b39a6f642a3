package opt

// The memory that one rewrite works in. See simplify.go for its use.

import "scotch/core"

// A workspace is the memory that a rewrite needs only until it ends. Rewrites nest, so there is a pool of them.
type workspace struct {
	knowledge
	steps    core.Arena
	bindings []core.Atom // the frames take their atoms from its spare capacity
}

// takeWorkspace returns an empty workspace, which the caller puts back in the pool.
func (o *Optimiser) takeWorkspace() *workspace {
	space := &workspace{}
	if last := len(o.workspaces) - 1; last >= 0 {
		space = o.workspaces[last]
		o.workspaces = o.workspaces[:last]
	}
	space.forgetAll()
	space.steps.Reset()
	space.bindings = space.bindings[:0]
	return space
}

// A frame is one reading of a function's body: the function's own, or one that is being inlined.
type frame struct {
	atoms  []core.Atom                // what each old variable has become, by its Index
	labels map[*core.Label]*joinPoint // and each old label
	depth  int                        // of inlining
	at     *core.Place                // of the call
	// renames is set where the library calls the program's own code, whose names then prevail, for a profile's sake.
	renames bool

	// The latest question to place, and its answer. The steps of inlined library code all ask the same.
	oldPlace, newPlace *core.Place
}

// newFrame starts a reading of f.
func (s *simplifier) newFrame(f *core.Func, depth int, at *core.Place) *frame {
	count := s.summary(f).variables
	if len(s.bindings)+count > cap(s.bindings) {
		s.bindings = make([]core.Atom, 0, 2*(cap(s.bindings)+count))
	}
	start, end := len(s.bindings), len(s.bindings)+count
	s.bindings = s.bindings[:end]
	renames := depth > 0 && at == nil && f.At != nil && !f.At.Library
	return &frame{atoms: s.bindings[start:end:end], depth: depth, at: at, renames: renames, newPlace: at}
}

// bind makes an old variable stand for a new atom, which takes its name if it has none.
func (fr *frame) bind(old *core.Var, atom core.Atom) {
	if v, ok := atom.(*core.Var); ok && old.Name != "" && (v.Name == "" || fr.renames) {
		v.Name = old.Name
	}
	fr.atoms[old.Index] = atom
}

func (fr *frame) bindAll(old []*core.Var, atoms []core.Atom) {
	for i, v := range old {
		fr.bind(v, atoms[i])
	}
}

func (fr *frame) bindLabel(old *core.Label, j *joinPoint) {
	if fr.labels == nil {
		fr.labels = map[*core.Label]*joinPoint{}
	}
	fr.labels[old] = j
}

// standIn makes up an old variable with one use. It stands for atom, or if that is nil has yet to be bound.
func (fr *frame) standIn(t *core.Type, atom core.Atom) *core.Var {
	fr.atoms = append(fr.atoms, atom)
	return &core.Var{Type: t, Uses: 1, Index: int32(len(fr.atoms) - 1)}
}

// place translates the place of an old step.
func (fr *frame) place(old *core.Place) *core.Place {
	if old != fr.oldPlace {
		fr.oldPlace = old
		fr.newPlace = old.InlinedInto(fr.at)
	}
	return fr.newPlace
}
