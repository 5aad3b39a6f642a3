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

// An array that several threads fill. It begins as a new one, with the length as its room; each element is poked before the end.
var (
	PrimVacantBegin = define(Runtime, "scotch_vacant_begin", "own Array a -> Array a", Impure, Threads)
	PrimVacantPoke  = define(Inline, "vacant.poke", "Int -> own a -> Array a -> ()", Impure)
	PrimVacantEnd   = define(Runtime, "scotch_vacant_end", "own Array a -> Array a", Impure, Threads)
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
