package opt

import "scotch/core"

// knowledge is what the simplifier knows about the variables of the code that it is writing.
type knowledge struct {
	// definitions holds the steps that made constructors, closures and ranges. They are true on every
	// path. It is written by define.
	definitions map[*core.Var]core.Step
	// wholes leads from a field back to the value that it was read from. It is written by assume, and
	// read by existing.
	wholes map[*core.Var]*core.Var
	// facts holds, by subject, those that are true on the current path: latest and all its earlier ones.
	facts  map[*core.Var]*fact
	latest *fact
}

// A fact says that a variable was found to be of a certain variant.
//
// The facts of all paths form a tree, whose root says nothing. One pointer into it therefore stands for
// all that is known on a path, and the simplifier can leave a path and come back to it later.
type fact struct {
	subject *core.Var
	variant int64
	fields  []core.Atom

	earlier *fact // its parent in the tree
	depth   int
}

func newKnowledge() knowledge {
	return knowledge{
		definitions: map[*core.Var]core.Step{},
		wholes:      map[*core.Var]*core.Var{},
		facts:       map[*core.Var]*fact{},
		latest:      &fact{},
	}
}

// learn adds a fact to the current path.
func (k *knowledge) learn(subject *core.Var, variant int64, fields []core.Atom) {
	k.latest = &fact{subject: subject, variant: variant, fields: fields, earlier: k.latest, depth: k.latest.depth + 1}
	k.facts[subject] = k.latest
}

// recall goes to the path whose latest fact is target. It touches only the facts below the point
// where the two paths part.
func (k *knowledge) recall(target *fact) {
	var regained []*fact // added last, since both paths may have a fact about one subject
	for leaving, entering := k.latest, target; leaving != entering; {
		if leaving.depth >= entering.depth {
			delete(k.facts, leaving.subject)
			leaving = leaving.earlier
		} else {
			regained = append(regained, entering)
			entering = entering.earlier
		}
	}
	for _, f := range regained {
		k.facts[f.subject] = f
	}
	k.latest = target
}

// variantOf returns the variant and the fields of data, or the value of an Int or a Char.
func (k *knowledge) variantOf(atom core.Atom) (variant int64, fields []core.Atom, known bool) {
	switch atom := atom.(type) {
	case core.Literal:
		return atom.Bits, nil, true
	case *core.Var:
		definition := k.definitions[atom]
		if construct, ok := definition.Op.(core.Construct); ok {
			return int64(construct.Variant), definition.Args, true
		}
		if f, ok := k.facts[atom]; ok {
			return f.variant, f.fields, true
		}
	}
	return 0, nil, false
}

// definitionOf returns the step that made a constructor, a closure or a range, or else one with no Op.
func (k *knowledge) definitionOf(atom core.Atom) core.Step {
	v, _ := atom.(*core.Var)
	return k.definitions[v]
}
