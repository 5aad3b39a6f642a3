package infer

import (
	"sync"

	"scotch/infer/typed"
)

// deferCheck makes a stub check its clauses, once, after it has resolved them. Other modules ask for them from their
// own goroutines, and only after this module's check has ended. The module is trusted, so nothing is reported.
func (c *checker) deferCheck(stub *typed.Binding) {
	resolve := stub.Deferred
	stub.Deferred = sync.OnceValue(func() *typed.Binding {
		c.deferring.Lock()
		defer c.deferring.Unlock()
		b := resolve()
		c.group([]*typed.Binding{b})
		return b
	})
}
