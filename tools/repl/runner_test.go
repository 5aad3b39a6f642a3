package repl

import (
	"testing"

	"scotch/core"
	"scotch/core/eval"
	"scotch/driver"
)

// Choosing a meaning panics at a primitive that has none, and at a C function whose types cannot reach the host.
func TestThePromptCanRunEveryPrimitive(t *testing.T) {
	r := newRunner(driver.Linking{})
	builtIn := eval.Primitives(eval.Options{}, &eval.Failures{})
	for _, prim := range core.Prims() {
		t.Run(prim.Name, func(t *testing.T) {
			if r.primitive(prim, builtIn[prim]) == nil {
				t.Error("it has no meaning")
			}
		})
	}
}
