package eval

import (
	"scotch/core"
	"scotch/runtime/abi"
)

// A channel of capacity 0 holds the message of one sender, which waits until that has been received.
type channel struct {
	capacity int64
	messages []Value // oldest first
	received int64   // so far
	closed   bool
}

const (
	toSend  = "to send"
	refusal = "send: the channel is closed"
)

// send returns the number for confirm, or -1 if there is no need of that.
func (ts *Tasks) send(c *channel, message Value) int64 {
	ts.waitUntil(toSend, never, func() bool { return c.closed || int64(len(c.messages)) < max(c.capacity, 1) })
	if c.closed {
		Fail(abi.OtherFailure, refusal)
	}
	c.messages = append(c.messages, message)
	if c.capacity > 0 {
		return -1
	}
	return c.received
}

// confirm waits until the message with a number has been received. If that fails, it never will be.
func (ts *Tasks) confirm(c *channel, number int64) Value {
	defer func() {
		if c.received == number {
			c.messages = nil
		}
	}()
	ts.waitUntil(toSend, never, func() bool { return c.closed || c.received > number })
	if c.received == number {
		Fail(abi.OtherFailure, refusal)
	}
	return Unit
}

func (ts *Tasks) receive(c *channel, seconds float64) bool {
	ts.waitUntil("to receive", seconds, func() bool { return c.closed || len(c.messages) > 0 })
	if len(c.messages) == 0 {
		return false
	}
	ts.message, c.messages = c.messages[0], c.messages[1:]
	c.received++
	return true
}

func (c *channel) close() Value {
	c.closed = true
	if c.capacity == 0 {
		c.messages = nil
	}
	return Unit
}

// channels has the primitives on them.
func (ts *Tasks) channels() Table {
	return Table{
		core.PrimMailboxNew:     unary(func(capacity int64) *channel { return &channel{capacity: capacity} }),
		core.PrimMailboxSend:    binary(ts.send),
		core.PrimMailboxConfirm: binary(ts.confirm),
		core.PrimMailboxReceive: binary(ts.receive),
		core.PrimMailboxTake:    func([]Value) Value { return ts.message },
		core.PrimMailboxClose:   unary((*channel).close),
	}
}
