package infer

// The warning `inconsistent-instances`. Eq, Ord and Hash must agree on which values are equal, and an
// automatic instance knows nothing of a written one:
//
//	instance Eq Key where Key a == Key b = toLower a == toLower b
//
// Now `Key "a" == Key "A"`, yet the automatic Ord and Hash tell the two apart, so a map misses the key.
// Writing such an instance is harmless, and only a use of the instances that disagree is reported.

import (
	"fmt"

	"scotch/infer/growth"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/types"
	"scotch/types/known"
)

// checkConsistency examines a module that has no errors. It reports each type at most once.
func (c *checker) checkConsistency() {
	suspects := map[*types.Con]bool{}
	for instance := range c.index.Instances() {
		data := instance.Head
		inProgram := data.Module != "" && !c.index.IsLibrary(data.Module) // the library's types are its own affair
		if inProgram && (c.disagrees(known.Ord, data, true) || c.disagrees(known.Hash, data, true)) {
			suspects[data] = true
		}
	}
	if len(suspects) == 0 {
		return
	}
	query := growth.Query{
		Marks: func(value *typed.Value) bool { return known.IsOrderedContainer(value.Module) },
		Matches: func(class *types.Class, data *types.Con, asKey bool) bool {
			return suspects[data] && c.disagrees(known.ClassOf(class), data, asKey)
		},
	}
	for _, match := range growth.Trace(c.index, c.specialised, query) {
		c.inconsistentInstances(match)
	}
}

// disagrees reports whether a use of a class at a type may contradict the type's Eq. A written Ord often
// ranks unequal values alike on purpose, so that matters only for the keys of a Map or a Set.
func (c *checker) disagrees(class *known.Class, data *types.Con, asKey bool) bool {
	if class != known.Ord && class != known.Hash {
		return false
	}
	if c.writtenInstance(known.Eq, data) != nil {
		return c.writtenInstance(class, data) == nil
	}
	return class == known.Ord && asKey && c.writtenInstance(class, data) != nil
}

func (c *checker) writtenInstance(class *known.Class, data *types.Con) *typed.Instance {
	return c.index.Instance(c.index.Class(class), data)
}

func (c *checker) inconsistentInstances(match growth.Match) {
	data := match.Data
	user := "this"
	if match.Use.Var != nil {
		user = c.subject(match.Use.Var)
	}
	var d *diag.Diagnostic
	written := c.writtenInstance(known.Eq, data)
	if written != nil {
		d = c.report(diag.InconsistentInstances, match.Use.Span,
			"%s uses the automatic `%s` of `%s`, which ignores its own `Eq`", user, match.Class.Name, data.Name)
		c.adviseOnAutomatic(d, match.Class, written)
	} else {
		written = c.writtenInstance(known.Ord, data)
		d = c.report(diag.InconsistentInstances, match.Use.Span,
			"%s tells keys apart by the `Ord` written for `%s`, which its automatic `Eq` ignores", user, data.Name)
		addNote(d, "A map or a set takes two keys for one if `compare` gives `EqualTo`, even where `==` says that they differ.")
		d.Hint = fmt.Sprintf("If such values are the same, write `%s where a == b = compare a b == EqualTo`.\n"+
			"If they are not, make `compare` break the tie.", instanceLine("Eq", written))
	}
	if data.Module == c.resolved.Module.Name {
		c.addLabel(d, written.Span, "its own `%s` is here", written.Class.Name)
	} else {
		addNote(d, "`%s` and its instances are declared in `%s`.", data.Name, data.Module)
	}
}

// adviseOnAutomatic explains an automatic Ord or Hash beside a written Eq.
func (c *checker) adviseOnAutomatic(d *diag.Diagnostic, class *types.Class, eq *typed.Instance) {
	harm := "compare as different, so a map or a set can miss a key or hold it twice"
	method := "compare a b = compare (key a) (key b)"
	if known.Hash.Is(class) {
		harm = "have different hashes, so a hash map can miss a key or hold it twice"
		method = "hash a = hash (key a)"
	}
	addNote(d, "The automatic `%s` goes by every property. Values that are `==` can %s.", class.Name, harm)
	d.Hint = fmt.Sprintf("Write `%s where %s`, with a function `key` that gives what `==` looks at.",
		instanceLine(class.Name, eq), method)
}

// instanceLine writes the start of an instance of a class for the type of a model, such as
// `instance Ord a => Ord (Tree a)`. It has the context of the model, with the class in place of Eq.
func instanceLine(class string, model *typed.Instance) string {
	t := types.Apply(model.Head, types.AsTypes(model.Params)...)
	var context []types.Constraint
	for _, needed := range model.Context {
		if known.Eq.Is(needed.Class) {
			needed.Class = &types.Class{Name: class}
		}
		context = append(context, needed)
	}
	p := types.NewPrinter(t)
	return "instance " + p.Context(context) + class + " " + p.Argument(t)
}
