package driver

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"scotch/driver/backend"
	"scotch/driver/cache"
	"scotch/driver/clang"
	"scotch/internal/diag"
	"scotch/internal/lazy"
	"scotch/runtime"
)

// Linking says what a program is linked with, beyond the runtime.
type Linking struct {
	With   []string // C files, object files, and libraries by path or by name
	Static bool
}

// key covers the variables that tell clang where to look, too.
func (l Linking) key() string {
	return fmt.Sprintf("%q %t %q", l.With, l.Static, []string{os.Getenv("CPATH"), os.Getenv("C_INCLUDE_PATH"), os.Getenv("LIBRARY_PATH")})
}

var binaryFile = lazy.Regexp(`\.(o|a|so(\.\d+)*)$`)

// vet refuses what clang could only report obscurely.
func (l Linking) vet() error {
	for _, item := range l.With {
		isFile := filepath.Ext(item) == ".c" || binaryFile().MatchString(item)
		info, err := os.Stat(item)
		switch {
		case isFile && err != nil:
			return cannot("link", item, err)
		case isFile && !info.Mode().IsRegular():
			return fmt.Errorf("cannot link %s, which is not a file", item)
		case item == "" || item[0] == '-' || !isFile && (strings.ContainsAny(item, "/ \t") || err == nil && filepath.Ext(item) != ""):
			return fmt.Errorf("cannot link `%s`: --link takes a library's name, such as `z` for libz, or a file that ends in .c, .o, .a or .so", item)
		case l.Static && isFile && strings.Contains(binaryFile().FindString(item), ".so"):
			return fmt.Errorf("--static cannot link the shared library %s", item)
		}
	}
	return nil
}

// link makes the executable, and records the native files that went into it.
func (b *builder) link(code backend.Code) ([]byte, error) {
	scratch, err := b.cache.Scratch()
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)
	inputs := clang.Inputs{Libraries: runtime.LibrariesFor(code.Externals), Static: b.linking.Static, Custom: len(b.linking.With) > 0}
	if inputs.Objects, err = b.runtimeObjects(scratch, inputs.Libraries); err != nil {
		return nil, err
	}
	if err := b.addLinked(scratch, &inputs); err != nil {
		return nil, err
	}
	executable, read, err := b.clang.Link(scratch, code.IR, inputs, clangOptions(b.options))
	if inputs.Custom || inputs.Static {
		b.native = append(b.native, b.nativeInputs(slices.Concat(read, inputs.Files))...)
	}
	if undefined, ok := errors.AsType[*clang.UndefinedError](err); ok {
		if problems := undefinedFunctions(code.Foreigns, undefined.Symbols); problems != nil {
			return nil, problems
		}
	}
	return executable, blameRejection(err)
}

// runtimeObjects gives the compiled C runtime, which programs share, with its parts for some libraries.
func (b *builder) runtimeObjects(scratch string, libraries []runtime.Library) ([][]byte, error) {
	common, err := b.cachedPart("", func() ([]byte, error) { return b.clang.CompileRuntime(scratch, b.options.Sanitize) })
	if err != nil {
		return nil, err
	}
	objects := [][]byte{common}
	for _, library := range libraries {
		object, err := b.cachedPart(library.Name, func() ([]byte, error) { return b.clang.CompileLibrary(scratch, library, b.options.Sanitize) })
		if err != nil {
			return nil, err
		}
		objects = append(objects, object)
	}
	return objects, nil
}

func (b *builder) cachedPart(name string, compile func() ([]byte, error)) (part []byte, err error) {
	key := cache.Key("runtime", name, compilerIdentity(), b.clang.Identity(), fmt.Sprint(b.options.Sanitize))
	if b.cache.Recall(key, &part) {
		return part, nil
	}
	if part, err = compile(); err == nil {
		b.cache.Remember(key, part)
	}
	return part, err
}

func (b *builder) addLinked(scratch string, inputs *clang.Inputs) error {
	seen := map[string]bool{}
	for _, item := range b.linking.With {
		switch {
		case seen[canonical(item)]:
		case filepath.Ext(item) == ".c":
			object, err := b.compileFile(scratch, item)
			if err != nil {
				return err
			}
			inputs.Objects = append(inputs.Objects, object)
		case binaryFile().MatchString(item):
			path, _ := filepath.Abs(item)
			inputs.Files = append(inputs.Files, path)
		default:
			inputs.Names = append(inputs.Names, item)
		}
		seen[canonical(item)] = true
	}
	return nil
}

// compileFile keeps the object apart from the program, so that a large C file is compiled only when it changes.
func (b *builder) compileFile(scratch, path string) (object []byte, err error) {
	var record struct {
		Inputs []input
		Object []byte
	}
	options := clangOptions(b.options)
	key := cache.Key("c", compilerIdentity(), b.clang.Identity(), fmt.Sprint(options), Linking{}.key(), canonical("."), path)
	if !b.cache.Recall(key, &record) || !nativeUnchanged(record.Inputs) {
		var read []string
		if record.Object, read, err = b.clang.CompileFile(scratch, path, options); err != nil {
			return nil, err
		}
		record.Inputs = b.nativeInputs(append(read, path))
		b.cache.Remember(key, record)
	}
	b.native = append(b.native, record.Inputs...)
	return record.Object, nil
}

// nativeInputs describes files that clang has read. One that was saved since the build began may not be
// what clang saw, so it gets a digest that nothing matches.
func (b *builder) nativeInputs(paths []string) (inputs []input) {
	for _, path := range slices.Compact(slices.Sorted(slices.Values(paths))) {
		found := nativeInput(path)
		if info, err := os.Stat(path); err != nil || info.ModTime().After(b.began) && info.ModTime().Before(time.Now()) {
			found.Digest = "unsettled"
		}
		inputs = append(inputs, found)
	}
	return inputs
}

func nativeInput(path string) input {
	content, err := os.ReadFile(path)
	if err != nil {
		return input{Path: path}
	}
	return input{Path: path, Digest: cache.Sum(content)}
}

func nativeUnchanged(inputs []input) bool {
	return !slices.ContainsFunc(inputs, func(old input) bool { return nativeInput(old.Path) != old })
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
