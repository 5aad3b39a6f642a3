package abi

// What threads add. The runtime has these functions only if it is compiled with ThreadedMacro: see c/variant.h.

// ThreadedMacro is the C macro that selects the runtime for a program that may start a thread.
const ThreadedMacro = "SCOTCH_THREADED"

// JobEntry is the function that such a program defines for the runtime to call. It takes a job and an Int.
const JobEntry = "scotch_job_entry"

// A count is read as a signed number:
//
//	n > 0                       n references, all on one thread
//	0 > n > LastDroppedCount    -n references, on any threads; it changes atomically
//	LastDroppedCount >= n       the cell lives for ever
//
// So a count of either kind that would overflow sticks. Between LastDroppedCount and LastTakenCount new references
// are still counted, so that drops which were already under way cannot bring it back.
const (
	LastDroppedCount = -1 << 30
	LastTakenCount   = -3 << 29
	// Uncounted is the count of static data, and of what is frozen: see c/threads/share.c.
	Uncounted = -7 << 28
)

// Marking and counting: see c/threads/share.c and count.c.
var (
	Share     = function("scotch_share", Void, Pointer)
	Freeze    = function("scotch_freeze", Void, Pointer)
	DupShared = cold(function("scotch_dup_shared", Void, Pointer))
	Regain    = cold(function("scotch_regain", Bool, Pointer))
)

// The stages of a constant.
const (
	Unevaluated = iota // zero, as its global starts
	Evaluating
	Evaluated
)

// ConstantStateWords is the size of the state of a constant, whose first 32 bits are its stage.
const ConstantStateWords = 2

// See c/threads/constant.c. Each takes the address of that state.
var (
	ConstantBegin = function("scotch_constant_begin", Int64, Pointer, Uint32)
	ConstantEnd   = function("scotch_constant_end", Void, Pointer, Int64)
)

// MutableTag is in the shape of a cell whose fields may change while threads share it, such as a Ref. The bits below
// it are for flags. No variant has so high a tag.
const MutableTag = MaxTag &^ 7

// RefSettled is set in the shape of a shared lazy value once that will never change again.
const RefSettled = 1 << TagShift

// The ways to leave a shared Ref.
const (
	LeaveUnchanged = iota
	LeaveClaimed   // this thread will compute its new content
	LeaveWritten
	LeaveSettled
)

// See c/threads/ref.c. Each takes the cell and the address of its mark, and then a site or a way to leave.
var (
	RefEnter        = function("scotch_ref_enter", Void, Pointer, Pointer, Uint32)
	RefEnterToWrite = function("scotch_ref_enter_to_write", Void, Pointer, Pointer, Uint32)
	RefLeave        = function("scotch_ref_leave", Void, Pointer, Pointer, Int64)
)

func cold(f *Function) *Function {
	f.Cold = true
	return f
}

// perThread says that each thread has its own.
func (g *Global) perThread() *Global {
	g.PerThread = true
	return g
}

// PoolFull is 0 while a thread should ask the pool whether it wants work. Other threads write it too.
var PoolFull = variable("scotch_pool_full", Int64).perThread()
