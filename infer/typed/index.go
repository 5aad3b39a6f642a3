package typed

import "scotch/types"

// An Index finds the classes and instances of a set of modules.
type Index struct {
	instances      map[instanceKey]*Instance
	classes        map[*types.Class]*Class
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

// LibraryClass returns the standard library's class of that name, or nil.
func (x *Index) LibraryClass(name string) *types.Class { return x.libraryClasses[name] }

// LibraryType returns the standard library's type of that name, or nil.
func (x *Index) LibraryType(name string) *types.Con { return x.libraryTypes[name] }

// IsLibrary reports whether the named module is part of the standard library.
func (x *Index) IsLibrary(module string) bool { return x.libraryModules[module] }

// IsAutomatic reports whether head gets the class from its properties when no instance is written.
func (x *Index) IsAutomatic(class *types.Class, head *types.Con) bool {
	switch class.Name {
	case "Eq", "Ord", "Show", "Hash":
		return x.libraryClasses[class.Name] == class && (head.Module != "" || len(head.Constructors) > 0)
	}
	return false
}
