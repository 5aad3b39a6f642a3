package release

// This file describes a library's public modules as a list of Exports, which a release freezes:
//
//	{"module":"scotch.data.set","sort":"value","name":"size","origin":"DataSet.size","type":"DataSet.Set a -> Int"}
//
// Types are written as a probe can write them, so they do not depend on the internal module that
// declares one.

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"scotch/infer"
	"scotch/infer/resolve"
	"scotch/parse/ast"
	"scotch/types"
)

// A Sort is a kind of Export.
type Sort string

// The sorts of Export.
const (
	Value       Sort = "value"
	Method      Sort = "method"
	Constructor Sort = "constructor"
	Data        Sort = "data"
	Alias       Sort = "alias"
	Class       Sort = "class"
	Instance    Sort = "instance"
)

// An Export is one name that a public module offers, or an instance, which has no Module.
type Export struct {
	Module string `json:"module,omitempty"`
	Sort   Sort   `json:"sort"`
	Name   string `json:"name"` // of an instance: its class
	// Origin is how a probe writes the thing: by the first module that exports it. Two Exports are
	// the same thing just if they have one Origin, and are both types or both values.
	Origin string `json:"origin,omitempty"`
	// Type is the scheme of a value, method or constructor, what an alias stands for, or the head of an instance.
	Type    string `json:"type,omitempty"`
	Context string `json:"context,omitempty"` // of an instance, with its `=>`
	Kind    string `json:"kind,omitempty"`    // of a data type, or of the parameter of a class
	Fixity  string `json:"fixity,omitempty"`  // empty for the default
	Class   string `json:"class,omitempty"`   // of a method
	// Members are the constructors of a data type, if the module exports any, or the properties of
	// a constructor, both in their declared order; or all the superclasses of a class, direct or not.
	Members []string `json:"members,omitempty"`
	// Required are the properties of a constructor, or the methods of a class, that have no default.
	Required []string `json:"required,omitempty"`
}

func (e Export) key() name { return name{e.Name, e.Sort == Data || e.Sort == Alias || e.Sort == Class} }

// String names the export in a message.
func (e Export) String() string {
	if e.Sort == Instance {
		return fmt.Sprintf("instance %s%s %s", e.Context, e.Name, e.Type)
	}
	return fmt.Sprintf("%s %s of %s", e.Sort, e.Name, e.Module)
}

// Exports reads the release's frozen list.
func (r Release) Exports() ([]Export, error) {
	lines, err := r.Lines(ExportsFile)
	if err != nil {
		return nil, err
	}
	exports := make([]Export, len(lines))
	for i, line := range lines {
		if err := json.Unmarshal([]byte(line), &exports[i]); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", r.Path(ExportsFile), i+1, err)
		}
	}
	return exports, nil
}

// FormatExports gives the text of an ExportsFile.
func FormatExports(exports []Export) (string, error) {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	for _, e := range exports {
		if err := encoder.Encode(e); err != nil {
			return "", err
		}
	}
	return text.String(), nil
}

// modulesOf lists the modules that have exports, in the order of the list.
func modulesOf(exports []Export) (modules []string) {
	for _, e := range exports {
		if e.Sort != Instance && !slices.Contains(modules, e.Module) {
			modules = append(modules, e.Module)
		}
	}
	return modules
}

// qualifier gives the alias under which a probe imports a module: DataMap for scotch.data.map.
func qualifier(module string) (alias string) {
	for word := range strings.SplitSeq(strings.TrimPrefix(module, "scotch."), ".") {
		alias += strings.ToUpper(word[:1]) + word[1:]
	}
	return alias
}

// qualified gives the name by which a probe reaches an export of a module.
func qualified(module, name string) string {
	if module == infer.Prelude {
		return name
	}
	return qualifier(module) + "." + name
}

// A describer writes Exports in the spelling of one release, whichever release its library is of.
type describer struct {
	*Library
	imports  []string                  // the release's public modules
	origins  map[identity]string       // the Origin that the release gave each thing
	standIns map[*types.Con]*types.Con // one for each type, or the printer would tell the copies apart
}

func newDescriber(l *Library, modules []string) describer {
	return describer{l, modules, map[identity]string{}, map[*types.Con]*types.Con{}}
}

// newProbe starts a probe that imports each of the release's modules under its qualifier.
func (d describer) newProbe() *probe {
	p := &probe{}
	for _, module := range d.imports {
		p.add("the import of "+module, fmt.Sprintf("import %s as %s", module, qualifier(module)))
	}
	return p
}

// Exports describes all that the library offers.
func (l *Library) Exports() (exports []Export) {
	d := newDescriber(l, l.public())
	for _, module := range slices.Backward(d.imports) { // so that the first exporter is written last
		for _, definition := range l.exports(module) {
			d.origins[identityOf(definition)] = qualified(module, definition.Name)
		}
	}
	for _, module := range d.imports {
		offered := l.exports(module)
		for _, definition := range l.modules[module].Interface.Exports() {
			exports = append(exports, d.describe(module, definition, offered))
		}
	}
	return append(exports, d.instances()...)
}

// describe describes one of the definitions that a module offers.
func (d describer) describe(module string, def *resolve.Definition, offered scope) Export {
	e := Export{Module: module, Name: def.Name, Origin: d.origins[identityOf(def)]}
	switch {
	case def.Class != nil:
		e.Sort = Class
		d.describeClass(&e, def.Class)
	case def.Data != nil:
		e.Sort = Data
		describeData(&e, def.Data, offered)
	case def.Kind == resolve.KindType:
		e.Sort = Alias
		e.Type = d.expansion(module, def)
	case def.Constructor != nil:
		e.Sort = Constructor
		d.describeConstructor(&e, def)
	case def.Value.Class != nil:
		e.Sort = Method
		e.Class = d.class(def.Value.Class).Name
		e.Type = d.scheme(def.Value.Scheme)
	default:
		e.Sort = Value
		e.Type = d.scheme(def.Value.Scheme)
	}
	if home := d.modules[def.Module]; home != nil && !e.key().isType {
		e.Fixity = strings.Join(fixities(home.tree.Decls, def.Name), ", ")
	}
	return e
}

func (d describer) describeClass(e *Export, class *types.Class) {
	e.Kind = class.Param.Kind.String()
	for _, ancestor := range class.Ancestors {
		e.Members = append(e.Members, d.class(ancestor).Name)
	}
	slices.Sort(e.Members)
	declaration := d.index.Declaration(class)
	for _, method := range declaration.Methods {
		if declaration.Defaults[method] == nil {
			e.Required = append(e.Required, method.Name)
		}
	}
}

func describeData(e *Export, data *types.Con, offered scope) {
	e.Kind = types.KindOf(data).String()
	isOffered := func(c *types.Constructor) bool {
		def := offered[name{text: c.Name}]
		return def != nil && def.Constructor == c
	}
	if !slices.ContainsFunc(data.Constructors, isOffered) {
		return
	}
	for _, constructor := range data.Constructors {
		e.Members = append(e.Members, constructor.Name)
	}
}

func (d describer) describeConstructor(e *Export, def *resolve.Definition) {
	data := def.Constructor.Data
	function := types.Apply(data, types.AsTypes(data.Params)...)
	for _, property := range slices.Backward(def.Constructor.Properties) {
		function = types.Func(property.Type, function)
	}
	e.Type = d.scheme(types.Scheme{Type: function})
	if def.Constructor.Named {
		e.Members = resolve.PropertyNames(def.Constructor)
		e.Required = def.Required
	}
}

// expansion gives what an alias stands for, as `a -> b -> T` if it has the parameters a and b.
// The checker expands aliases as it reads them, so this asks it for the type of a value.
func (d describer) expansion(module string, alias *resolve.Definition) string {
	var params []string
	for _, decl := range d.modules[alias.Module].tree.Decls {
		if declared, isAlias := decl.(*ast.Alias); isAlias && declared.Name.Text == alias.Name {
			params = variables("a", len(declared.Params))
		}
	}
	applied := strings.Join(slices.Concat([]string{qualified(module, alias.Name)}, params), " ")
	p := d.newProbe()
	p.add(alias.Name, "value :: "+strings.Join(append(params, applied), " -> "), `value = throw ""`)
	result, _ := d.check(p)
	return d.scheme(result.Module.Groups[0].Bindings[0].Value.Scheme)
}

// variables gives names for some type variables: a1, a2 and so on.
func variables(stem string, count int) (names []string) {
	for i := range count {
		names = append(names, fmt.Sprint(stem, i+1))
	}
	return names
}

// defaultFixity is that of a name with no declaration.
var defaultFixity = ast.Fixity{Binds: ast.BindsLeft, Level: 7}

// fixities lists the declarations of how a name binds, other than those of the default.
func fixities(decls []ast.Decl, name string) (found []string) {
	for _, decl := range decls {
		if class, isClass := decl.(*ast.Class); isClass {
			found = append(found, fixities(class.Decls, name)...)
		}
		declared, isFixity := decl.(*ast.FixityDecl)
		if !isFixity || declared.Fixity == defaultFixity {
			continue
		}
		if slices.ContainsFunc(declared.Operators, func(operator ast.Name) bool { return operator.Text == name }) {
			found = append(found, fmt.Sprint(declared.Fixity.Binds, " ", declared.Fixity.Level))
		}
	}
	slices.Sort(found)
	return found
}

// instances lists the instances of the public classes at the public and the built-in types. The
// checker decides which of the candidates exist, since an automatic one depends on the type's properties.
func (d describer) instances() (instances []Export) {
	var classes []*types.Class
	heads := []*types.Con{
		types.Int, types.Double, types.Char, types.String, types.Array, types.Ref, types.Arrow, types.Unit, types.List,
	}
	for size := 2; size <= types.MaxTuple; size++ {
		heads = append(heads, types.Tuple(size))
	}
	for _, module := range d.imports {
		for _, def := range d.modules[module].Interface.Exports() {
			if def.Class != nil && !slices.Contains(classes, def.Class) {
				classes = append(classes, def.Class)
			}
			if def.Data != nil && !slices.Contains(heads, def.Data) {
				heads = append(heads, def.Data)
			}
		}
	}
	p := d.newProbe()
	for _, class := range classes {
		for _, head := range heads {
			if e, possible := d.candidate(class, head); possible {
				instances = append(instances, e)
				p.addInstance(e)
			}
		}
	}
	_, refuted := d.check(p)
	return slices.DeleteFunc(instances, func(e Export) bool { return refuted[e.String()] != "" })
}

// candidate describes the written instance of a class for a type, or else the automatic one that it may have.
func (d describer) candidate(class *types.Class, head *types.Con) (e Export, possible bool) {
	var params []*types.Param
	var context []types.Constraint
	switch written := d.index.Instance(class, head); {
	case written != nil:
		params, context = written.Params, written.Context
	case d.index.IsAutomatic(class, head):
		params = head.Params
		for _, param := range params {
			context = append(context, types.Constraint{Class: class, Type: param})
		}
	default:
		return Export{}, false
	}
	applied := d.spelled(types.Apply(head, types.AsTypes(params)...))
	printer := types.NewPrinter(applied)
	return Export{
		Sort:    Instance,
		Name:    d.class(class).Name,
		Context: printer.Context(d.context(context)),
		Type:    printer.Argument(applied),
		Kind:    class.Param.Kind.String(),
	}, true
}

func (d describer) scheme(s types.Scheme) string {
	return types.Scheme{Context: d.context(s.Context), Type: d.spelled(s.Type)}.String()
}

func (d describer) context(constraints []types.Constraint) (spelled []types.Constraint) {
	for _, c := range constraints {
		spelled = append(spelled, types.Constraint{Class: d.class(c.Class), Type: d.spelled(c.Type)})
	}
	return spelled
}

// origin gives the spelling of a type or a class. One that the release did not export has its full name.
func (d describer) origin(module, text string) string {
	if origin, exported := d.origins[identity{module, name{text, true}}]; exported {
		return origin
	}
	return module + "." + text
}

// class gives a stand-in that prints as the class's Origin.
func (d describer) class(c *types.Class) *types.Class {
	return &types.Class{Name: d.origin(c.Module, c.Name)}
}

// spelled gives a stand-in for t in which each declared type prints as its Origin.
func (d describer) spelled(t types.Type) types.Type {
	switch t := types.Resolve(t).(type) {
	case *types.App:
		return &types.App{Fun: d.spelled(t.Fun), Arg: d.spelled(t.Arg)}
	case *types.Con:
		if t.Module == "" {
			return t
		}
		if d.standIns[t] == nil {
			d.standIns[t] = &types.Con{Name: d.origin(t.Module, t.Name), Params: t.Params}
		}
		return d.standIns[t]
	default:
		return t
	}
}
