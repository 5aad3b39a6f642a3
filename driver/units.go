package driver

// Compiling the units of a program on all cores, each as soon as its text is ready. The key of an object is all
// that clang is given, so it cannot be stale, whichever program or version of the compiler it was made for. Each is
// kept as soon as its run of clang ends, so a build that is interrupted loses only those that were under way.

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

const (
	// largestBatch bounds the units of one run of clang, which frees little as it goes.
	largestBatch = 8
	// With longSource bytes of the user's own, the passes take longer than clang does to start. So earlyRuns are started
	// beside them: one for the unit that an edit has changed, and one for the table of places.
	longSource = 32 << 10
	earlyRuns  = 2
)

// A unitCompiler turns the units of one program into objects.
type unitCompiler struct {
	*builder
	flags   []string
	queue   *unitQueue
	workers sync.WaitGroup

	lock     sync.Mutex     // guards the rest
	objects  map[int][]byte // by the numbers of the units
	compiled int            // those that the cache did not have
	err      error          // the first failure, after which nothing more is started
}

func (b *builder) newUnitCompiler() *unitCompiler {
	return &unitCompiler{builder: b, objects: map[int][]byte{}}
}

// backEnd runs the passes, and leaves clang at work on the units. With no clang to use, it only finds the program's errors.
func (u *unitCompiler) backEnd(modules []*typed.Module, main *typed.Value, options Options) (backend.Code, error) {
	receive := func(int, []byte) {}
	if u.clang != nil {
		u.start(modules)
	}
	if u.queue != nil {
		defer u.queue.close()
		receive = u.add
	}
	return backend.LLVM(modules, main, options, receive)
}

// start sets a worker going for each core, unless clang is unfit.
func (u *unitCompiler) start(modules []*typed.Module) {
	// Asking for the version takes a start of clang too.
	version, err := cached(u.cache, cache.Key("version", u.clang.Identity()), u.clang.Version)
	if err != nil {
		u.err = err
		return
	}
	options := clangOptions(u.options)
	u.flags = options.IRFlags(version)
	cores, batch, early := runtime.GOMAXPROCS(0), largestBatch, 0
	if options.Sanitize || options.SanitizeThreads { // which put the name of clang's input in the object
		batch = 1
	}
	if ownBytes(modules) >= longSource {
		early = min(earlyRuns, cores-1) // which leaves one for the passes
	}
	u.queue = newUnitQueue(cores, batch, early)
	for worker := range cores {
		u.workers.Go(func() {
			if worker < early {
				u.compileEarly()
			}
			u.work()
		})
	}
}

func ownBytes(modules []*typed.Module) (bytes int) {
	for _, module := range modules {
		if !module.Library {
			bytes += len(module.File.Text)
		}
	}
	return bytes
}

// add takes the object of a unit from the cache, or else has it compiled in its turn.
func (u *unitCompiler) add(number int, text []byte) {
	key := cache.Key("unit", u.clang.Identity(), strings.Join(u.flags, " "), string(cache.Sum(text)))
	var object []byte
	found := u.cache.Recall(key, &object)
	if !found {
		u.queue.add(pendingUnit{number, string(text), key})
		return
	}
	u.lock.Lock()
	defer u.lock.Unlock()
	u.objects[number] = object
}

func (u *unitCompiler) work() {
	for {
		batch := u.queue.take()
		if len(batch) == 0 {
			return
		}
		var texts []string
		for _, unit := range batch {
			texts = append(texts, unit.text)
		}
		objects, err := u.clang.Compile(texts, u.flags)
		u.finish(batch, objects, err)
	}
}

// compileEarly starts clang, and gives it the next unit if one comes.
func (u *unitCompiler) compileEarly() {
	var batch []pendingUnit
	object, err := u.clang.CompileLater(func() string {
		batch = u.queue.takeReserved()
		if len(batch) == 0 {
			return ""
		}
		return batch[0].text
	}, u.flags)
	u.finish(batch, [][]byte{object}, err)
}

// finish takes what a run of clang has made of a batch.
func (u *unitCompiler) finish(batch []pendingUnit, objects [][]byte, err error) {
	u.lock.Lock()
	defer u.lock.Unlock()
	if err != nil {
		u.err = cmp.Or(u.err, err)
		u.queue.discard()
		return
	}
	for i, unit := range batch {
		u.cache.Remember(unit.key, objects[i])
		u.objects[unit.number] = objects[i]
		u.compiled++
	}
}

// abandon starts nothing more, and returns once no clang is running.
func (u *unitCompiler) abandon() {
	if u.queue != nil {
		u.queue.discard()
	}
	u.workers.Wait()
}

// wait gives the objects in the order of their units, once no clang is running.
func (u *unitCompiler) wait() (objects [][]byte, err error) {
	u.workers.Wait()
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
