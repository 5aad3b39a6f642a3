package desugar

// The hidden methods of an instance from its type's structure; see typed.Reflection. Like an automatic method,
// each is made when it is first used. For `data T = A | B Int String`, where P0 and P1 describe the properties:
//
//	structure               = Structure "T" "" [Constructor "A" …, Constructor "B" …]
//	constructorOf x         = case x of A -> Constructor "A" …; B _ _ -> Constructor "B" …
//	construct f c           = case c.index of 0 -> pure A; _ -> fmap B (f P0) <*> f P1
//	describeProperties f c  = case c.index of 0 -> []; _ -> [f P0, f P1]
//	mapProperties f x       = case x of A -> []; B a b -> [f P0 a, f P1 b]
//	foldProperties f s x    = case x of A -> s; B a b -> f P1 b (f P0 a s)

import (
	"slices"

	"scotch/core"
	"scotch/core/limits"
	"scotch/infer/typed"
	"scotch/runtime/abi"
	"scotch/types"
	"scotch/types/known"
)

// declareReflection declares a hidden method, with a default for the instances that do without it.
func (d *desugarer) declareReflection(reflection *typed.Reflection) definition {
	value := reflection.Method
	method := d.declareClassMethod(value)
	method.Default = newFunc(value.Class.Name+"."+value.Name, method.Type, 0)
	method.Default.TypeParams = method.TypeParams
	method.Default.At = d.placeOfDefinition(value.Span, reflection.Owner.Name)
	if reflection.Form == known.IsDerived {
		return definition{method.Default, func() { d.Return(d.Types.BoolLiteral(false)) }}
	}
	return definition{method.Default, func() {
		d.fail(value.Span, abi.NoMatch, "`"+value.Name+"` is used where `derived?` is false")
	}}
}

// deriveStructure arranges for the hidden methods of an instance to be defined.
func (d *desugarer) deriveStructure(instance *typed.Instance) {
	for _, reflection := range instance.Structure.Reflections {
		d.methods[reflection.Method].Derivable[instance.Head] = func() {
			r := &reflector{desugarer: d, Reflection: reflection, instance: instance}
			arity, build := r.form()
			if reflection.Visitor != nil {
				arity += reflection.Given + 1
			}
			f := d.declareMethod(reflection.Method, instance.Head, instance.Params, arity)
			d.defineGlobal(definition{f, func() {
				params := core.Atoms(f.Params)
				if reflection.Visitor != nil {
					r.given, params = params[:reflection.Given], params[reflection.Given+1:]
				}
				build(params)
			}})
		}
	}
}

// A reflector builds one hidden method of one instance.
type reflector struct {
	*desugarer
	*typed.Reflection
	instance *typed.Instance
	given    []core.Atom // the first arguments of the visitor
}

// form returns how many parameters follow the visitor, and the work that builds the body from them.
func (r *reflector) form() (arity int, build func(params []core.Atom)) {
	switch r.Form {
	case known.IsDerived:
		return 0, func([]core.Atom) { r.Return(r.Types.BoolLiteral(true)) }
	case known.StructureOf:
		return 0, r.structure
	case known.ConstructorOf:
		return 1, r.constructorOf
	case known.Construct:
		return 1, r.construct
	case known.DescribeProperties:
		return 1, r.describeProperties
	case known.MapProperties:
		return 1, r.mapProperties
	case known.FoldProperties:
		return 2, r.foldProperties
	default:
		panic(core.Unexpected(r.Form))
	}
}

func (r *reflector) structure([]core.Atom) {
	t := r.current.Result
	listType := r.fieldType(t, "constructors")
	var constructors []core.Atom
	for _, constructor := range r.instance.Structure.Constructors {
		constructors = append(constructors, r.constructorInfo(listType.Args[0], constructor))
	}
	name, doc := r.Types.StringLiteral(r.instance.Head.Name), r.Types.StringLiteral(r.instance.Structure.Doc)
	r.Return(r.Construct(t, onlyVariant, name, doc, r.listOf(listType, constructors)))
}

func (r *reflector) constructorOf(params []core.Atom) {
	r.byValue(params[0], func(constructor typed.ConstructorStructure) core.Atom {
		return r.constructorInfo(r.current.Result, constructor)
	})
}

func (r *reflector) describeProperties(params []core.Atom) {
	r.byDescription(params[0], func(constructor typed.ConstructorStructure) core.Atom {
		var results []core.Atom
		for i := range constructor.Parts {
			results = append(results, r.visit(constructor, i))
		}
		return r.listOf(r.current.Result, results)
	})
}

func (r *reflector) mapProperties(params []core.Atom) {
	r.byValue(params[0], func(constructor typed.ConstructorStructure) core.Atom {
		var results []core.Atom
		for i := range constructor.Parts {
			results = append(results, r.visit(constructor, i, r.Field(params[0], constructor.Index, i)))
		}
		return r.listOf(r.current.Result, results)
	})
}

func (r *reflector) foldProperties(params []core.Atom) {
	r.byValue(params[1], func(constructor typed.ConstructorStructure) core.Atom {
		state := params[0]
		for i := range constructor.Parts {
			state = r.visit(constructor, i, r.Field(params[1], constructor.Index, i), state)
		}
		return state
	})
}

func (r *reflector) construct(params []core.Atom) {
	whole := params[0].AtomType().Args[0]
	r.byDescription(params[0], func(constructor typed.ConstructorStructure) core.Atom {
		parts := make([]computation, len(constructor.Parts))
		for i, property := range constructor.Parts {
			parts[i] = computation{yields: r.Types.Convert(property.Type), run: func() core.Atom { return r.visit(constructor, i) }}
		}
		return r.combine(whole, constructor.Index, parts)
	})
}

// A computation is an operand of `<*>`, which yields one property or else a tuple of its parts.
type computation struct {
	yields *core.Type
	run    func() core.Atom
	parts  []computation
}

// combine applies a variant of t to the results of some computations. Each `<*>` makes a closure of all the
// results before it, so many are first gathered into a tree of tuples, which keeps the code linear.
func (r *reflector) combine(t *core.Type, variant int, parts []computation) core.Atom {
	for len(parts) > limits.AppliedProperties {
		parts = r.gather(parts)
	}
	return r.applyTo(parts, t, func(results []core.Atom) core.Atom {
		return r.Construct(t, variant, r.scatter(parts, results)...)
	})
}

// gather puts runs of computations into tuples.
func (r *reflector) gather(parts []computation) (tuples []computation) {
	for run := range slices.Chunk(parts, limits.AppliedProperties) {
		if len(run) == 1 {
			return append(tuples, run[0])
		}
		t := r.Types.Named(types.Tuple(len(run)), yieldsOf(run)...)
		tuple := func(results []core.Atom) core.Atom { return r.Construct(t, onlyVariant, results...) }
		tuples = append(tuples, computation{t, func() core.Atom { return r.applyTo(run, t, tuple) }, run})
	}
	return tuples
}

// scatter takes the properties out of the results of some computations.
func (r *reflector) scatter(parts []computation, results []core.Atom) (properties []core.Atom) {
	for i, part := range parts {
		if part.parts == nil {
			properties = append(properties, results[i])
		} else {
			properties = append(properties, r.scatter(part.parts, r.Fields(results[i], onlyVariant))...)
		}
	}
	return properties
}

func yieldsOf(parts []computation) []*core.Type {
	yields := make([]*core.Type, len(parts))
	for i, part := range parts {
		yields[i] = part.yields
	}
	return yields
}

// applyTo is `fmap finish part0 <*> part1 <*> …`, where finish gives a t.
func (r *reflector) applyTo(parts []computation, t *core.Type, finish func(results []core.Atom) core.Atom) core.Atom {
	applicative := r.Types.Convert(r.Method.Scheme.Context[1].Type)
	within := func(t *core.Type) *core.Type { return r.Types.Apply(applicative, t) }
	if len(parts) == 0 {
		return r.callKnown(known.Pure, within(t), finish(nil))
	}
	functionType := r.Types.Func(yieldsOf(parts), t)
	function := r.lambda(functionType, len(parts), func(results []core.Atom) { r.Return(finish(results)) })
	applied := r.callKnown(known.Fmap, within(functionType.After(1)), function, parts[0].run())
	for i, part := range parts[1:] {
		operand := r.share(r.suspend(within(part.yields), func() { r.Return(part.run()) }))
		applied = r.callKnown(known.Ap, within(functionType.After(i+2)), applied, operand)
	}
	return applied
}

// visit applies the visitor to the description of a property, and then to args.
func (r *reflector) visit(constructor typed.ConstructorStructure, index int, args ...core.Atom) core.Atom {
	property := constructor.Parts[index]
	var typeArgs []*core.Type
	for _, t := range r.VisitorArgs(property.Type) {
		typeArgs = append(typeArgs, r.Types.Convert(t))
	}
	scheme := r.Visitor.Scheme
	infoType := r.Types.Instantiate(r.Types.Convert(scheme.Type), scheme.Params, typeArgs).After(r.Given).Args[0]
	args = slices.Concat(r.given, []core.Atom{r.propertyInfo(infoType, property, index)}, args)
	if scheme.Delays.Any() {
		return r.Apply(r.convert(r.use(r.Visitor, typeArgs), scheme.Delays, nil), args...)
	}
	return r.use(r.Visitor, typeArgs, args...)
}

// byValue returns the result for the constructor of a value.
func (r *reflector) byValue(value core.Atom, result func(typed.ConstructorStructure) core.Atom) {
	all := func(*types.Constructor) bool { return true }
	r.eachConstructor(value, all, func(constructor *types.Constructor) {
		r.Return(result(r.instance.Structure.Constructors[constructor.Index]))
	}, nil)
}

// byDescription returns the result for the constructor that a Constructor describes. The last one takes any other index.
func (r *reflector) byDescription(info core.Atom, result func(typed.ConstructorStructure) core.Atom) {
	constructors := r.instance.Structure.Constructors
	last := len(constructors) - 1
	if last > 0 {
		c := r.Switch(r.Field(info, onlyVariant, fieldNamed(info.AtomType(), "index")))
		for _, constructor := range constructors[:last] {
			r.Arm(c, int64(constructor.Index))
			r.Return(result(constructor))
		}
		r.Otherwise(c)
	}
	r.Return(result(constructors[last]))
}

// constructorInfo makes a Constructor, whose type is t.
func (r *reflector) constructorInfo(t *core.Type, constructor typed.ConstructorStructure) core.Atom {
	var names []core.Atom
	for _, property := range constructor.Parts {
		names = append(names, r.Types.StringLiteral(property.Name))
	}
	ts := r.Types
	return r.Construct(t, onlyVariant, ts.StringLiteral(constructor.Name), ts.StringLiteral(constructor.Doc),
		ts.IntLiteral(int64(constructor.Index)), ts.BoolLiteral(constructor.Named), r.listOf(r.fieldType(t, "properties"), names))
}

// propertyInfo makes a Property, whose type is t.
func (r *reflector) propertyInfo(t *core.Type, property typed.PropertyStructure, index int) core.Atom {
	optional := r.fieldType(t, "default")
	var fallback core.Atom
	if property.Default == nil {
		fallback = r.Construct(optional, known.Nothing.Index)
	} else {
		compute := r.suspend(t.Args[0], func() { r.Return(r.use(property.Default, r.typeVariables(r.instance.Params))) })
		fallback = r.Construct(optional, known.Just.Index, compute)
	}
	ts := r.Types
	return r.Construct(t, onlyVariant, ts.StringLiteral(property.Name), ts.StringLiteral(property.Doc), ts.IntLiteral(int64(index)), fallback)
}

func fieldNamed(record *core.Type, name string) int {
	return record.Con.Constructors[onlyVariant].Property(name)
}

func (r *reflector) fieldType(record *core.Type, name string) *core.Type {
	return r.Types.Variants(record)[onlyVariant].Fields[fieldNamed(record, name)]
}

// listOf makes a list of type t.
func (r *reflector) listOf(t *core.Type, elements []core.Atom) core.Atom {
	list := r.Construct(t, core.Nil)
	for _, element := range slices.Backward(elements) {
		list = r.Construct(t, core.Cons, element, list)
	}
	return list
}
