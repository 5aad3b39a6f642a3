package testrun

import (
	"fmt"
	"slices"

	"scotch/driver"
	"scotch/infer/domain"
	"scotch/infer/typed"
	"scotch/types"
)

// A linker writes the typed code that joins tests to the harness:
//
//	main = serve (\number -> case number of 0 -> test0 (described (read1 ())); 1 -> ...)
//	read1 () = case receive () of 0 -> Leaf; _ -> Node (read1 ()) (read2 ()) (read1 ())
type linker struct {
	harness typed.Module
	parts   map[string]*typed.Value
	readers map[*domain.Domain]*typed.Value
}

// program makes a suite into a program that runs its tests on request, numbered in their order.
// It alters the comparisons in them.
func program(suite *driver.Suite) ([]*typed.Module, *typed.Value) {
	modules := slices.Clone(suite.Modules)
	l := newLinker(modules[len(modules)-1])
	modules[len(modules)-1] = &l.harness
	var starts []typed.Expr
	for _, module := range suite.Tested {
		withTests := *module
		withTests.Groups = slices.Clone(module.Groups)
		for _, test := range module.Tests {
			withTests.Groups = append(withTests.Groups, &typed.Group{Bindings: []*typed.Binding{test.Binding}})
			l.observeComparisons(module, test)
			starts = append(starts, l.start(test))
		}
		modules[slices.Index(modules, module)] = &withTests
	}
	number := &typed.Value{Name: "number", Scheme: types.Scheme{Type: types.Int}}
	dispatch := l.define("start", choose(use(number), starts), &typed.Capture{Node: typed.Node{Type: types.Int}, Value: number})
	_, action, _ := types.AsFunc(l.parts["serve"].Scheme.Type)
	return modules, l.define("main", l.call("serve", action, use(dispatch)))
}

func newLinker(harness *typed.Module) *linker {
	l := &linker{harness: *harness, parts: map[string]*typed.Value{}, readers: map[*domain.Domain]*typed.Value{}}
	l.harness.Groups = slices.Clone(harness.Groups)
	for _, value := range harness.Foreigns {
		l.parts[value.Name] = value
	}
	for _, group := range harness.Groups {
		for _, binding := range group.Bindings {
			l.parts[binding.Value.Name] = binding.Value
		}
	}
	return l
}

func (l *linker) observeComparisons(module *typed.Module, test *typed.Test) {
	for _, comparison := range test.Comparisons {
		line, _ := module.File.Position(comparison.Span.Start)
		place := &typed.Literal{Node: typed.Node{Type: types.String}, Value: fmt.Sprintf("%d: %s", line, module.File.Slice(comparison.Span))}
		observed := l.call("compared", types.Bool, place, comparison.Fun, comparison.Args[0], comparison.Args[1])
		observed.Fun.Info().Span = comparison.Span
		comparison.Fun, comparison.Args = observed.Fun, observed.Args
	}
}

// start gives the action that reads a test's inputs and runs it.
func (l *linker) start(test *typed.Test) typed.Expr {
	run := use(test.Binding.Value)
	for _, input := range test.Inputs {
		run = apply(run, l.call("described", input.Type, l.read(input)))
	}
	if test.Action {
		return run
	}
	_, action, _ := types.AsFunc(l.parts["verdict"].Scheme.Type)
	return l.call("verdict", action, run)
}

func unit() typed.Expr {
	return &typed.Con{Node: typed.Node{Type: types.Unit}, Constructor: types.Unit.Constructors[0]}
}

func (l *linker) read(d *domain.Domain) typed.Expr { return apply(l.reader(d), unit()) }

// reader gives the function that reads one value, as (*value).encode writes it.
func (l *linker) reader(d *domain.Domain) typed.Expr {
	if l.readers[d] == nil {
		placeholder := &typed.Invalid{Node: typed.Node{Type: d.Type}}
		l.readers[d] = l.define("read"+d.Con.Name, placeholder, &typed.Wildcard{Node: typed.Node{Type: types.Unit}})
		body := l.readerBody(d)
		l.readers[d].Binding.Clauses[0].Branches[0].Body = body
	}
	return use(l.readers[d])
}

func (l *linker) readerBody(d *domain.Domain) typed.Expr {
	switch d.Form {
	case domain.Int:
		return l.call("receive", d.Type, unit())
	case domain.Double, domain.Char:
		return l.call("read"+d.Con.Name, d.Type, unit())
	case domain.List:
		return l.call("readList", d.Type, l.reader(d.Element))
	case domain.Converted:
		return l.call("make"+d.Con.Name, d.Type, l.read(d.Element))
	}
	var choices []typed.Expr
	for i, fields := range d.Fields {
		args := make([]typed.Expr, len(fields))
		for j, field := range fields {
			args[j] = l.read(field)
		}
		constructor := &typed.Con{Node: typed.Node{Type: taking(args, d.Type)}, Constructor: d.Con.Constructors[i]}
		choices = append(choices, apply(constructor, args...))
	}
	return choose(l.call("receive", types.Int, unit()), choices)
}

// define adds a function or a constant to the harness.
func (l *linker) define(name string, body typed.Expr, params ...typed.Pattern) *typed.Value {
	t := body.Info().Type
	for _, param := range slices.Backward(params) {
		t = types.Func(param.Info().Type, t)
	}
	value := &typed.Value{Name: "generated." + name, Module: l.harness.Name, Scheme: types.Scheme{Type: t}}
	value.Binding = &typed.Binding{Value: value, Variables: []*typed.Value{value}, Clauses: []*typed.Clause{clause(body, params...)}}
	l.harness.Groups = append(l.harness.Groups, &typed.Group{Bindings: []*typed.Binding{value.Binding}, Recursive: true})
	return value
}

// call applies one of the harness's functions, at the types that the arguments and the result imply.
func (l *linker) call(name string, result types.Type, args ...typed.Expr) *typed.Apply {
	value := l.parts[name]
	function := &typed.Var{Node: typed.Node{Type: taking(args, result)}, Value: value}
	for _, param := range value.Scheme.Params {
		function.TypeArgs = append(function.TypeArgs, counterpart(param, value.Scheme.Type, function.Type))
	}
	return &typed.Apply{Node: typed.Node{Type: result}, Fun: function, Args: args}
}

// counterpart returns the part of specific that stands where general has param, or nil.
func counterpart(param *types.Param, general, specific types.Type) types.Type {
	general = types.Resolve(general)
	if general == param {
		return specific
	}
	if outer, ok := general.(*types.App); ok {
		inner := types.Resolve(specific).(*types.App)
		if found := counterpart(param, outer.Fun, inner.Fun); found != nil {
			return found
		}
		return counterpart(param, outer.Arg, inner.Arg)
	}
	return nil
}

func taking(args []typed.Expr, result types.Type) types.Type {
	for _, arg := range slices.Backward(args) {
		result = types.Func(arg.Info().Type, result)
	}
	return result
}

func use(value *typed.Value) typed.Expr {
	return &typed.Var{Node: typed.Node{Type: value.Scheme.Type}, Value: value}
}

func apply(function typed.Expr, args ...typed.Expr) typed.Expr {
	if len(args) == 0 {
		return function
	}
	result := function.Info().Type
	for range args {
		_, result, _ = types.AsFunc(result)
	}
	return &typed.Apply{Node: typed.Node{Type: result}, Fun: function, Args: args}
}

func clause(body typed.Expr, patterns ...typed.Pattern) *typed.Clause {
	return &typed.Clause{Patterns: patterns, Branches: []typed.Branch{{Body: body}}}
}

// choose evaluates the choice with that number.
func choose(number typed.Expr, choices []typed.Expr) typed.Expr {
	e := &typed.Case{Node: typed.Node{Type: choices[0].Info().Type}, Scrutinee: number}
	for i, choice := range choices {
		var pattern typed.Pattern = &typed.Literal{Node: typed.Node{Type: types.Int}, Value: int64(i)}
		if i == len(choices)-1 {
			pattern = &typed.Wildcard{Node: typed.Node{Type: types.Int}}
		}
		e.Clauses = append(e.Clauses, clause(choice, pattern))
	}
	return e
}
