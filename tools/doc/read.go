package doc

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"scotch/driver"
	"scotch/infer/resolve"
	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/types"
)

// A reader makes entries, which may be declared in other modules than those that export them.
type reader map[*diag.File]*source

func newReader(modules []*driver.Module) reader {
	r := reader{}
	for _, m := range modules {
		r[m.Tree.File] = newSource(m)
	}
	return r
}

// module describes a module's exports. A constructor or a method goes under its type or class, if that is exported too.
func (r reader) module(m *driver.Module) *module {
	described := &module{name: m.Typed.Name, doc: moduleComment(m.Tree), library: m.Path == ""}
	exports := inWrittenOrder(m.Names.OwnExports(), m.Tree.Exports)
	parents := map[any]*entry{} // by *types.Con and *types.Class
	entries := make([]*entry, len(exports))
	for i, d := range exports {
		entries[i] = r.entry(d, r[m.Tree.File])
		if d.Data != nil {
			parents[d.Data] = entries[i]
		} else if d.Class != nil {
			parents[d.Class] = entries[i]
		}
	}
	for _, e := range entries {
		if parent := parents[e.owner()]; parent != nil {
			parent.members = append(parent.members, e)
		} else {
			described.entries = append(described.entries, e)
		}
	}
	for _, parent := range parents {
		slices.SortStableFunc(parent.members, func(a, b *entry) int { return a.position() - b.position() })
	}
	return described
}

// owner gives the data type of a constructor, or the class of a method.
func (e *entry) owner() any {
	switch {
	case e.Constructor != nil:
		return e.Constructor.Data
	case e.Value != nil:
		return e.Value.Class
	}
	return nil
}

// position orders the members of an entry as they are declared.
func (e *entry) position() int {
	if e.Constructor != nil {
		return e.Constructor.Index
	}
	return int(e.Span.Start)
}

// inWrittenOrder follows the export list, or else the declarations.
func inWrittenOrder(exports []*resolve.Definition, list *ast.ItemList) []*resolve.Definition {
	listed := map[string]int{}
	if list != nil {
		for i, item := range list.Items {
			listed[item.Name.Text] = i
		}
	}
	slices.SortStableFunc(exports, func(a, b *resolve.Definition) int {
		return cmp.Or(listed[a.Name]-listed[b.Name], cmp.Compare(a.Span.Start, b.Span.Start))
	})
	return exports
}

// entry describes one export. Something built in has no file, so the exporter serves as its home.
func (r reader) entry(d *resolve.Definition, exporter *source) *entry {
	e := &entry{Definition: d, code: ast.Standalone(d.Name), doc: d.Doc, home: cmp.Or(r[d.File], exporter)}
	switch {
	case d.File == nil && d.Data != nil:
		e.code = "data " + types.Describe(applied(d.Data, d.Data.Params))
		e.doc = "This type is built into the language."
	case d.File == nil:
	case isType(d):
		e.code = e.home.heading(e.home.types[d.Name])
	case d.Constructor != nil:
		e.describeConstructor()
	case d.Value != nil && d.Value.Class != nil:
		e.code += " :: " + e.home.methodType(d.Value)
	case d.Value != nil && d.Value.Signature != nil:
		e.code += " :: " + e.home.text(*d.Value.Signature)
	case d.Value != nil:
		e.code += " :: " + d.Value.Scheme.String()
	}
	if fixity, declared := e.home.fixities[d.Name]; declared && !isType(d) {
		e.fixity = fmt.Sprintf("%s infix %d", fixity.Binds, fixity.Level)
		if fixity.Binds == ast.BindsPrefix {
			e.fixity = fmt.Sprintf("prefix %d", fixity.Level)
		}
	}
	return e
}

// describeConstructor adds the properties to e's code. Those with a comment also become its members.
func (e *entry) describeConstructor() {
	data, ok := e.home.types[e.Constructor.Data.Name].(*ast.Data)
	if !ok {
		return
	}
	i := slices.IndexFunc(data.Constructors, func(c *ast.Constructor) bool { return c.Name.Text == e.Name })
	if i < 0 {
		return
	}
	declared := data.Constructors[i]
	var properties []string
	for _, p := range declared.Properties {
		code := strings.TrimSpace(p.Name.Text + " " + e.home.text(p.Type.Extent()))
		if p.Default != nil {
			code += " = " + e.home.text(p.Default.Extent())
		}
		properties = append(properties, code)
		if p.Doc != "" {
			property := &resolve.Definition{Name: p.Name.Text, Kind: resolve.KindProperty}
			e.members = append(e.members, &entry{Definition: property, code: code, doc: p.Doc, home: e.home})
		}
	}
	e.doc = declared.Doc
	switch {
	case declared.Infix:
		e.code = e.home.text(declared.Span)
	case declared.Named:
		e.code += " { " + strings.Join(properties, ", ") + " }"
	default:
		e.code = strings.Join(append([]string{e.code}, properties...), " ")
	}
}

// addInstances lists each written instance under its class and its type, if a program can name both.
func addInstances(manual *Manual, modules []*driver.Module) {
	entries := map[any][]*entry{} // by *types.Con and *types.Class: an entry for each module that exports it
	for _, p := range manual.places() {
		if p.entry.Data != nil {
			entries[p.entry.Data] = append(entries[p.entry.Data], p.entry)
		} else if p.entry.Class != nil {
			entries[p.entry.Class] = append(entries[p.entry.Class], p.entry)
		}
	}
	for _, m := range modules {
		for _, instance := range m.Typed.Instances {
			if instance.Faulty || entries[instance.Class] == nil {
				continue
			}
			if isBuiltIn := instance.Head.Module == ""; !isBuiltIn && entries[instance.Head] == nil {
				continue
			}
			head := applied(instance.Head, instance.Params)
			printer := types.NewPrinter(head)
			code := "instance " + printer.Context(instance.Context)
			code += printer.Constraint(types.Constraint{Class: instance.Class, Type: head})
			for _, e := range slices.Concat(entries[instance.Class], entries[instance.Head]) {
				if !slices.Contains(e.instances, code) {
					e.instances = append(e.instances, code)
				}
			}
		}
	}
}

func applied(con *types.Con, params []*types.Param) types.Type {
	return types.Apply(con, types.AsTypes(params)...)
}
