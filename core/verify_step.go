package core

import "scotch/types"

// stages gives the first and the last stage in which an operation may occur.
func stages(op Op) (first, last Stage) {
	switch op.(type) {
	case Use:
		return Polymorphic, Polymorphic
	case *Define:
		return Polymorphic, Monomorphic
	case Apply:
		return Polymorphic, Lifted
	case Closure:
		return Monomorphic, Lifted
	case Call, Constant:
		return Monomorphic, Counted
	case HoleOf:
		return Lifted, Counted
	case Dup, Drop, Release, Free:
		return Counted, Counted
	case Construct, Field, *Prim:
		return Polymorphic, Counted
	}
	panic(Unexpected(op))
}

// step checks that an operation suits the stage, and has the types that it calls for.
func (v *verifier) step(step Step) {
	first, last := stages(step.Op)
	v.require(first <= v.Stage && v.Stage <= last, "%T is not allowed at this stage", step.Op)
	if target := step.Target(); target != nil {
		_, isRead := step.Op.(Constant)
		v.require(v.scope[target], "%s is not in scope", target.Name)
		v.require(isRead == target.IsConstant, "%T does not suit %s", step.Op, target.Name)
	}
	switch op := step.Op.(type) {
	case *Define:
		for _, f := range op.Funcs {
			v.scope[f] = true
		}
		for _, f := range op.Funcs {
			v.function(f)
		}
	case Use:
		v.application("a use", v.typeOfUse(op), step.Args, step.Result)
	case Call:
		v.call(op.Func, step)
	case Closure:
		v.require(len(step.Args) < len(op.Func.Params), "a closure of %s lacks nothing", op.Func.Name)
		v.application("a closure of "+op.Func.Name, v.Types.TypeOf(op.Func), step.Args, step.Result)
	case Constant:
		v.expect(op.Func.Name, step.Result.Type, op.Func.Result)
	case Apply:
		v.require(len(step.Args) > 1, "an application has no arguments")
		v.application("an application", step.Args[0].AtomType(), step.Args[1:], step.Result)
	case Construct:
		variant := v.variant(step.Result.Type, op.Variant)
		v.require(len(step.Args) > 0, "%s should be a literal", variant.Name)
		v.require(op.Reuse == nil || v.scope[op.Reuse], "a token is not in scope")
		v.expectAll(variant.Name, step.Args, variant.Fields)
	case Field:
		v.expect("a field", step.Result.Type, v.field(step.Args[0], op.Variant, op.Index))
	case HoleOf:
		whole := Blank{step.Args[0].AtomType().Content()}
		v.expect("a hole", step.Result.Type, v.Types.Named(HoleCon, v.field(whole, op.Variant, op.Index)))
	case Release:
		for i, index := range op.Kept {
			v.expect("a kept field", step.Args[1+i].AtomType(), v.field(step.Args[0], op.Variant, index))
		}
	case Free:
		v.expect("a token", step.Args[0].AtomType(), v.Types.Named(TokenCon))
	case *Prim:
		v.primitive(op, step)
	case Dup, Drop:
		v.require(len(step.Args) == 1, "%T takes one argument", op)
	default:
		panic(Unexpected(op))
	}
}

func (v *verifier) call(callee *Func, step Step) {
	what := "a call of " + callee.Name
	v.require(len(step.Args) == len(callee.Params), "%s has %d arguments, not %d", what, len(step.Args), len(callee.Params))
	expect := func(what string, got, want *Type) {
		if v.StoredAlike == nil || !v.StoredAlike(got, want) {
			v.expect(what, got, want)
		}
	}
	for i, arg := range step.Args {
		expect("an argument of "+what, arg.AtomType(), callee.Params[i].Type)
	}
	expect(what, step.Result.Type, callee.Result)
}

func (v *verifier) field(of Atom, variant, index int) *Type {
	fields := v.variant(of.AtomType(), variant).Fields
	v.require(index < len(fields), "%s has no field %d", of.AtomType(), index)
	return fields[index]
}

func (v *verifier) typeOfUse(use Use) *Type {
	var params []*types.Param
	var general *Type
	if use.Method != nil {
		params, general = use.Method.TypeParams, use.Method.Type
	} else {
		v.require(v.scope[use.Func], "%s is not in scope", use.Func.Name)
		params, general = use.Func.TypeParams, v.Types.TypeOf(use.Func)
	}
	v.require(len(params) == len(use.TypeArgs), "a use of %s has the wrong number of type arguments", general)
	return v.Types.Instantiate(general, params, use.TypeArgs)
}

// application checks that giving args to a function of that type yields result.
func (v *verifier) application(what string, function *Type, args []Atom, result *Var) {
	params, rest, ok := function.Uncurry(len(args))
	v.require(ok, "%s of type %s has too many arguments", what, function)
	v.expectAll(what, args, params)
	v.expect(what, result.Type, rest)
}

// primitive checks a step against the signature in its row.
func (v *verifier) primitive(prim *Prim, step Step) {
	ts := v.erase.Into
	var params []*Type
	for _, param := range prim.Params {
		params = append(params, ts.Convert(param))
	}
	if v.Located && prim.TakesSite() {
		params = append(params, ts.Named(SiteCon))
	}
	for prim.Variadic && len(params) < len(step.Args) {
		params = append(params, params[len(params)-1])
	}
	v.require(len(step.Args) == len(params), "#%s has %d arguments, not %d", prim.Name, len(step.Args), len(params))

	declared := ts.Func(params, ts.Convert(prim.Result))
	actual := v.erase.Rewrite(v.Types.Func(TypesOf(step.Args), step.Result.Type))
	typeParams := []*types.Param{PrimParam}
	expected := ts.Instantiate(declared, typeParams, ts.Solve(typeParams, declared, actual))
	v.expect("#"+prim.Name, actual, expected)
}
