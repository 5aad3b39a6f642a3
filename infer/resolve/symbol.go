package resolve

import (
	"slices"

	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/types"
)

// A key is a name in one of the two namespaces: types and classes, or values and constructors.
type key struct {
	name   string
	isType bool
}

func valueKey(name string) key { return key{name, false} }
func typeKey(name string) key  { return key{name, true} }

// A symbol is the meaning of a name. Each declaration has one, which all its importers share, so
// two names mean the same thing exactly if their symbols are the same pointer.
type symbol struct {
	key
	span   diag.Span  // of the name where it is declared
	fixity ast.Fixity // the zero value unless one is declared

	// At most one of these is set. With none the symbol is faulty: its error has been reported, and
	// any use of the name is accepted.
	value       *typed.Value
	constructor *types.Constructor
	data        *types.Con
	alias       *alias
	class       *typed.Class

	defaults []*typed.Value // of a constructor's properties, with nil for those that have none
	written  []ast.Property // the same properties, unless they are predeclared
	doc      string         // of a data type or a constructor
	members  []*symbol      // a data type's constructors or a class's methods
	owner    *declaration   // of a value that a block declares, until the module is resolved

	used     bool    // of a local; written by use, and read when its scope ends
	shadowed *symbol // the local of the same name that this local hides

	definition *Definition // if Config.Names asks for it
}

func faulty(k key, span diag.Span) *symbol { return &symbol{key: k, span: span} }

func (s *symbol) isFaulty() bool {
	return s.value == nil && s.constructor == nil && s.data == nil && s.alias == nil && s.class == nil
}

func namesOf(symbols []*symbol) []string {
	names := make([]string, len(symbols))
	for i, s := range symbols {
		names[i] = s.name
	}
	return names
}

// symbolNamed returns the first of some symbols with a name, or nil.
func symbolNamed(symbols []*symbol, name string) *symbol {
	for _, s := range symbols {
		if s.name == name {
			return s
		}
	}
	return nil
}

// A symbolTable holds each of its symbols under the symbol's own key.
type symbolTable map[key]*symbol

// has reports whether the table gives s's name the meaning s.
func (t symbolTable) has(s *symbol) bool { return t[s.key] == s }

// names lists one namespace in alphabetical order.
func (t symbolTable) names(isType bool) []string {
	var names []string
	for k := range t {
		if k.isType == isType {
			names = append(names, k.name)
		}
	}
	slices.Sort(names)
	return names
}

// predeclared holds the types that are built into the language, and their constructors. It is never modified.
var predeclared = predeclare()

func predeclare() symbolTable {
	cons := []*types.Con{
		types.Int, types.Double, types.Char, types.String, types.Array, types.Ref,
		types.Arrow, types.Bool, types.Unit, types.List,
	}
	for size := 2; size <= types.MaxTuple; size++ {
		cons = append(cons, types.Tuple(size))
	}
	table := symbolTable{}
	for _, con := range cons {
		data := &symbol{key: typeKey(con.Name), data: con}
		table[data.key] = data
		for _, constructor := range con.Constructors {
			member := &symbol{key: valueKey(constructor.Name), constructor: constructor}
			table[member.key] = member
			data.members = append(data.members, member)
		}
	}
	return table
}

// The predeclared constructors that syntax stands for.
var (
	trueConstructor = predeclared[valueKey("True")].constructor
	nilConstructor  = predeclared[valueKey("[]")].constructor
	consConstructor = predeclared[valueKey(":")].constructor
)
