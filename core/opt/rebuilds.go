package opt

// Finding where a function may rebuild a part of its argument as it was. Each value is traced to the part
// that it may equal:
//
//	a = field 0 of Arrow(t)        is t.0
//	x = call apply(s, a)           may be t.0, if apply may give back its tree
//	r = new Arrow(x, y)            may be t, if y may be t.1: a site
//
// A wrong guess costs only time, since a site compares its fields when the program runs.

import (
	"slices"

	"scotch/core"
	"scotch/internal/graph"
)

type rebuildFinder struct {
	isCell func(t *core.Type, variant int) bool
	trees  map[*core.Func]int // for a function that may give back one of its parameters, the index of that
}

// A rebuildSite is a step that builds a cell which may equal an old one.
type rebuildSite struct {
	block   *core.Block
	step    int
	old     core.Atom
	changed []int // the fields that may differ
}

// A part is a parameter, or a field of another part.
type part struct {
	whole  *part
	field  core.Field
	fields map[core.Field]*part // those that have been read
}

// A likeness is the part that a value may equal. The zero value says that there is none.
type likeness struct {
	part    *part
	certain bool
}

// isWorthVersions records the trees of a component, whose callees must have been seen. It accepts a cycle in
// which some cell has two fields that are rebuilt: with one, it only walks along a path or a list.
func (r *rebuildFinder) isWorthVersions(component graph.Component[*core.Func], maxSize int) (branches bool) {
	size := 0
	for _, f := range component.Nodes {
		if f.IsConstant || f.Catches {
			return false
		}
		if hasOwnType := slices.Contains(core.TypesOf(f.Params), f.Result); hasOwnType {
			size += f.Body.Size()
		}
	}
	if size == 0 || size > maxSize {
		return false
	}
	for found := true; found; { // one that gives back its tree may show that another does
		found = false
		for _, f := range component.Nodes {
			s := r.search(f, component.Cyclic)
			if _, known := r.trees[f]; s.tree >= 0 && !known {
				r.trees[f] = s.tree
				found = component.Cyclic
			}
			branches = branches || slices.ContainsFunc(s.sites, func(site rebuildSite) bool { return len(site.changed) > 1 })
		}
	}
	if component.Cyclic && !branches {
		for _, f := range component.Nodes {
			delete(r.trees, f)
		}
	}
	return branches
}

// A rebuildSearch goes through one function.
type rebuildSearch struct {
	*rebuildFinder
	f          *core.Func
	seeksSites bool
	likenesses map[core.Atom]likeness
	opened     map[*part]core.Step // on the current path: a step that reads a field of the part

	sites []rebuildSite // in the order of Block.Walk
	tree  int           // the index of a parameter that may be returned, or -1
}

func (r *rebuildFinder) search(f *core.Func, seeksSites bool) *rebuildSearch {
	s := &rebuildSearch{
		rebuildFinder: r,
		f:             f,
		seeksSites:    seeksSites,
		likenesses:    map[core.Atom]likeness{},
		opened:        map[*part]core.Step{},
		tree:          -1,
	}
	for _, param := range f.Params {
		if param.Type == f.Result {
			s.likenesses[param] = likeness{part: &part{}, certain: true}
		}
	}
	if len(s.likenesses) > 0 {
		s.block(f.Body)
	}
	return s
}

func (s *rebuildSearch) block(b *core.Block) {
	for i, step := range b.Steps {
		switch op := step.Op.(type) {
		case core.Field:
			whole := s.likenesses[step.Args[0]]
			if !whole.certain {
				continue
			}
			s.likenesses[step.Result] = likeness{part: whole.part.read(op), certain: true}
			if _, isOpen := s.opened[whole.part]; !isOpen {
				s.opened[whole.part] = step
				defer delete(s.opened, whole.part) // once the blocks inside b are done too
			}
		case core.Call:
			if tree, ok := s.trees[op.Func]; ok {
				s.likenesses[step.Result] = likeness{part: s.likenesses[step.Args[tree]].part}
			}
		case core.Construct:
			s.construct(b, i)
		}
	}
	s.end(b.End)
	for child := range b.Children() {
		s.block(child)
	}
}

// read returns the part that is a field of p.
func (p *part) read(field core.Field) *part {
	if p.fields == nil {
		p.fields = map[core.Field]*part{}
	}
	if p.fields[field] == nil {
		p.fields[field] = &part{whole: p, field: field}
	}
	return p.fields[field]
}

// construct finds the part, if there is one, whose fields those of a new value may all be.
func (s *rebuildSearch) construct(b *core.Block, index int) {
	step := b.Steps[index]
	variant := step.Op.(core.Construct).Variant
	first := s.likenesses[step.Args[0]].part
	if first == nil {
		return
	}
	opener, isOpen := s.opened[first.whole]
	if !isOpen || opener.Args[0].AtomType() != step.Result.Type || opener.Op.(core.Field).Variant != variant {
		return
	}
	site := rebuildSite{block: b, step: index, old: opener.Args[0]}
	for i, arg := range step.Args {
		l := s.likenesses[arg]
		if l.part != first.whole.read(core.Field{Variant: variant, Index: i}) {
			return
		}
		if !l.certain {
			site.changed = append(site.changed, i)
		}
	}
	if s.isCell(step.Result.Type, variant) {
		if !s.seeksSites {
			return
		}
		s.sites = append(s.sites, site)
	}
	s.likenesses[step.Result] = likeness{part: first.whole}
}

func (s *rebuildSearch) end(end core.End) {
	switch end := end.(type) {
	case *core.Jump:
		for i, param := range end.Label.Params {
			if s.likenesses[param].part == nil {
				s.likenesses[param] = likeness{part: s.likenesses[end.Args[i]].part}
			}
		}
	case *core.Return:
		s.noteResult(end.Value)
	case *core.Case: // `Tip -> Tip` gives back its argument too
		for _, arm := range end.Arms {
			result, returns := arm.Body.End.(*core.Return)
			if returns && result.Value == core.Atom(core.Literal{Type: end.Subject.AtomType(), Bits: arm.Value}) {
				s.noteResult(end.Subject)
			}
		}
	}
}

func (s *rebuildSearch) noteResult(value core.Atom) {
	returned := s.likenesses[value].part
	if s.tree < 0 && returned != nil {
		s.tree = slices.IndexFunc(s.f.Params, func(param *core.Var) bool { return s.likenesses[param].part == returned })
	}
}
