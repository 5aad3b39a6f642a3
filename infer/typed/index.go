package typed

import (
	"scotch/types"
	"scotch/types/known"
)

// An Index finds the classes and instances of a set of modules.
type Index struct {
	instances      map[instanceKey]*Instance
	classes        map[*types.Class]*Class
	knownTypes     map[*known.Type]*types.Con
	knownClasses   map[*known.Class]*types.Class
	libraryClasses map[string]*types.Class
	libraryTypes   map[string]*types.Con
	libraryModules map[string]bool
}

type instanceKey struct {
	class *types.Class
	head  *types.Con
}

// NewIndex returns an index of no modules.
func NewIndex() *Index {
	return &Index{
		instances:      map[instanceKey]*Instance{},
		classes:        map[*types.Class]*Class{},
		knownTypes:     map[*known.Type]*types.Con{},
		knownClasses:   map[*known.Class]*types.Class{},
		libraryClasses: map[string]*types.Class{},
		libraryTypes:   map[string]*types.Con{},
		libraryModules: map[string]bool{},
	}
}

// Add enters what a module declares.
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
	for _, class := range m.Classes {
		x.libraryClasses[class.Class.Name] = class.Class
	}
	for _, con := range m.Types {
		x.libraryTypes[con.Name] = con
	}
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

// Declaration returns the methods and defaults of a class.
func (x *Index) Declaration(class *types.Class) *Class { return x.classes[class] }

// Type returns a known type, or nil if its module is not in the index.
func (x *Index) Type(row *known.Type) *types.Con { return x.knownTypes[row] }

// Class returns a known class, or nil if its module is not in the index.
func (x *Index) Class(row *known.Class) *types.Class { return x.knownClasses[row] }

// Method returns a known method, or nil if its module is not in the index.
func (x *Index) Method(row *known.Value) *Value {
	class := x.classes[x.Class(row.Class)]
	if class == nil {
		return nil
	}
	return findValue(class.Methods, row)
}

// LibraryClass returns the standard library's class of that name, or nil.
func (x *Index) LibraryClass(name string) *types.Class { return x.libraryClasses[name] }

// LibraryType returns the standard library's type of that name, or nil.
func (x *Index) LibraryType(name string) *types.Con { return x.libraryTypes[name] }

// IsLibrary reports whether the named module is part of the standard library.
func (x *Index) IsLibrary(module string) bool { return x.libraryModules[module] }

// IsAutomatic reports whether head gets the class from its properties when no instance is written.
func (x *Index) IsAutomatic(class *types.Class, head *types.Con) bool {
	switch known.ClassOf(class) {
	case known.Eq, known.Ord, known.Show, known.Hash:
		isPrimitive := head.Module == "" && len(head.Constructors) == 0
		return !isPrimitive
	}
	return false
}
