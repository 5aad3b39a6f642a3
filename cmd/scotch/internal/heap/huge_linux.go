package heap

// Huge pages for the first UsualBytes of the heap. Go has no setting for them, and each new mapping of its heap
// forgets any advice. So we have it map that much at once, as the stack of a goroutine: unlike a large slice, that
// is freed without a collection. Should Go come to place things otherwise, only the time is lost.

import (
	"syscall"
	"unsafe"

	"scotch/internal/stack"
)

const hugePageBytes = 2 << 20

// Advice for madvise(2) that package syscall lacks.
const (
	populateWrite = 23
	collapse      = 25
)

// These are global so that the compiler can neither put the one on a stack, nor tell that the other is nil.
var (
	frontier []byte
	neverSet *hugeArgument
)

func init() {
	if !MayTune() {
		return
	}
	const largeObject = 40 << 10 // gets the first free pages of the heap
	frontier = make([]byte, largeObject)
	start := uintptr(unsafe.Pointer(&frontier[0])) &^ (hugePageBytes - 1)
	advise(start, 2*hugePageBytes, syscall.MADV_HUGEPAGE)
	advise(start, hugePageBytes, collapse) // these addresses have some small pages already
	stack.Reserve()
	go reserve(start) // on a core that is idle while packages are initialised
}

// A hugeArgument is copied once on its way to a call, so a caller's frame has room for two.
type hugeArgument [UsualBytes/2 - hugePageBytes]byte

// reserve needs a stack of UsualBytes, and touches only the end of it.
func reserve(start uintptr) {
	if neverSet != nil {
		ignore(*neverSet)
	}
	const leastRun = 5 * hugePageBytes // what checking any program takes
	advise(start, UsualBytes, syscall.MADV_HUGEPAGE)
	advise(start, leastRun, populateWrite)
}

//go:noinline
func ignore(hugeArgument) {}

// advise ignores a refusal, which an older kernel gives.
func advise(start, size, advice uintptr) {
	_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, start, size, advice)
}
