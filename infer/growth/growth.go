// Package growth finds the definitions that specialisation by type would never finish with.
//
// It rehearses specialisation without producing code. From each definition, with its own type
// variables left opaque, it follows the uses of polymorphic values and instances, visiting each
// at each list of types once. An endless walk keeps returning to some definition with larger types.
package growth

import (
	"fmt"
	"slices"

	"scotch/infer/internal/words"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/types"
)

const (
	// maxGrowths is how often a walk may return to a definition with larger types than ever before,
	// on top of the size of the types that it first came with.
	maxGrowths = 200
	// maxCopies bounds the specialisations that one definition may lead to.
	maxCopies = 200_000
	// suspectGrowths marks a definition as the cause when a walk runs into another limit first.
	suspectGrowths = 5
)

// A definition is a binding, or else the automatic instance of a class for a data type.
type definition struct {
	binding *typed.Binding
	class   *types.Class
	data    *types.Con
}

// A frame is one copy of a definition, at some types.
type frame struct {
	definition
	parent *frame               // the copy of the enclosing binding
	size   int                  // of the largest argument
	known  map[types.Type]*term // what its Params, and the applications met so far, stand for
}

type frameKey struct {
	definition
	args   *term
	parent *frame
}

// A trend describes the copies of one definition on the current path.
type trend struct{ firstSize, largest, growths int }

// A step is a use on the current path that stands in the module being checked.
type step struct {
	use   *typed.Use
	grows bool
}

type walker struct {
	terms
	index    *typed.Index
	own      map[*typed.Binding]bool
	reached  map[*typed.Binding]bool // of the local ones
	visited  map[frameKey]bool
	trends   map[definition]trend
	hopeless map[definition]bool // already reported
	path     []step
	copies   int
	failure  *diag.Diagnostic
}

// Check examines a module, given its bindings that collect Uses, each before those inside it.
func Check(module *typed.Module, index *typed.Index, bindings []*typed.Binding) (diagnostics []diag.Diagnostic) {
	w := &walker{
		terms: terms{map[*types.Con]*term{}, map[[2]*term]*term{}},
		index: index, own: map[*typed.Binding]bool{}, reached: map[*typed.Binding]bool{}, visited: map[frameKey]bool{},
		trends: map[definition]trend{}, hopeless: map[definition]bool{},
	}
	for _, b := range bindings {
		w.own[b] = true
	}
	for _, b := range bindings {
		if b.Parent != nil && w.reached[b] {
			continue // it has been seen at the types that its parent uses
		}
		w.copies, w.failure = 0, nil
		w.visit(definition{binding: b}, opaques(len(b.Params)), nil)
		if w.failure != nil && !slices.ContainsFunc(diagnostics, func(d diag.Diagnostic) bool { return d.Span == w.failure.Span }) {
			w.failure.File = module.File
			diagnostics = append(diagnostics, *w.failure)
			if w.failure.Code == diag.LimitExceeded {
				break // the callers would all run into it too
			}
		}
	}
	return diagnostics
}

func (w *walker) visit(d definition, args []*term, parent *frame) {
	all := w.apply(opaque, args...)
	key := frameKey{d, all, parent}
	if w.visited[key] || w.hopeless[d] || w.failure != nil {
		return
	}
	w.visited[key] = true
	before, onPath := w.trends[d]
	now := before
	if !onPath {
		now = trend{firstSize: all.size, largest: all.size}
	} else if all.size > now.largest {
		now.largest, now.growths = all.size, now.growths+1
	}
	w.trends[d] = now
	w.copies++
	if tooLarge := slices.ContainsFunc(args, func(t *term) bool { return t.size > types.MaxSize }); tooLarge ||
		w.copies > maxCopies || now.growths > maxGrowths+now.firstSize {
		w.giveUp(tooLarge)
	} else {
		w.follow(newFrame(d, args, parent))
	}
	if w.trends[d] = before; !onPath {
		delete(w.trends, d)
	}
}

func newFrame(d definition, args []*term, parent *frame) *frame {
	f := &frame{definition: d, parent: parent, size: largest(args)}
	for i, p := range d.params() {
		if i < len(args) { // after an error there may be too few
			f.remember(p, args[i])
		}
	}
	return f
}

func largest(args []*term) (size int) {
	for _, arg := range args {
		size = max(size, arg.size)
	}
	return size
}

// follow visits everything that one copy of a definition uses.
func (w *walker) follow(f *frame) {
	if f.binding == nil {
		for _, constructor := range f.data.Constructors {
			for _, property := range constructor.Properties {
				w.allMethods(f.class, w.term(property.Type, f))
			}
		}
		return
	}
	for i := range f.binding.Uses {
		use := &f.binding.Uses[i]
		var args []*term
		if use.Var == nil {
			args = append(args, w.term(use.Type, f))
		} else {
			for _, t := range use.Var.TypeArgs {
				args = append(args, w.term(t, f))
			}
		}
		depth := len(w.path)
		if w.own[f.binding] {
			w.path = append(w.path, step{use, largest(args) > f.size})
		}
		w.use(use, args, f)
		w.path = w.path[:depth]
	}
}

func (w *walker) use(use *typed.Use, args []*term, from *frame) {
	if use.Var == nil {
		w.allMethods(use.Class, args[0])
		return
	}
	value := use.Var.Value
	switch b := value.Binding; {
	case value.Class != nil && len(args) > 0:
		w.method(value, args[0], args[1:])
	case b == nil || len(args) != len(b.Params):
	case b.Parent != nil:
		for from != nil && from.binding != b.Parent {
			from = from.parent
		}
		w.reached[b] = true
		w.visit(definition{binding: b}, args, from)
	case len(args) > 0: // one without Params is a starting point in its own module
		w.visit(definition{binding: b}, args, nil)
	}
}

func (w *walker) allMethods(class *types.Class, t *term) {
	for _, method := range w.index.Declaration(class).Methods {
		w.method(method, t, opaques(len(method.Scheme.Params)-1))
	}
}

// method visits the code that a method has at type t.
func (w *walker) method(method *typed.Value, t *term, own []*term) {
	head, args := t.split()
	if head == nil {
		return
	}
	instance := w.index.Instance(method.Class, head)
	if instance == nil {
		w.visit(definition{class: method.Class, data: head}, args, nil)
	} else if b := instance.Methods[method]; b != nil {
		if len(b.Params) > 0 {
			w.visit(definition{binding: b}, append(args, own...), nil)
		}
	} else if b := w.index.Declaration(method.Class).Defaults[method]; b != nil {
		w.visit(definition{binding: b}, append([]*term{t}, own...), nil)
	}
}

// term returns what a type stands for in one copy of a definition.
func (w *walker) term(t types.Type, f *frame) *term {
	switch t := types.Resolve(t).(type) {
	case *types.Con:
		return w.constructor(t)
	case *types.Param:
		return w.argument(t, f)
	case *types.App:
		if f.known[t] == nil {
			f.remember(t, w.apply(w.term(t.Fun, f), w.term(t.Arg, f)))
		}
		return f.known[t]
	}
	return opaque
}

func (f *frame) remember(t types.Type, meaning *term) {
	if f.known == nil {
		f.known = map[types.Type]*term{}
	}
	f.known[t] = meaning
}

func (w *walker) argument(p *types.Param, f *frame) *term {
	for ; f != nil; f = f.parent {
		if meaning := f.known[p]; meaning != nil {
			return meaning
		}
		if f.binding != nil && f.binding.Fixed[p] != nil {
			return w.term(f.binding.Fixed[p], f)
		}
	}
	return opaque
}

func (d definition) params() []*types.Param {
	if d.binding == nil {
		return d.data.Params
	}
	return d.binding.Params
}

// giveUp ends the walk from one definition, and blames the last use in the module that made types grow.
func (w *walker) giveUp(tooLarge bool) {
	blamed := w.path[len(w.path)-1].use
	for _, s := range w.path {
		if s.grows {
			blamed = s.use
		}
	}
	endless := false
	for d, t := range w.trends {
		if t.growths >= suspectGrowths {
			w.hopeless[d], endless = true, true
		}
	}
	w.failure = &diag.Diagnostic{Code: diag.LimitExceeded, Span: blamed.Span}
	switch {
	case endless:
		w.describeEndless(blamed)
	case tooLarge:
		w.failure.Message = words.TooLarge()
	default:
		w.failure.Message = fmt.Sprintf("this leads to more than %d specialised functions", maxCopies)
	}
}

func (w *walker) describeEndless(blamed *typed.Use) {
	subject, t := "this", blamed.Type
	if blamed.Var != nil {
		subject, t = "this use of `"+blamed.Var.Value.Name+"`", blamed.Var.Type
	}
	w.failure.Code = diag.UnboundedSpecialization
	w.failure.Message = subject + " leads to recursion at ever larger types"
	w.failure.Notes = []string{
		fmt.Sprintf("Here its type is `%s`.", types.Describe(t)),
		"Polymorphic code is compiled once for each type that it is used at, and here there is no end to them.",
	}
	w.failure.Hint = "Keep the type the same in each recursive call, and in each recursive property of a data type."
}
