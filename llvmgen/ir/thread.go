package ir

// What only a program with threads has: atomic loads, and globals that each thread has its own of.

import "fmt"

// An Ordering says what else an atomic load makes visible.
type Ordering string

// The orderings.
const (
	Unordered Ordering = "unordered" // nothing; it may be merged with another, or taken out of a loop
	Relaxed   Ordering = "monotonic" // nothing; it is made each time
	Acquire   Ordering = "acquire"   // all that was written before the release that it reads
)

// LoadAtomic reads an integer that another thread may be writing.
func (f *Function) LoadAtomic(t Type, base Value, offset int, ordering Ordering, region Region) Value {
	return f.compute(t, "load atomic %s, %s %s, align %s, !tbaa %s",
		t.text, f.place(t, base, offset), string(ordering), fmt.Sprint(t.bits()/8), region.tag)
}

// threadLocal is at a fixed offset from the thread's pointer, which holds in an executable.
const threadLocal = "thread_local(localexec)"

// ExternalPerThread is External for a variable of each thread.
func (m *Module) ExternalPerThread(name string, words int) Value {
	return m.perThread("@"+name, "external dso_local", words, "")
}

// ImportPerThread is ImportWords for a variable of each thread.
func (m *Module) ImportPerThread(name string) Value {
	return m.perThread(m.symbol(name), "external "+string(Hidden), 0, "")
}

// ZeroedPerThread is Zeroed for a variable of each thread.
func (m *Module) ZeroedPerThread(name string, words int, linkage Linkage) Value {
	return m.perThread(m.symbol(name), string(linkage), words, " zeroinitializer")
}

func (m *Module) perThread(symbol, linkage string, words int, initialiser string) Value {
	content := fmt.Sprintf("[%d x i64]", words)
	fmt.Fprintf(&m.globals, "%s = %s %s global %s%s, align %d\n", symbol, linkage, threadLocal, content, initialiser, wordBytes)
	return addressOf(symbol, content)
}
