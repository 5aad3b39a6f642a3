package driver

// Compiling the units of a program on all cores, each as soon as its text is ready. The key of an object is all
// that clang is given, so it cannot be stale, whichever program or version of the compiler it was made for. Each is
// kept as soon as it is made, so a build that is interrupted loses only those that were under way.

import (
	"cmp"
	"maps"
	"runtime"
	"slices"
	"strings"
	"sync"

	"scotch/driver/backend"
	"scotch/driver/cache"
	"scotch/infer/typed"
)

// A unitCompiler turns the units of one program into objects.
type unitCompiler struct {
	*builder
	flags func() ([]string, error)

	turns   chan struct{} // holds a token for each run of clang
	running sync.WaitGroup

	lock     sync.Mutex     // guards the rest
	objects  map[int][]byte // by the numbers of the units
	compiled int            // those that the cache did not have
	err      error          // the first failure, after which nothing more is started
}

func (b *builder) newUnitCompiler() *unitCompiler {
	return &unitCompiler{
		builder: b,
		flags:   sync.OnceValues(b.irFlags),
		turns:   make(chan struct{}, runtime.GOMAXPROCS(0)),
		objects: map[int][]byte{},
	}
}

// irFlags keeps clang's version in the cache, since asking for it takes as long as compiling a small unit.
func (b *builder) irFlags() ([]string, error) {
	version, err := cached(b.cache, cache.Key("version", b.clang.Identity()), b.clang.Version)
	return clangOptions(b.options).IRFlags(version), err
}

// backEnd runs the passes, and leaves clang at work on the units. With no clang, it only finds the program's errors.
func (u *unitCompiler) backEnd(modules []*typed.Module, main *typed.Value, options Options) (backend.Code, error) {
	if u.clang == nil {
		return backend.LLVM(modules, main, options, func(int, string) {})
	}
	return backend.LLVM(modules, main, options, u.add)
}

// add takes the object of a unit from the cache, or else has it compiled in its turn.
func (u *unitCompiler) add(number int, text string) {
	flags, err := u.flags()
	if err != nil {
		u.record(number, nil, err)
		return
	}
	key := cache.Key("unit", u.clang.Identity(), strings.Join(flags, " "), string(cache.SumText(text)))
	var object []byte
	found := u.cache.Recall(key, &object)
	if found {
		u.record(number, object, nil)
		return
	}
	u.running.Go(func() {
		u.turns <- struct{}{}
		defer func() { <-u.turns }()
		started := u.start()
		if !started {
			return
		}
		object, err := u.clang.Compile(text, flags)
		if err == nil {
			u.cache.Remember(key, object)
		}
		u.record(number, object, err)
	})
}

// start counts a run of clang, unless the build has failed.
func (u *unitCompiler) start() bool {
	u.lock.Lock()
	defer u.lock.Unlock()
	u.compiled++
	return u.err == nil
}

func (u *unitCompiler) record(number int, object []byte, err error) {
	u.lock.Lock()
	defer u.lock.Unlock()
	u.objects[number] = object
	u.err = cmp.Or(u.err, err)
}

// abandon starts nothing more if there is an error.
func (u *unitCompiler) abandon(err error) {
	u.lock.Lock()
	defer u.lock.Unlock()
	u.err = cmp.Or(err, u.err)
}

// wait gives the objects in the order of their units, once no clang is running.
func (u *unitCompiler) wait() (objects [][]byte, err error) {
	u.running.Wait()
	for _, number := range slices.Sorted(maps.Keys(u.objects)) {
		objects = append(objects, u.objects[number])
	}
	u.options.Report.CountUnits(len(objects), u.compiled)
	return objects, u.err
}

// cached gives a value from the cache, or else makes it and keeps it there.
func cached[T any](c *cache.Cache, key cache.Digest, produce func() (T, error)) (value T, err error) {
	found := c.Recall(key, &value)
	if found {
		return value, nil
	}
	value, err = produce()
	if err == nil {
		c.Remember(key, value)
	}
	return value, err
}
