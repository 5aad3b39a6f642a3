package driver

// What `--link` and `--static` ask for, and how the cache notices that it has changed.

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"scotch/driver/cache"
	"scotch/llvmgen/target"
)

// Linking says what a program is linked with, beyond the runtime.
type Linking struct {
	With   []string // C files, object files, and libraries by path or by name
	Static bool
}

// key is its part of a cache key. It covers the variables that tell clang where to look, too.
func (l Linking) key() string {
	searchPaths := []string{os.Getenv("CPATH"), os.Getenv("C_INCLUDE_PATH"), os.Getenv("LIBRARY_PATH")}
	return fmt.Sprintf("%q %t %q", l.With, l.Static, searchPaths)
}

func isCFile(item string) bool      { return filepath.Ext(item) == ".c" }
func isBinaryFile(item string) bool { return target.Native.Linker.Reads(item) }

// vet refuses what clang could only report obscurely.
func (l Linking) vet() error {
	for _, item := range l.With {
		isFile := isCFile(item) || isBinaryFile(item)
		info, err := os.Stat(item)
		looksLikeFlag := item == "" || item[0] == '-'
		looksLikePath := strings.ContainsAny(item, "/ \t") || (err == nil && filepath.Ext(item) != "")
		switch {
		case isFile && err != nil:
			return cannot("link", item, err)
		case isFile && !info.Mode().IsRegular():
			return fmt.Errorf("cannot link %s, which is not a file", item)
		case looksLikeFlag, !isFile && looksLikePath:
			return fmt.Errorf("cannot link `%s`: --link takes a library's name, such as `z` for libz, "+
				"or a file that ends in .c, .o, .a or .so", item)
		case l.Static && target.Native.Linker.IsShared(item):
			return fmt.Errorf("--static cannot link the shared library %s", item)
		}
	}
	return nil
}

// nativeInputs describes files that clang has read. One that was saved since the build began may not be
// what clang saw, so it gets a digest that nothing matches.
func (b *builder) nativeInputs(paths []string) (inputs []input) {
	for _, path := range slices.Compact(slices.Sorted(slices.Values(paths))) {
		found := nativeInput(path)
		if mayHaveChanged(path, b.began) {
			found.Digest = "unsettled"
		}
		inputs = append(inputs, found)
	}
	return inputs
}

// mayHaveChanged reports whether a file was saved or removed since then. A date in the future is a
// wrong clock's, and would otherwise keep the build out of the cache until it came.
func mayHaveChanged(path string, since time.Time) bool {
	info, err := os.Stat(path)
	if err != nil {
		return true
	}
	return info.ModTime().After(since) && info.ModTime().Before(time.Now())
}

// nativeInput describes a file as it is now. One that cannot be read has no digest.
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
