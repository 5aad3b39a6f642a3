package testrun

// The program that runs the tests is their modules, the library's harness, and a little generated code
// that joins the two. That code is written as a typed tree, since it must reach tests and constructors
// that their modules do not export. For a plain test, and a property of a `Tree Int`:
//
//	main = serve start
//	start number = case number of
//	  0 -> verdict test0
//	  _ -> verdict (test1 (described (readTree ())))
//	readTree () = case receive () of
//	  0 -> Leaf
//	  _ -> Node (readTree ()) (readInt ()) (readTree ())

import (
	"cmp"
	"fmt"
	"slices"

	"scotch/driver"
	"scotch/infer/domain"
	"scotch/infer/typed"
	"scotch/types"
	"scotch/types/known"
)

// A linker writes the generated code.
type linker struct {
	library *typed.Library
	harness *typed.Module                   // a copy, to which define adds
	readers map[*domain.Domain]*typed.Value // the function that reads each domain; reader fills it
}

// link makes a suite into a program that runs its tests on request, numbered in their order.
// It alters the comparisons in them.
func link(suite *driver.Suite) (modules []*typed.Module, main *typed.Value) {
	library, err := typed.NewLibrary(suite.Modules)
	if err != nil {
		panic(err.Error())
	}
	modules = slices.Clone(suite.Modules)
	l := &linker{
		library: library,
		harness: replaceByCopy(modules, suite.Harness),
		readers: map[*domain.Domain]*typed.Value{},
	}

	var starts []typed.Expr
	for _, tested := range suite.Tested {
		module := replaceByCopy(modules, tested)
		for _, test := range module.Tests {
			module.Groups = append(module.Groups, &typed.Group{Bindings: []*typed.Binding{test.Binding}})
			l.observeComparisons(module, test)
			starts = append(starts, l.start(test))
		}
	}

	number := &typed.Value{Name: "number", Scheme: types.Scheme{Type: types.Int}}
	start := l.define("start", choose(use(number), starts), &typed.Capture{Node: node(types.Int), Value: number})
	return modules, l.define("main", l.call(known.Serve, l.resultOf(known.Serve), use(start)))
}

// replaceByCopy puts in the place of module a copy that groups can be added to.
func replaceByCopy(modules []*typed.Module, module *typed.Module) *typed.Module {
	copied := *module
	copied.Groups = slices.Clone(module.Groups)
	modules[slices.Index(modules, module)] = &copied
	return &copied
}

// observeComparisons turns each `x == y` that decides a test into `compared "12: x == y" (==) x y`.
func (l *linker) observeComparisons(module *typed.Module, test *typed.Test) {
	for _, comparison := range test.Comparisons {
		line, _ := module.File.Position(comparison.Span.Start)
		place := &typed.Literal{Node: node(types.String), Value: fmt.Sprintf("%d: %s", line, module.File.Slice(comparison.Span))}
		observed := l.call(known.Compared, types.Bool, place, comparison.Fun, comparison.Args[0], comparison.Args[1])
		observed.Fun.Info().Span = comparison.Span
		comparison.Fun = observed.Fun
		comparison.Args = observed.Args
	}
}

// start gives the action that reads a test's inputs and runs it.
func (l *linker) start(test *typed.Test) typed.Expr {
	run := use(test.Binding.Value)
	for _, input := range test.Inputs {
		run = apply(run, l.call(known.Described, input.Type, l.read(input)))
	}
	if test.Action {
		return run
	}
	return l.call(known.Verdict, l.resultOf(known.Verdict), run)
}

// read gives the expression that reads one value, as (*value).encode writes it.
func (l *linker) read(d *domain.Domain) typed.Expr { return apply(l.reader(d), unit()) }

// reader gives the function from `()` that does so.
func (l *linker) reader(d *domain.Domain) typed.Expr {
	reader := l.readers[d]
	if reader == nil {
		// The function exists before its body, which mentions it if the domain is recursive.
		placeholder := &typed.Invalid{Node: node(d.Type)}
		reader = l.define("read"+d.Con.Name, placeholder, &typed.Wildcard{Node: node(types.Unit)})
		l.readers[d] = reader
		reader.Binding.Clauses[0].Branches[0].Body = l.readerBody(d)
	}
	return use(reader)
}

func (l *linker) readerBody(d *domain.Domain) typed.Expr {
	switch d.Form {
	case domain.Int:
		return l.call(known.Receive, d.Type, unit())
	case domain.Double:
		return l.call(known.ReadDouble, d.Type, unit())
	case domain.Char:
		return l.call(known.ReadChar, d.Type, unit())
	case domain.List:
		return l.call(known.ReadList, d.Type, l.reader(d.Element))
	case domain.Converted:
		return l.call(converterTo(d.Con), d.Type, l.read(d.Element))
	case domain.Data:
		return l.readData(d)
	default:
		panic(unknownForm(d))
	}
}

// readData reads the index of a constructor, and then its fields.
func (l *linker) readData(d *domain.Domain) typed.Expr {
	choices := make([]typed.Expr, len(d.Fields))
	for i, fields := range d.Fields {
		args := make([]typed.Expr, len(fields))
		for j, field := range fields {
			args[j] = l.read(field)
		}
		constructor := &typed.Con{Node: node(functionOf(args, d.Type)), Constructor: d.Con.Constructors[i]}
		choices[i] = apply(constructor, args...)
	}
	return choose(l.call(known.Receive, types.Int, unit()), choices)
}

// The harness's function that makes each type of a Converted domain: the predeclared ones, and the library's.
var (
	predeclaredConverters = map[*types.Con]*known.Value{types.String: known.MakeString, types.Array: known.MakeArray}
	libraryConverters     = map[*known.Type]*known.Value{
		known.Set: known.MakeSet, known.Map: known.MakeMap, known.HashMap: known.MakeHashMap, known.Seq: known.MakeSeq, known.Heap: known.MakeHeap,
		known.Bytes: known.MakeBytes, known.Integer: known.MakeInteger, known.Rational: known.MakeRational,
	}
)

func converterTo(con *types.Con) *known.Value {
	if _, isSized := known.WidthOf(con); isSized {
		return known.MakeSized
	}
	converter := cmp.Or(predeclaredConverters[con], libraryConverters[known.TypeOf(con)])
	if converter == nil {
		panic("the test harness cannot make a value of type " + con.Name)
	}
	return converter
}

// define adds a function, or without params a constant, to the harness.
func (l *linker) define(name string, body typed.Expr, params ...typed.Pattern) *typed.Value {
	t := functionOf(params, body.Info().Type)
	value := &typed.Value{Name: "generated." + name, Module: l.harness.Name, Scheme: types.Scheme{Type: t}}
	value.Binding = &typed.Binding{
		Value:     value,
		Variables: []*typed.Value{value},
		Clauses:   []*typed.Clause{clause(body, params...)},
	}
	l.harness.Groups = append(l.harness.Groups, &typed.Group{Bindings: []*typed.Binding{value.Binding}, Recursive: true})
	return value
}

// call applies one of the harness's functions, at the types that the arguments and the result imply.
func (l *linker) call(row *known.Value, result types.Type, args ...typed.Expr) *typed.Apply {
	value := l.library.Value(row)
	function := &typed.Var{Node: node(functionOf(args, result)), Value: value}
	for _, param := range value.Scheme.Params {
		function.TypeArgs = append(function.TypeArgs, counterpart(param, value.Scheme.Type, function.Type))
	}
	return &typed.Apply{Node: node(result), Fun: function, Args: args}
}

// resultOf returns the result type of one of the harness's functions that has one parameter and is not polymorphic.
func (l *linker) resultOf(row *known.Value) types.Type {
	_, result, _ := types.AsFunc(l.library.Value(row).Scheme.Type)
	return result
}
