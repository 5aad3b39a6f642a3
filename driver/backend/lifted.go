package backend

import (
	"scotch/core"
	"scotch/core/opt"
	"scotch/infer/typed"
)

// Lifted returns the program for core/machine: optimised, but with its functions not yet turned
// into data. It takes the same as Core.
func Lifted(modules []*typed.Module, main *typed.Value, options Options) (*core.Program, error) {
	options.stopBefore = "defunctionalise"
	u, err := lower(modules, main, options)
	if err != nil {
		return nil, err
	}
	opt.LoopUnderConstructors(u.Program)
	return u.Program, nil
}
