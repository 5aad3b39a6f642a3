package driver

// From IR to an executable. Each unit of the program, the runtime and each of the user's C files are compiled
// once and cached as objects, so that a rebuild calls clang only for what has changed, and to link.

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"scotch/driver/backend"
	"scotch/driver/cache"
	"scotch/driver/clang"
	"scotch/internal/diag"
	"scotch/runtime"
)

// link makes the executable, and records the native files that went into it.
func (b *builder) link(code backend.Code, units *unitCompiler) ([]byte, error) {
	compiled := b.options.Report.Begin(CompileStage)
	b.threaded = code.Threaded
	inputs := clang.Inputs{
		Libraries: runtime.LibrariesFor(code.Externals),
		Static:    b.linking.Static,
		Custom:    len(b.linking.With) > 0,
	}
	scratch, err := b.cache.Scratch()
	if err == nil {
		defer os.RemoveAll(scratch)
		err = b.compileC(scratch, &inputs)
	}
	if err != nil { // the errors of C say best what is wrong with an installation
		units.abandon()
		return nil, blameRejection(err)
	}

	var linked func()
	inputs.Units = func() ([][]byte, error) {
		objects, err := units.wait()
		compiled()
		linked = b.options.Report.Begin(linkStage)
		return objects, err
	}
	executable, read, err := b.clang.Link(scratch, inputs, clangOptions(b.options))
	linked()
	if inputs.Custom || inputs.Static { // otherwise only the system's shared libraries are used, and not copied
		b.native = append(b.native, b.nativeInputs(slices.Concat(read, inputs.Files))...)
	}
	if undefined, ok := errors.AsType[*clang.UndefinedError](err); ok {
		if problems := undefinedFunctions(code.Foreigns, undefined.Symbols); problems != nil {
			return nil, problems
		}
	}
	return executable, blameRejection(err)
}

// compileC adds to inputs the runtime, and what `--link` names.
func (b *builder) compileC(scratch string, inputs *clang.Inputs) (err error) {
	inputs.Objects, err = b.runtimeObjects(scratch, inputs.Libraries)
	if err != nil {
		return err
	}
	return b.addLinked(scratch, inputs)
}

// runtimeObjects gives the compiled C runtime, which programs share, with its parts for some libraries.
func (b *builder) runtimeObjects(scratch string, libraries []runtime.Library) ([][]byte, error) {
	common, err := b.cachedPart("", func() ([]byte, error) { return b.clang.CompileRuntime(scratch, b.runtimeOptions()) })
	if err != nil {
		return nil, err
	}
	objects := [][]byte{common}
	for _, library := range libraries {
		compile := func() ([]byte, error) { return b.clang.CompileLibrary(scratch, library, b.runtimeOptions()) }
		object, err := b.cachedPart(library.Name, compile)
		if err != nil {
			return nil, err
		}
		objects = append(objects, object)
	}
	return objects, nil
}

// runtimeOptions has just those that the runtime's objects depend on.
func (b *builder) runtimeOptions() clang.Options {
	options := clangOptions(b.options)
	options.Optimise, options.Debug, options.Threaded = false, false, b.threaded
	return options
}

// cachedPart gives an object of the runtime from the cache, or else compiles it and keeps it there.
func (b *builder) cachedPart(name string, compile func() ([]byte, error)) ([]byte, error) {
	key := cache.Key("runtime", name, compilerIdentity(), b.clang.Identity(), fmt.Sprint(b.runtimeOptions()))
	return cached(b.cache, key, compile)
}

// addLinked adds to inputs what `--link` names, each thing once.
func (b *builder) addLinked(scratch string, inputs *clang.Inputs) error {
	seen := map[string]bool{}
	for _, item := range b.linking.With {
		identity := canonical(item)
		if seen[identity] {
			continue
		}
		seen[identity] = true
		switch {
		case isCFile(item):
			object, err := b.compileFile(scratch, item)
			if err != nil {
				return err
			}
			inputs.Objects = append(inputs.Objects, object)
		case isBinaryFile(item):
			path, _ := filepath.Abs(item)
			inputs.Files = append(inputs.Files, path)
		default:
			inputs.Names = append(inputs.Names, item)
		}
	}
	return nil
}

// compileFile keeps the object apart from the program, so that a large C file is compiled only when it changes.
func (b *builder) compileFile(scratch, path string) (object []byte, err error) {
	var record struct {
		Inputs []input // the file and its headers
		Object []byte
	}
	options := clangOptions(b.options)
	key := cache.Key("c", compilerIdentity(), b.clang.Identity(), fmt.Sprint(options), Linking{}.key(), canonical("."), path)
	cached := b.cache.Recall(key, &record)
	if !cached || !nativeUnchanged(record.Inputs) {
		var read []string
		record.Object, read, err = b.clang.CompileFile(scratch, path, options)
		if err != nil {
			return nil, err
		}
		record.Inputs = b.nativeInputs(append(read, path))
		b.cache.Remember(key, record)
	}
	b.native = append(b.native, record.Inputs...)
	return record.Object, nil
}

// undefinedFunctions reports each `foreign` declaration that binds one of the symbols.
func undefinedFunctions(foreigns []backend.Foreign, symbols []string) (problems ProgramErrors) {
	for _, foreign := range foreigns {
		if slices.Contains(symbols, foreign.Symbol) {
			problems = append(problems, diag.Diagnostic{
				Code: diag.UndefinedSymbol, File: foreign.File, Span: foreign.Span,
				Message: fmt.Sprintf("nothing that is linked defines the C function `%s`", foreign.Symbol),
				Notes:   []string{"A macro, or a function that is `static`, cannot be called from Scotch."},
				Hint:    "Check the spelling, and name its library or C file with `--link`.",
			})
		}
	}
	diag.Sort(problems)
	return problems
}
