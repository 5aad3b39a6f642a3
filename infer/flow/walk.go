package flow

// The walk over expressions, statements and local definitions.
//
// A `let` value is computed where it stands, but a `where` value or a local function only when a use is reached.
// Those are walked last, knowing that the context of one of their uses holds. So in
//
//	f xs | null xs = 0
//	     | otherwise = first  where first = head xs
//
// `head` is known to get a list with elements. Were `first` in both branches, nothing would be known.

import (
	"slices"

	"scotch/infer/symbolic"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/types"
	"scotch/types/known"
)

// A walker shows a visitor one activation of a definition. Its methods take the arguments that an expression is known to
// be given, and the context in which it is reached.
type walker struct {
	*frame
	visitor Visitor
	// awaited holds the local definitions that wait for their uses to be seen. It is nil under Follow, which skips them.
	awaited map[*typed.Binding]*postponed
	pending []*postponed // the same by group, innermost last
}

// A postponed is a group of local definitions that is computed on demand.
type postponed struct {
	group *typed.Group
	at    *Context   // where it is declared
	uses  []*Context // where it is mentioned, outside itself
}

// mostUses is how many uses of a local definition are worth combining.
const mostUses = 64

func (w *walker) expr(e typed.Expr, args []operand, at *Context) {
	switch e.(type) {
	case nil, *typed.Con, *typed.Literal:
		return // as many are, and so without the cost of descending
	}
	w.recursion.Descend(func() { w.form(e, args, at) })
}

func (w *walker) exprs(exprs []typed.Expr, at *Context) {
	for _, e := range exprs {
		w.expr(e, nil, at)
	}
}

func (w *walker) form(e typed.Expr, args []operand, at *Context) {
	switch e := e.(type) {
	case *typed.Con, *typed.Literal:
	case *typed.Invalid:
		w.IllTyped = true
	case *typed.Var:
		w.use(e, args, at)
	case *typed.Apply:
		w.application(e, args, at)
	case *typed.Section:
		w.expr(e.Operator, w.sectionOperands(e, args), at)
		w.expr(e.Right, nil, at)
	case *typed.Lambda:
		w.function(Site{Kind: InLambda}, []*typed.Clause{e.Clause}, args, at)
	case *typed.Let:
		mark := len(w.pending)
		w.expr(e.Body, args, w.let(e.Groups, at))
		w.resume(mark)
	case *typed.If:
		w.expr(e.Cond, nil, at)
		w.expr(e.Then, args, w.given(e.Cond, true, at))
		w.expr(e.Else, args, w.given(e.Cond, false, at))
	case *typed.Case:
		w.expr(e.Scrutinee, nil, at)
		w.clauses(Site{Kind: InCase, Case: e}, e.Clauses, []*symbolic.Term{w.term(e.Scrutinee)}, args, at)
	case *typed.Do:
		mark := len(w.pending)
		w.statements(InDo, e.Statements, at)
		w.resume(mark)
	case *typed.Comprehension:
		mark := len(w.pending)
		w.expr(e.Element, nil, w.statements(InQualifier, e.Statements, at))
		w.resume(mark)
	case *typed.Interpolation:
		w.exprs(e.Parts, at)
	case *typed.Tuple:
		w.exprs(e.Elements, at)
	case *typed.List:
		w.exprs(e.Elements, at)
	case *typed.Range:
		w.exprs([]typed.Expr{e.From, e.Then, e.To}, at)
	case *typed.Construct:
		for _, field := range e.Fields {
			w.expr(field.Value, nil, at)
		}
	case *typed.Update:
		w.expr(e.Record, nil, at)
		for _, field := range e.Fields {
			w.expr(field.Value, nil, at)
			w.access(e.Record, UpdatedType(e), field, at)
		}
	case *typed.Select:
		w.expr(e.Record, nil, at)
		w.access(e.Record, e.Data, typed.Field{Span: e.NameSpan, Name: e.Name}, at)
	case *typed.Lazy:
		w.expr(e.Body, nil, at)
	default:
		panic(typed.UnknownForm(e))
	}
}

// given adds the fact that a condition has a value.
func (w *walker) given(condition typed.Expr, value bool, at *Context) *Context {
	claim, reason := w.holds(condition), HeldTrue
	if !value {
		claim, reason = symbolic.Not(claim), HeldFalse
	}
	return at.with(claim, reason, condition.Info().Span)
}

func (w *walker) use(v *typed.Var, args []operand, at *Context) {
	if local := w.awaited[v.Value.Binding]; local != nil {
		local.uses = append(local.uses, at)
	}
	if w.visitor.Use == nil || w.strict[v.Value.Binding] { // a `let` value has been computed by now
		return
	}
	if d := w.definitionOf(v); d.Binding != nil {
		w.visitor.Use(Use{At: at, Var: v, definition: d, args: args})
	}
}

func (w *walker) application(e *typed.Apply, rest []operand, at *Context) {
	function, written := Spine(e)
	value := valueOf(function)
	skips, isConditional := delayedUnless(value)
	switch {
	case isConditional && len(written) == 2:
		w.expr(written[0], nil, at)
		w.expr(written[1], nil, w.given(written[0], !skips, at))
	case len(written) >= 2 && value.Is(known.Pipe):
		w.expr(written[0], nil, at)
		w.expr(written[1], w.operands(written[:1], w.operands(written[2:], rest)), at)
		w.exprs(written[2:], at)
	case len(written) >= 2 && value.Is(known.Compose):
		args := w.operands(written[2:], rest)
		if len(args) == 0 {
			args = []operand{{}}
		}
		inner := operand{expr: written[1], in: w.frame}.appliedTo(args[0])
		w.expr(written[0], append([]operand{inner}, args[1:]...), at)
		w.expr(written[1], args[:1], at)
		w.exprs(written[2:], at)
	case value != nil && w.visitor.Use == nil: // nothing will ask for the arguments
		w.expr(function, nil, at)
		w.exprs(written, at)
	default:
		args := w.operands(written, rest)
		w.expr(function, args, at)
		w.arguments(value, written, args, at)
	}
}

// arguments walks the written ones among those of a function, which may be nil.
func (w *walker) arguments(function *typed.Value, written []typed.Expr, all []operand, at *Context) {
	source, hasSource := sourceOfElements(function, len(all))
	for i, arg := range written {
		if hasSource && i == source.consumer && isFunctionAtOnce(arg) {
			element, inside := w.element(all[source.list], at)
			w.expr(arg, []operand{{term: element}}, inside)
		} else {
			w.expr(arg, nil, at)
		}
	}
}

// isFunctionAtOnce reports whether all that an expression does waits until it is called, or is a use that does.
// Anything else is computed even for a list with no elements.
func isFunctionAtOnce(e typed.Expr) bool {
	function, args := Spine(e)
	if len(args) == 2 && valueOf(function).Is(known.Compose) {
		return isFunctionAtOnce(args[0]) && isFunctionAtOnce(args[1])
	}
	_, isLambda := e.(*typed.Lambda)
	return isLambda || valueOf(e) != nil || lacksArguments(valueOf(function), args)
}

// lacksArguments recognises a function, which may be nil, that is given only variables and too few to run.
func lacksArguments(function *typed.Value, args []typed.Expr) bool {
	if function == nil || function.Binding == nil || len(function.Binding.Clauses) == 0 {
		return false
	}
	isComputed := func(arg typed.Expr) bool { return valueOf(arg) == nil }
	return len(args) < len(function.Binding.Clauses[0].Patterns) && !slices.ContainsFunc(args, isComputed)
}

// access shows the visitor a property that some constructors lack. Data is nil after an error.
func (w *walker) access(record typed.Expr, data *types.Con, property typed.Field, at *Context) {
	if w.visitor.Access != nil && IsPartial(data, property.Name) {
		w.visitor.Access(Access{At: at, Record: w.term(record), Data: data, Property: property})
	}
}

// IsPartial reports whether some constructor of a type, which may be nil, lacks a property.
func IsPartial(data *types.Con, property string) bool {
	return data != nil && slices.ContainsFunc(data.Constructors, func(c *types.Constructor) bool { return c.Property(property) < 0 })
}

// statements walks those of a `do` block or a comprehension, and returns the context after them.
// The caller must resume what they postpone.
func (w *walker) statements(kind SiteKind, statements []typed.Statement, at *Context) *Context {
	for i := range statements {
		s := &statements[i]
		w.expr(s.Expr, nil, at)
		switch {
		case s.Expr == nil:
			at = w.let(s.Groups, at)
		case s.Pattern != nil && kind == InQualifier:
			element, inside := w.element(operand{expr: s.Expr, in: w.frame}, at)
			at = w.lonePattern(kind, s.Pattern, element, inside)
		case s.Pattern != nil:
			at = w.lonePattern(kind, s.Pattern, w.Fresh(), at)
		case kind == InQualifier:
			at = w.given(s.Expr, true, at)
		default:
			at = w.afterAction(s.Expr, s.Span, at)
		}
	}
	return at
}

// afterAction adds what is known once a statement has let its `do` block go on.
func (w *walker) afterAction(action typed.Expr, span diag.Span, at *Context) *Context {
	condition, wanted := continuesIf(action)
	if condition == nil {
		return at
	}
	claim := w.holds(condition)
	if !wanted {
		claim = symbolic.Not(claim)
	}
	return at.with(claim, NotGivenUp, span)
}

// let walks the values of a `let`, postpones its functions, and returns the context of its body.
func (w *walker) let(groups []*typed.Group, at *Context) *Context {
	w.declare(groups)
	for _, group := range groups {
		isValue := func(b *typed.Binding) bool { return len(b.Clauses) > 0 && len(b.Params) == 0 && !b.IsFunction() }
		if !slices.ContainsFunc(group.Bindings, isValue) {
			w.postpone(group, at)
			continue
		}
		for _, b := range group.Bindings {
			w.strict[b] = isValue(b)
		}
		for _, b := range group.Bindings {
			at = w.binding(b, nil, at)
		}
	}
	return at
}

func (w *walker) postpone(group *typed.Group, at *Context) {
	if w.awaited == nil {
		return
	}
	local := &postponed{group: group, at: at}
	w.pending = append(w.pending, local)
	for _, b := range group.Bindings {
		w.awaited[b] = local
	}
}

// resume walks the postponed groups but for the first kept. It takes the latest first, since that may use the others.
func (w *walker) resume(kept int) {
	for len(w.pending) > kept {
		local := w.pending[len(w.pending)-1]
		w.pending = w.pending[:len(w.pending)-1]
		needed := symbolic.Constant(len(local.uses) == 0 || len(local.uses) > mostUses)
		for _, use := range local.uses {
			if needed != symbolic.True {
				needed = w.Or(needed, w.since(local.at, use))
			}
		}
		at := local.at.with(needed, Needed, diag.Span{})
		for _, b := range local.group.Bindings {
			w.binding(b, nil, at)
		}
	}
}

// binding walks a definition, and returns what is known once it has been computed.
func (w *walker) binding(b *typed.Binding, args []operand, at *Context) *Context {
	if len(b.Clauses) == 0 { // only after an error
		return at
	}
	w.function(Site{Kind: InFunction, Binding: b}, b.Clauses, args, at)
	if b.Pattern == nil {
		return at
	}
	return w.lonePattern(InDeclaration, b.Pattern, w.outcome(b.Clauses, nil, nil), at)
}
