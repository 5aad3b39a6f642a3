package testrun

// Each test has a process of its own, so two can affect each other only through the world outside: a file that
// both write, say. Those that can reach it keep their order, and the others run in any.

import (
	"slices"
	"strings"

	"scotch/core"
	"scotch/driver"
	"scotch/infer/typed"
	"scotch/internal/graph"
	"scotch/runtime"
)

// assignQueues divides jobs into queues, which may run at the same time. The first has all that can reach outside.
func assignQueues(suite *driver.Suite, jobs []*job) [][]*job {
	outgoing := outgoingBindings(suite)
	queues := [][]*job{nil}
	for _, j := range jobs {
		if j.Action && outgoing[j.Binding] {
			queues[0] = append(queues[0], j)
		} else {
			queues = append(queues, []*job{j})
		}
	}
	return queues
}

// outgoingBindings finds the top-level bindings that lead to a foreign function which reaches outside.
// A method is taken to lead to all of its definitions.
func outgoingBindings(suite *driver.Suite) map[*typed.Binding]bool {
	var exits []*typed.Value
	users := map[*typed.Value][]*typed.Binding{}   // the bindings that mention each value
	defined := map[*typed.Binding][]*typed.Value{} // the values or the method that each binding defines
	for _, module := range suite.Modules {
		exits = append(exits, slices.DeleteFunc(slices.Clone(module.Foreigns), staysInside)...)
		for _, binding := range module.Declarations() {
			defined[binding] = slices.Clone(binding.Variables)
			typed.Inspect(binding, func(tree typed.Tree) bool {
				if use, ok := tree.(*typed.Var); ok && use.Value.Module != "" {
					users[use.Value] = append(users[use.Value], binding)
				}
				return true
			})
		}
		for _, methods := range methodTables(module) {
			for method, binding := range methods {
				defined[binding] = append(defined[binding], method)
			}
		}
	}
	outgoing := map[*typed.Binding]bool{}
	graph.Reachable(exits, func(value *typed.Value) (next []*typed.Value) {
		for _, binding := range users[value] {
			outgoing[binding] = true
			next = append(next, defined[binding]...)
		}
		return next
	})
	return outgoing
}

// methodTables lists the definitions of methods in a module: the defaults of each class, and each instance.
func methodTables(module *typed.Module) (tables []map[*typed.Value]*typed.Binding) {
	for _, class := range module.Classes {
		tables = append(tables, class.Defaults)
	}
	for _, instance := range module.Instances {
		tables = append(tables, instance.Methods)
	}
	return tables
}

// private lists the calls of the operating system that no other process can notice.
var private = []*core.Prim{
	core.PrimHasArgument, core.PrimArgument, core.PrimHasVariable, core.PrimVariable, core.PrimExit,
	core.PrimCurrentTime, core.PrimMonotonicTime, core.PrimCPUTime, core.PrimSleep,
}

// staysInside reports whether a foreign function touches nothing beyond its own process.
func staysInside(function *typed.Value) bool {
	if function.C != nil {
		return !function.C.Effect
	}
	prim, found := core.LookupPrim(strings.TrimPrefix(function.Foreign, "%"))
	if !found || prim.Kind != core.System {
		return true
	}
	onlyComputes := len(runtime.LibrariesFor([]string{prim.Name})) > 0
	return onlyComputes || slices.Contains(private, prim)
}
