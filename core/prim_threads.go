package core

// The rows of the table of primitives for scotch.parallel and scotch.concurrent. A result passes through C in a Ref,
// and a message in an array of one element.

// The pool. An offer is taken back, joined or abandoned by the thread that made it, the latest first.
var (
	PrimOneShot = define(Inline, "oneShot", "own a -> a") // promises that a function will be applied at most once

	PrimPoolHasRoom  = define(Inline, "pool.hasRoom", "() -> Bool", Impure)
	PrimPoolAdmits   = define(Runtime, "scotch_pool_admits", "() -> Bool", Impure, Threads, Thrown)
	PrimPoolOffer    = define(Runtime, "scotch_pool_offer", "own Job -> ()", Impure, Threads)
	PrimPoolTakeBack = define(Runtime, "scotch_pool_take_back", "() -> Bool", Impure, Threads)
	PrimPoolJoin     = define(Runtime, "scotch_pool_join", "() -> Ref a", Impure, Threads, Thrown)
	PrimPoolAbandon  = define(Runtime, "scotch_pool_abandon", "() -> ()", Impure, Threads)
)

// Scratch arrays, which threads write at once, and whose elements belong to a source. That is the last argument of each.
var (
	PrimScratchNew    = define(Runtime, "scotch_scratch_new", "Array a -> Array a", Impure, Threads)
	PrimScratchRead   = define(Inline, "scratch.read", "Int -> Array a -> Array a -> part a", Impure)
	PrimScratchWrite  = define(Inline, "scratch.write", "Int -> a -> Array a -> Array a -> ()", Impure)
	PrimScratchFinish = define(Runtime, "scotch_scratch_finish", "own Array a -> own Array a -> Array a", Impure, Threads)
)

// Tasks. A job, also one of the pool, ends by delivering its result.
var (
	PrimDeliver     = define(Runtime, "scotch_deliver", "own Ref a -> ()", Impure, Threads)
	PrimTaskStart   = define(Runtime, "scotch_task_start", "own Job -> Handle", Impure, Threads, SystemError)
	PrimTaskWait    = define(Runtime, "scotch_task_wait", "Handle -> ()", Impure, Threads, Thrown|SystemError)
	PrimTaskDismiss = define(Runtime, "scotch_task_dismiss", "Handle -> ()", Impure, Threads)
	PrimTaskResult  = define(Runtime, "scotch_task_result", "Handle -> Ref a", Impure, Threads, Thrown)
)

// Channels, which the runtime calls mailboxes. A send that gives a number which is not negative must be confirmed with that.
// After a receive that says yes, the message must be taken.
var (
	PrimMailboxNew     = define(Runtime, "scotch_mailbox_new", "Int -> Handle", Impure, Threads)
	PrimMailboxSend    = define(Runtime, "scotch_mailbox_send", "Handle -> own Array a -> Int", Impure, Threads, Thrown|SystemError)
	PrimMailboxConfirm = define(Runtime, "scotch_mailbox_confirm", "Handle -> Int -> ()", Impure, Threads, Thrown|SystemError)
	PrimMailboxReceive = define(Runtime, "scotch_mailbox_receive", "Handle -> Double -> Bool", Impure, Threads, Thrown|SystemError)
	PrimMailboxTake    = define(Runtime, "scotch_mailbox_take", "() -> Array a", Impure, Threads)
	PrimMailboxClose   = define(Runtime, "scotch_mailbox_close", "Handle -> ()", Impure, Threads)
)
