package main

import (
	"runtime"

	"golang.org/x/sys/unix"
)

// preferHugePages spares the first part of the heap a page fault for every 4 KiB, which is much of
// the time that a short run takes. Go has no setting for that, so we advise a large block and free it.
func preferHugePages() {
	_ = unix.Madvise(make([]byte, firstCollectionBytes*3/4), unix.MADV_HUGEPAGE) // only advice
	runtime.GC()
}
