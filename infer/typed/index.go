package typed

import (
	"iter"
	"maps"

	"scotch/types"
	"scotch/types/known"
)

// An Index finds the classes, instances and known names of a set of modules. The resolver makes one for
// each module, of all that its imports lead to: these are in force whether or not their names are in scope.
type Index struct {
	instances map[instanceKey]*Instance // the written ones
	classes   map[*types.Class]*Class

	// Add fills these for the modules of the library.
	libraryModules map[string]bool
	knownTypes     map[*known.Type]*types.Con
	knownClasses   map[*known.Class]*types.Class
}

// An instanceKey identifies an instance: a class has at most one for each type constructor.
type instanceKey struct {
	class *types.Class
	head  *types.Con
}

// NewIndex returns an index of no modules.
func NewIndex() *Index {
	return &Index{
		instances:      map[instanceKey]*Instance{},
		classes:        map[*types.Class]*Class{},
		libraryModules: map[string]bool{},
		knownTypes:     map[*known.Type]*types.Con{},
		knownClasses:   map[*known.Class]*types.Class{},
	}
}

// Add enters what a module has declared so far. It does not check the shapes of known names; see NewLibrary.
func (x *Index) Add(m *Module) {
	for _, instance := range m.Instances {
		x.AddInstance(instance)
	}
	for _, class := range m.Classes {
		x.classes[class.Class] = class
	}
	if !m.Library {
		return
	}
	x.libraryModules[m.Name] = true
	rows := known.In(m.Name)
	for _, row := range rows.Types {
		x.knownTypes[row] = m.declaredType(row)
	}
	for _, row := range rows.Classes {
		x.knownClasses[row] = m.declaredClass(row)
	}
}

// AddInstance enters one instance.
func (x *Index) AddInstance(instance *Instance) {
	x.instances[instanceKey{instance.Class, instance.Head}] = instance
}

// Instance returns the written instance of a class for a type constructor, or nil.
func (x *Index) Instance(class *types.Class, head *types.Con) *Instance {
	return x.instances[instanceKey{class, head}]
}

// Instances yields the written instances, in no particular order.
func (x *Index) Instances() iter.Seq[*Instance] { return maps.Values(x.instances) }

// Declaration returns the methods and defaults of a class.
func (x *Index) Declaration(class *types.Class) *Class { return x.classes[class] }

// Type returns a known type, or nil if its module is not in the index.
func (x *Index) Type(row *known.Type) *types.Con { return x.knownTypes[row] }

// Class returns a known class, or nil if its module is not in the index.
func (x *Index) Class(row *known.Class) *types.Class { return x.knownClasses[row] }

// Method returns a known method, or nil if its module is not in the index.
func (x *Index) Method(row *known.Value) *Value {
	class := x.Declaration(x.Class(row.Class))
	if class == nil {
		return nil
	}
	return findValue(class.Methods, row)
}

// IsLibrary reports whether the named module is part of the standard library.
func (x *Index) IsLibrary(module string) bool { return x.libraryModules[module] }

// IsAutomatic reports whether head gets the class from its declaration when no instance is written.
// The desugarer derives the code for these.
func (x *Index) IsAutomatic(class *types.Class, head *types.Con) bool {
	switch known.ClassOf(class) {
	case known.Eq, known.Ord, known.Show, known.Hash:
		isPrimitive := head.Module == "" && len(head.Constructors) == 0
		return !isPrimitive
	case known.Enum, known.Bounded:
		return IsEnumeration(head)
	default:
		return false
	}
}
