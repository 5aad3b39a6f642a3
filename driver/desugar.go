package driver

import (
	"scotch/core"
	"scotch/desugar"
	"scotch/infer/typed"
)

// Desugar checks the program in a file and gives it as polymorphic Core, for the interpreter.
func Desugar(files Files, path string) (program *core.Program, err error) {
	_, _, err = compile(files, path, func(modules []*typed.Module, main *typed.Value, _ Options) (string, error) {
		program = desugar.Program(modules, main)
		return "", nil
	}, Options{})
	return program, err
}
