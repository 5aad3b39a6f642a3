package core

// An Arena lends a Builder the memory for steps that are about to be copied elsewhere. A block that grows
// by append leaves as much garbage as it keeps, and that was most of what the simplifier allocated.
// The zero value is ready, and a nil one allocates as usual.
type Arena struct{ chunk []Step }

// Reset takes back all that has been lent.
func (a *Arena) Reset() { a.chunk = a.chunk[:0] }

// append adds a step to those of a block. That is cheap if the block is the last to have been added to.
func (a *Arena) append(steps []Step, step Step) []Step {
	if a == nil {
		return append(steps, step)
	}
	const leastChunk = 64
	count, used := len(steps), len(a.chunk)
	isLast := count > 0 && used > 0 && &steps[count-1] == &a.chunk[used-1]
	switch {
	case isLast && used < cap(a.chunk):
	case used+count < cap(a.chunk):
		a.chunk = append(a.chunk, steps...)
	default: // the old chunk stays with the blocks that are in it
		a.chunk = append(make([]Step, 0, 2*max(cap(a.chunk), count, leastChunk)), steps...)
	}
	a.chunk = append(a.chunk, step)
	end := len(a.chunk)
	return a.chunk[end-count-1 : end : end]
}
