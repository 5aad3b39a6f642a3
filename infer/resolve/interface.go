package resolve

import (
	"slices"

	"scotch/infer/typed"
	"scotch/types/known"
)

// An Interface is what a module offers to those that import it. It is never modified once its module
// is checked, so any number of modules may be checked against it at once.
type Interface struct {
	Name string

	module    *typed.Module
	declared  symbolTable       // its top-level declarations, exported or not
	exports   symbolTable       // these may be declared elsewhere
	imports   []*importedModule // its import lines
	reachable []*Interface      // what it imports, directly or not, each after its own imports

	// added holds the exports that a `(..)` in the export list covers only since some later release
	// of the library, with that release. It is empty for a module of the library itself.
	added map[key]release

	incomplete    bool // errors may have cost it some exports
	lostInstances bool // see Result.LostInstances
}

// Declares reports whether the module has a value of that name, exported or not.
func (i *Interface) Declares(name string) bool { return i.declared[valueKey(name)] != nil }

// keepsPrivate reports whether the module declares a name, but does not export it.
func (i *Interface) keepsPrivate(k key) bool { return i.declared[k] != nil && i.exports[k] == nil }

// withReachable lists the module after all that it imports, directly or not.
func (i *Interface) withReachable() []*Interface { return append(slices.Clip(i.reachable), i) }

// reach returns the named module if it is among withReachable, or else nil.
func (i *Interface) reach(module string) *Interface {
	for _, source := range i.reachable {
		if source.Name == module {
			return source
		}
	}
	if i.Name == module {
		return i
	}
	return nil
}

// isInternal reports whether only the library may import the module.
func (i *Interface) isInternal() bool { return i.module.Library && known.IsInternal(i.Name) }
