package opt

import "scotch/core"

// knowledge is what the simplifier knows about the variables of the code that it is writing.
type knowledge struct {
	// definitions holds the steps that made constructors, closures and ranges. They are true everywhere.
	definitions map[*core.Var]core.Step
	// wholes leads from a field back to the value that it was read from.
	wholes map[*core.Var]*core.Var
	// facts are true only on the current path. The latest of them leads to the earlier ones.
	facts  map[*core.Var]*fact
	latest *fact
}

// A fact says that a variable was found to be a certain variant.
type fact struct {
	subject *core.Var
	variant int
	fields  []core.Atom

	earlier *fact
	depth   int
}

func newKnowledge() knowledge {
	return knowledge{map[*core.Var]core.Step{}, map[*core.Var]*core.Var{}, map[*core.Var]*fact{}, &fact{}}
}

func (k *knowledge) learn(subject *core.Var, variant int, fields []core.Atom) {
	k.latest = &fact{subject, variant, fields, k.latest, k.latest.depth + 1}
	k.facts[subject] = k.latest
}

// recall goes to another path, on which the latest fact was `to`.
func (k *knowledge) recall(to *fact) {
	var regained []*fact
	for from, back := k.latest, to; from != back; {
		if from.depth >= back.depth {
			delete(k.facts, from.subject)
			from = from.earlier
		} else {
			regained, back = append(regained, back), back.earlier
		}
	}
	for _, f := range regained {
		k.facts[f.subject] = f
	}
	k.latest = to
}

// variantOf returns the variant and the fields of data, or the value of an Int or a Char.
func (k *knowledge) variantOf(atom core.Atom) (variant int64, fields []core.Atom, known bool) {
	switch atom := atom.(type) {
	case core.Literal:
		return atom.Bits, nil, true
	case *core.Var:
		if construct, ok := k.definitions[atom].Op.(core.Construct); ok {
			return int64(construct.Variant), k.definitions[atom].Args, true
		}
		if f, ok := k.facts[atom]; ok {
			return int64(f.variant), f.fields, true
		}
	}
	return 0, nil, false
}

// definitionOf returns the step that made a constructor, a closure or a range, or else an empty one.
func (k *knowledge) definitionOf(atom core.Atom) core.Step {
	v, _ := atom.(*core.Var)
	return k.definitions[v]
}

func isClosure(step core.Step) bool {
	_, ok := step.Op.(core.Closure)
	return ok
}

func isRange(step core.Step) bool {
	call, ok := step.Op.(core.Call)
	return ok && call.Func.Role == core.Steps
}
