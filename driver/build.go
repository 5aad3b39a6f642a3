package driver

import (
	"crypto/rand"
	"debug/elf"
	"fmt"
	"os"
	"sync"
	"time"

	"scotch/driver/backend"
	"scotch/driver/cache"
	"scotch/driver/clang"
)

// A buildRecord is what the cache knows about the last build of a file's present text.
type buildRecord struct {
	Inputs     []input
	Native     []input
	Warnings   Warnings
	Executable cache.Digest
}

type builder struct {
	path    string
	options Options
	linking Linking
	began   time.Time
	native  []input // the C files, headers and libraries that went into the executable
	files   *recorder
	cache   *cache.Cache
	clang   *clang.Clang
}

// Build gives the executable for the program in a file. If nothing has changed since an
// earlier build it comes from the cache, with no checking and no call of clang.
func Build(path string, options Options) (*Artifact, error) {
	return BuildLinked(path, options, Linking{})
}

// BuildLinked is Build for a program that needs C files or libraries.
func BuildLinked(path string, options Options, linking Linking) (*Artifact, error) {
	if err := linking.vet(); err != nil {
		return nil, err
	}
	b := builder{path: path, options: options, linking: linking, began: time.Now(), files: newRecorder(), cache: cache.Open()}
	var noClang error
	if b.clang, noClang = clang.Find(); noClang == nil {
		if artifact := b.reuse(); artifact != nil {
			return artifact, nil
		}
	}
	code, warnings, err := compile(b.files, path, backend.LLVM, options)
	if err != nil {
		return nil, err
	}
	if noClang != nil {
		return nil, noClang
	}
	executable, err := b.link(code)
	if err != nil {
		return nil, err
	}
	return b.keep(executable, renderWarnings(warnings)), nil
}

func (b *builder) key() cache.Digest {
	return cache.Key("program", compilerIdentity(), b.clang.Identity(), fmt.Sprintf("%+v", b.options), b.linking.key(),
		canonical("."), b.path, canonical(b.path), string(b.files.input(b.path).Digest))
}

func (b *builder) reuse() *Artifact {
	var record buildRecord
	if !b.cache.Recall(b.key(), &record) || !b.files.unchanged(record.Inputs) || !nativeUnchanged(record.Native) {
		return nil
	}
	content, path, ok := b.cache.Load(record.Executable)
	if !ok {
		return nil
	}
	b.native = record.Native
	return &Artifact{Content: content, Warnings: record.Warnings, sources: b.sources(), cached: path}
}

func (b *builder) keep(executable []byte, warnings Warnings) *Artifact {
	digest, path := b.cache.Store(executable)
	b.cache.Remember(b.key(), buildRecord{Inputs: b.files.inputs(), Native: b.native, Warnings: warnings, Executable: digest})
	b.cache.Trim()
	return &Artifact{Content: executable, Warnings: warnings, sources: b.sources(), cached: path}
}

// sources lists the files that the output must not replace.
func (b *builder) sources() []string {
	paths := b.files.paths()
	for _, input := range b.native {
		paths = append(paths, input.Path)
	}
	return paths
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
