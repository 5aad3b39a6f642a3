package driver

import (
	"crypto/rand"
	"debug/elf"
	"fmt"
	"os"
	"sync"

	"scotch/internal/backend"
	"scotch/internal/driver/cache"
	"scotch/internal/driver/clang"
)

// A buildRecord is what the cache knows about the last build of a file's present text.
type buildRecord struct {
	Inputs     []input
	Warnings   Warnings
	Executable cache.Digest
}

type builder struct {
	path    string
	options Options
	files   *recorder
	cache   *cache.Cache
	clang   *clang.Clang
}

// Build gives the executable for the program in a file. If nothing has changed since an
// earlier build it comes from the cache, with no checking and no call of clang.
func Build(path string, options Options) (*Artifact, error) {
	b := builder{path: path, options: options, files: newRecorder(), cache: cache.Open()}
	var noClang error
	if b.clang, noClang = clang.Find(); noClang == nil {
		if artifact := b.reuse(); artifact != nil {
			return artifact, nil
		}
	}
	ir, warnings, err := compile(b.files, path, backend.LLVM, options)
	if err != nil {
		return nil, err
	}
	if noClang != nil {
		return nil, noClang
	}
	executable, err := b.link(ir)
	if err != nil {
		return nil, err
	}
	return b.keep(executable, renderWarnings(warnings)), nil
}

func (b *builder) key() cache.Digest {
	return cache.Key("program", compilerIdentity(), b.clang.Identity(), fmt.Sprintf("%+v", b.options),
		canonical("."), b.path, canonical(b.path), string(b.files.input(b.path).Digest))
}

func (b *builder) reuse() *Artifact {
	var record buildRecord
	if !b.cache.Recall(b.key(), &record) || !b.files.unchanged(record.Inputs) {
		return nil
	}
	content, path, ok := b.cache.Load(record.Executable)
	if !ok {
		return nil
	}
	return &Artifact{Content: content, Warnings: record.Warnings, sources: b.files.paths(), cached: path}
}

func (b *builder) keep(executable []byte, warnings Warnings) *Artifact {
	digest, path := b.cache.Store(executable)
	b.cache.Remember(b.key(), buildRecord{Inputs: b.files.inputs(), Warnings: warnings, Executable: digest})
	b.cache.Trim()
	return &Artifact{Content: executable, Warnings: warnings, sources: b.files.paths(), cached: path}
}

func (b *builder) link(ir string) ([]byte, error) {
	scratch, err := b.cache.Scratch()
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)
	objects, err := b.runtimeObjects(scratch)
	if err != nil {
		return nil, err
	}
	executable, err := b.clang.Link(scratch, ir, objects, clangOptions(b.options))
	return executable, blameRejection(err)
}

// runtimeObjects gives the compiled C runtime, which every program shares.
func (b *builder) runtimeObjects(scratch string) ([][]byte, error) {
	key := cache.Key("runtime", compilerIdentity(), b.clang.Identity(), fmt.Sprint(b.options.Sanitize))
	var objects [][]byte
	if b.cache.Recall(key, &objects) {
		return objects, nil
	}
	objects, err := b.clang.CompileRuntime(scratch, b.options.Sanitize)
	if err == nil {
		b.cache.Remember(key, objects)
	}
	return objects, err
}

// compilerIdentity changes whenever the compiler, its library or its runtime does. It is the
// Go build ID where there is one, which is far cheaper to read than the whole executable.
var compilerIdentity = sync.OnceValue(func() string {
	const shortestRealNote = 64 // some packagers put a fixed word in place of the ID
	self, _ := os.Executable()
	if file, err := elf.Open(self); err == nil {
		defer file.Close()
		if section := file.Section(".note.go.buildid"); section != nil {
			if note, err := section.Data(); err == nil && len(note) >= shortestRealNote {
				return string(note)
			}
		}
	}
	if content, err := os.ReadFile(self); err == nil {
		return string(cache.Sum(content))
	}
	return rand.Text() // matches nothing in the cache
})
