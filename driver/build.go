package driver

import (
	"crypto/rand"
	"debug/elf"
	"fmt"
	"os"
	"sync"
	"time"

	"scotch/driver/cache"
	"scotch/driver/clang"
)

// A buildRecord is what the cache knows about the last build of a file's present text.
type buildRecord struct {
	Inputs     []input // the Scotch files that were read or looked for
	Native     []input // see builder.native
	Warnings   Warnings
	Executable cache.Digest
}

// A builder makes one executable, or finds it in the cache.
type builder struct {
	path    string // of the main file, or whatever else names the executable in the cache
	options Options
	linking Linking
	began   time.Time
	native  []input   // the C files, headers and libraries that went into the executable; link adds them
	files   *recorder // notes each Scotch file that checking reads
	cache   *cache.Cache
	clang   *clang.Clang

	threaded bool // link sets it from the code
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
	// A missing clang is reported only after the program's own errors.
	var noClang error
	b.clang, noClang = clang.Find()
	if noClang == nil {
		artifact := b.reuse()
		if artifact != nil {
			return artifact, nil
		}
	}
	units := b.newUnitCompiler()
	code, warnings, err := compile(b.files, path, units.backEnd, options)
	if err != nil {
		return nil, err
	}
	if noClang != nil {
		return nil, noClang
	}
	executable, err := b.link(code, units)
	if err != nil {
		return nil, err
	}
	return b.keep(executable, renderWarnings(warnings)), nil
}

// key covers all that is known before checking. The record that it finds lists the other inputs.
func (b *builder) key() cache.Digest {
	options := b.options
	options.Report = nil
	return cache.Key("program", compilerIdentity(), b.clang.Identity(), fmt.Sprintf("%+v", options), b.linking.key(),
		canonical("."), b.path, canonical(b.path), string(b.files.input(b.path).Digest))
}

// reuse returns the executable of an earlier build from the same inputs, or nil.
func (b *builder) reuse() *Artifact {
	if b.options.Report != nil {
		return nil
	}
	var record buildRecord
	cached := b.cache.Recall(b.key(), &record)
	if !cached {
		return nil
	}
	sourcesUnchanged := b.files.unchanged(record.Inputs)
	if !sourcesUnchanged || !nativeUnchanged(record.Native) {
		return nil
	}
	content, path, ok := b.cache.Load(record.Executable)
	if !ok {
		return nil
	}
	b.native = record.Native
	return &Artifact{Content: content, Warnings: record.Warnings, sources: b.sources(), cached: path}
}

// keep puts an executable in the cache, for reuse to find.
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
	self, _ := os.Executable()
	if id, ok := goBuildID(self); ok {
		return id
	}
	content, err := os.ReadFile(self)
	if err != nil {
		return rand.Text() // matches nothing in the cache
	}
	return string(cache.Sum(content))
})

func goBuildID(executable string) (id string, ok bool) {
	const shortestRealNote = 64 // some packagers put a fixed word in place of the ID
	file, err := elf.Open(executable)
	if err != nil {
		return "", false
	}
	defer file.Close()
	section := file.Section(".note.go.buildid")
	if section == nil {
		return "", false
	}
	note, err := section.Data()
	return string(note), err == nil && len(note) >= shortestRealNote
}
