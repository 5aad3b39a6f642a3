package infer

// Checking a few declarations in the place of some that a checked module has. Package driver/revise
// chooses them, and asks here what else their change may touch.

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"scotch/infer/growth"
	"scotch/infer/resolve"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/parse/ast"
	"scotch/types"
)

// A Recheck is some declarations, checked against the rest of a module, which is called the base.
type Recheck struct {
	Module      *typed.Module     // holds those declarations alone
	Diagnostics []diag.Diagnostic // less those that only a module without errors gets: see Conclude

	base, checker *checker
	config        Config
	replaced      func(diag.Span) bool
}

// Recheck takes the arguments of resolve.Result.Revise. The receiver must have been checked with Names.
// It gives nil if only a check of the whole module is sure to find the same.
func (r *Result) Recheck(m *ast.Module, replaced func(diag.Span) bool, config Config) *Recheck {
	base := r.checker
	c := base.revise(m, replaced, config)
	if c == nil {
		return nil
	}
	config.Names.Finish()
	if !slices.ContainsFunc(c.diagnostics, isAboutSize) {
		c.diagnostics = append(c.diagnostics, growth.Check(c.resolved.Module, c.index, c.specialised)...)
	}
	all := slices.Concat(r.Diagnostics, c.diagnostics)
	retriesOwners := len(base.owners.decided)+len(c.owners.revealed)+len(c.owners.ambiguous) > 0 ||
		len(base.owners.unneeded)+len(c.owners.unneeded) > 0 && countClashes(all) > 0
	if retriesOwners || slices.ContainsFunc(all, dependsOnWhole) {
		return nil
	}
	c.resolved.ExplainHiding(c.diagnostics)
	return &Recheck{c.resolved.Module, c.diagnostics, base, c, config, replaced}
}

// revise infers the types of the declarations, or gives nil if they cannot be resolved apart.
func (base *checker) revise(m *ast.Module, replaced func(diag.Span) bool, config Config) *checker {
	resolved := base.resolved.Revise(m, replaced, config)
	if resolved == nil {
		return nil
	}
	c := newChecker(resolved, nil)
	c.openConstants = maps.Clone(base.openConstants)
	c.module()
	c.checkLiteralRanges()
	return c
}

// dependsOnWhole holds for what is reported once, at whichever of its causes is met first.
func dependsOnWhole(d diag.Diagnostic) bool {
	return isAboutSize(d) || d.Code == diag.InconsistentInstances || d.Code == diag.InvalidInstance
}

// Conclude gives the warnings about imports, for when neither the base nor its revision has an error.
// It takes the declarations that were replaced, and fails if only a whole check can tell.
func (r *Recheck) Conclude(old *ast.Module) (warnings []diag.Diagnostic, ok bool) {
	r.checker.checkConsistency()
	if slices.ContainsFunc(r.checker.diagnostics, dependsOnWhole) {
		return nil, false
	}
	config := r.config
	config.Names, config.Replacements = nil, nil
	before := r.base.revise(old, r.replaced, config)
	if before == nil {
		return nil, false
	}
	return r.base.resolved.UnusedImportsAfter(before.resolved, r.checker.resolved)
}

// A Change says how the top-level values differ from those of the base, as their users see them.
type Change struct {
	Altered   map[string]bool // the names whose users must be checked again
	Rescoped  bool            // one of them has come or gone, or has gained or lost its definition
	Instances bool            // an instance differs, and its users cannot be listed
}

// Change compares the instances, and the values of some names, which must include all that were replaced or added.
//
// A user depends on the type of a value, and for a polymorphic one also on what it uses at its type
// variables, since growth and consistency follow that. To use less cannot give them anything to report.
func (r *Recheck) Change(names []string) Change {
	change := Change{Altered: map[string]bool{}}
	before, after := r.base.openUses(r.replaced), r.checker.openUses(func(diag.Span) bool { return true })
	imported := r.config.Replacements.Names()
	usesMore := func(old, fresh *typed.Binding) bool {
		for use, value := range after[fresh] {
			_, isOld := before[old][use]
			isAltered := value != nil && value.Module != "" && (change.Altered[value.Name] || imported[value.Name])
			if !isOld || isAltered {
				return true
			}
		}
		return false
	}
	for known := -1; known < len(change.Altered); { // an altered value alters its polymorphic users
		known = len(change.Altered)
		for _, name := range names {
			old, wasDeclared := r.base.resolved.Declared(name)
			fresh, isDeclared := r.checker.resolved.Declared(name)
			rescoped := wasDeclared != isDeclared || (old == nil) != (fresh == nil)
			if rescoped || old != nil && (valueKey(old) != valueKey(fresh) || usesMore(old.Binding, fresh.Binding)) {
				change.Altered[name] = true
			}
			change.Rescoped = change.Rescoped || rescoped
		}
	}
	isAlike := func(old, fresh *typed.Instance) bool {
		for method, definition := range fresh.Methods {
			if old.Methods[method] == nil || usesMore(old.Methods[method], definition) {
				return false
			}
		}
		if (old.Structure == nil) != (fresh.Structure == nil) ||
			old.Structure != nil && old.Structure.InfersContext != fresh.Structure.InfersContext {
			return false
		}
		return instanceKey(old) == instanceKey(fresh)
	}
	change.Instances = !slices.EqualFunc(r.base.resolved.InstancesIn(r.replaced), r.Module.Instances, isAlike)
	return change
}

// Replace notes the altered values for the modules that import them. The change must not be Rescoped.
func (r *Recheck) Replace(change Change, replacements resolve.Replacements) {
	replacements.Add(r.base.resolved, r.checker.resolved, change.Altered)
}

// openUses gives, for each polymorphic top-level binding whose span is wanted, the uses in it that may
// depend on its type arguments. Each is held by a description, with its value unless it is syntax.
func (c *checker) openUses(wanted func(diag.Span) bool) map[*typed.Binding]map[string]*typed.Value {
	open := map[*typed.Binding]map[string]*typed.Value{}
	for _, b := range c.specialised {
		root := b
		for root.Parent != nil {
			root = root.Parent
		}
		if len(root.Params) == 0 || !wanted(root.Span) {
			continue
		}
		if open[root] == nil {
			open[root] = map[string]*typed.Value{}
		}
		for _, use := range b.Uses {
			if use.Var == nil {
				open[root][fmt.Sprintf("%p", use.Class)+typesKey(root.Params, use.Type)] = nil
			} else if value, args := use.Var.Value, use.Var.TypeArgs; value.Module == "" || slices.ContainsFunc(args, hasParam) {
				open[root][value.Module+"."+value.Name+typesKey(root.Params, args...)] = value
			}
		}
	}
	return open
}

func hasParam(t types.Type) bool {
	for leaf := range types.Leaves(t) {
		if _, isParam := leaf.(*types.Param); isParam {
			return true
		}
	}
	return false
}

// valueKey is equal for two values that no user without errors can tell apart by type.
func valueKey(value *typed.Value) string {
	return fmt.Sprint(schemeKey(value.Scheme), value.Signature != nil, value.Binding != nil && value.Binding.IsFunction())
}

func instanceKey(instance *typed.Instance) string {
	scheme := types.Scheme{Params: instance.Params, Context: instance.Context, Type: instance.Head}
	return fmt.Sprintf("%p %s %t %d", instance.Class, schemeKey(scheme), instance.Faulty, len(instance.Methods))
}

func schemeKey(scheme types.Scheme) string {
	key := fmt.Sprint(len(scheme.Params), typesKey(scheme.Params, scheme.Type), scheme.Delays)
	for _, constraint := range scheme.Context {
		key += fmt.Sprintf("%p%s", constraint.Class, typesKey(scheme.Params, constraint.Type))
	}
	return key
}

// typesKey spells out types, with constructors by identity and variables by their places among params.
func typesKey(params []*types.Param, all ...types.Type) string {
	var key strings.Builder
	for _, t := range all {
		switch t := types.Resolve(t).(type) {
		case *types.App:
			key.WriteString("(" + typesKey(params, t.Fun, t.Arg) + ")")
		case *types.Con:
			fmt.Fprintf(&key, " %p", t)
		case *types.Param:
			fmt.Fprintf(&key, " %s#%d", t.Name, slices.Index(params, t))
		default: // unsolved, and so unconstrained
			key.WriteString(" _")
		}
	}
	return key.String()
}
