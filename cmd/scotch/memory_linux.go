package main

import (
	"runtime"
	"unsafe"

	"golang.org/x/sys/unix"
)

const hugePageBytes = 2 << 20

// preferHugePages spares the first part of the heap a page fault for every 4 KiB, which is much of the time that a
// short run takes. Go has no setting for that, and each new mapping of its heap forgets any advice. So we have it map that
// part now, as the stack of a goroutine: unlike a large slice, that is freed without a collection.
//
// Should Go come to place things otherwise, only the time is lost.
func preferHugePages() {
	others := runtime.NumGoroutine() // none starts or ends this early
	go reserveStack()
	for runtime.NumGoroutine() > others { // a signal from it would come before its stack is freed
		runtime.Gosched()
	}

	const largeObject = 40 << 10 // gets the first free pages of the heap
	frontier = make([]byte, largeObject)
	start := uintptr(unsafe.Pointer(&frontier[0])) &^ (hugePageBytes - 1)
	advise := func(size, advice uintptr) { _, _, _ = unix.Syscall(unix.SYS_MADVISE, start, size, advice) } // only advice
	advise(firstCollectionBytes, unix.MADV_HUGEPAGE)
	advise(hugePageBytes, unix.MADV_COLLAPSE) // these addresses have some small pages already
}

// These are global so that the compiler can neither put the one on a stack, nor tell that the other is nil.
var (
	frontier []byte
	neverSet *hugeArgument
)

// A hugeArgument is copied once on its way to a call, so a caller's frame has room for two.
type hugeArgument [firstCollectionBytes/2 - hugePageBytes]byte

// reserveStack needs a stack of firstCollectionBytes, and touches none of it.
func reserveStack() {
	if neverSet != nil {
		ignore(*neverSet)
	}
}

//go:noinline
func ignore(hugeArgument) {}
