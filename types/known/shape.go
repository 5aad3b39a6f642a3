package known

// A row is checked by writing the library's declaration in the notation of the table, and comparing
// the two texts. The names of type variables do not count.

import (
	"fmt"
	"strings"

	"scotch/internal/lazy"
	"scotch/types"
)

// Missing returns the error for a row whose module does not declare it.
func (q Qualified) Missing() error {
	return fmt.Errorf("the compiler relies on %s, but the library does not declare it", q)
}

func (q Qualified) mismatch(assumed, declared string) error {
	return fmt.Errorf("the compiler assumes that %s is %s, but the library has %s", q, assumed, declared)
}

// Check compares the row with the library's type, which is nil if there is none.
func (t *Type) Check(con *types.Con) error {
	if con == nil {
		return t.Missing()
	}
	withConstructors := strings.Contains(t.Declaration, " = ")
	if declared := declarationOf(con, withConstructors); !sameShape(t.Declaration, declared) {
		return t.mismatch("`data "+t.Declaration+"`", "`data "+declared+"`")
	}
	return nil
}

// Check makes sure of the library's class, which is nil if there is none.
func (c *Class) Check(class *types.Class) error {
	if class == nil {
		return c.Missing()
	}
	return nil
}

// Check compares the row with the library's value, given by its type, its class if it is a method,
// and its foreign name if it has one.
func (v *Value) Check(scheme types.Scheme, class *types.Class, foreignName string) error {
	switch {
	case v.Class == nil && class != nil:
		return v.mismatch("not a method", "a method of `"+class.Name+"`")
	case v.Class != nil && !v.Class.Is(class):
		return v.mismatch("a method of `"+v.Class.Name+"`", "it outside that class")
	case v.Syntax != "" && foreignName != v.Syntax:
		return v.mismatch(fmt.Sprintf("`foreign %q`", v.Syntax), "another definition")
	}
	printer := types.NewPrinter(scheme.Type)
	if declared := printer.Scheme(scheme); !sameShape(v.Signature, declared) {
		return v.mismatch("of type `"+v.Signature+"`", "`"+declared+"`")
	}
	return nil
}

// declarationOf writes a data type as a row would, such as "Maybe a = Nothing | Just a".
func declarationOf(con *types.Con, withConstructors bool) string {
	head := types.Apply(con, types.AsTypes(con.Params)...)
	printer := types.NewPrinter(head)
	if !withConstructors {
		return printer.Type(head)
	}
	alternatives := make([]string, len(con.Constructors))
	for i, constructor := range con.Constructors {
		alternatives[i] = constructor.Name
		for _, property := range constructor.Properties {
			alternatives[i] += " " + printer.Argument(property.Type)
		}
	}
	return printer.Type(head) + " = " + strings.Join(alternatives, " | ")
}

func sameShape(assumed, declared string) bool {
	return assumed == declared || renameVariables(assumed) == renameVariables(declared)
}

var typeVariable = lazy.Regexp(`\b[a-z]\w*`)

// renameVariables calls the type variables in text a, b, ... in order of first appearance.
func renameVariables(text string) string {
	renamed := map[string]string{}
	return typeVariable().ReplaceAllStringFunc(text, func(name string) string {
		if renamed[name] == "" {
			renamed[name] = types.LetterName(len(renamed))
		}
		return renamed[name]
	})
}
