package opt

import "scotch/core"

// knowledge is what the simplifier knows about the variables of the code that it is writing.
type knowledge struct {
	notes  []note // by the Index of a new variable, which is 0 until there is something to note
	latest *fact  // of the current path
}

// A note is what is known about one variable.
type note struct {
	// definition is the step that made a constructor, a closure or a range. It is true on every path, and
	// is written by define.
	definition core.Step
	// whole leads from a field back to the value that it was read from. It is written by assume, and read
	// by existing.
	whole *core.Var
	fact  *fact // true on the current path: it is latest or one of its earlier ones
	// lowBits is the word that a big number was made from. It is written by primitive and read by fold, so
	// that `fromIntegral` from a UInt64 to another sized integer makes no cell.
	lowBits core.Atom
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

// forgetAll makes k ready for another function.
func (k *knowledge) forgetAll() {
	k.notes = append(k.notes[:0], note{})
	k.latest = &fact{}
}

// about returns what is known about an atom, which may be nil, until the next call of noteOn. It is only for reading.
func (k *knowledge) about(atom core.Atom) *note {
	if v, ok := atom.(*core.Var); ok && v != nil {
		return &k.notes[v.Index]
	}
	return &k.notes[0]
}

// noteOn is about for a note that will be written.
func (k *knowledge) noteOn(v *core.Var) *note {
	if v.Index == 0 {
		v.Index = int32(len(k.notes))
		k.notes = append(k.notes, note{})
	}
	return &k.notes[v.Index]
}

// learn adds a fact to the current path.
func (k *knowledge) learn(subject *core.Var, variant int64, fields []core.Atom) {
	k.latest = &fact{subject: subject, variant: variant, fields: fields, earlier: k.latest, depth: k.latest.depth + 1}
	k.noteOn(subject).fact = k.latest
}

// recall goes to the path whose latest fact is target. It touches only the facts below the point
// where the two paths part.
func (k *knowledge) recall(target *fact) {
	var regained []*fact // added last, since both paths may have a fact about one subject
	for leaving, entering := k.latest, target; leaving != entering; {
		if leaving.depth >= entering.depth {
			k.noteOn(leaving.subject).fact = nil
			leaving = leaving.earlier
		} else {
			regained = append(regained, entering)
			entering = entering.earlier
		}
	}
	for _, f := range regained {
		k.noteOn(f.subject).fact = f
	}
	k.latest = target
}

// variantOf returns the variant and the fields of data, or the value of an Int or a Char.
func (k *knowledge) variantOf(atom core.Atom) (variant int64, fields []core.Atom, known bool) {
	switch atom := atom.(type) {
	case core.Literal:
		return atom.Bits, nil, true
	case *core.Var:
		known := k.about(atom)
		if construct, ok := known.definition.Op.(core.Construct); ok {
			return int64(construct.Variant), known.definition.Args, true
		}
		if known.fact != nil {
			return known.fact.variant, known.fact.fields, true
		}
	}
	return 0, nil, false
}

// definitionOf returns the step that made a constructor, a closure or a range, or else one with no Op.
func (k *knowledge) definitionOf(atom core.Atom) core.Step { return k.about(atom).definition }
