package ir

// Calls, and the terminators that end a block.

import "fmt"

// Call calls a function, whose signature the arguments must match. Only Return may use a Void result.
func (f *Function) Call(callee *Function, args ...Value) Value { return f.call("call", callee, args) }

func (f *Function) call(instruction string, callee *Function, args []Value) Value {
	if len(args) != len(callee.Params) {
		panic(fmt.Sprintf("ir: %s takes %d arguments, not %d", callee.symbol, len(callee.Params), len(args)))
	}
	for i, arg := range args {
		expect(arg, callee.Params[i])
	}
	return f.emitCall(callee.Result, "%s %s %s %s(%s)", instruction, string(callee.Convention), callee.Result.text, callee.symbol, joinTyped(args))
}

// emitCall adds a call instruction, which has a register only if it has a result.
func (f *Function) emitCall(result Type, format string, args ...string) Value {
	if f.callLocation != "" {
		defer func(usual string) { f.location = usual }(f.location)
		f.location = f.callLocation
		f.callLocation = ""
	}
	if result == Void {
		f.emit(format, args...)
		return Value{Type: Void}
	}
	return f.compute(result, format, args...)
}

// TailCall ends the block with a call that reuses the frame at every optimisation level.
func (f *Function) TailCall(callee *Function, args ...Value) {
	require(f.Convention == Tail && callee.Convention == Tail, "%s cannot jump to %s", f.symbol, callee.symbol)
	f.Return(f.call("musttail call", callee, args))
}

func (f *Function) terminate(format string, args ...string) {
	f.emit(format, args...)
	f.current.ended = true
}

// Return ends the block by returning v, which must be of the function's result type.
func (f *Function) Return(v Value) {
	expect(v, f.Result)
	if v.Type == Void {
		f.terminate("ret void")
	} else {
		f.terminate("ret %s", v.typed())
	}
}

// ReturnVoid ends the block of a function that has no result.
func (f *Function) ReturnVoid() { f.Return(Value{Type: Void}) }

// Unreachable ends a block that control never gets to the end of.
func (f *Function) Unreachable() { f.terminate("unreachable") }

// Jump ends the block by going to another, with values for its parameters.
func (f *Function) Jump(to *Block, args ...Value) {
	require(len(args) == len(to.Params), "a jump in %s has the wrong number of arguments", f.symbol)
	for i, arg := range args {
		expect(arg, to.Params[i].Type)
	}
	to.incoming = append(to.incoming, edge{f.current, args})
	f.terminate("br label %%%s", to.name)
}

// Odds say how likely a condition is to hold.
type Odds int

// The odds.
const (
	Unknown Odds = iota
	Likely
	Unlikely
)

// branchWeights gives the weights of the two ways of a branch, as clang does for __builtin_expect.
var branchWeights = [...]string{Likely: "i32 2000, i32 1", Unlikely: "i32 1, i32 2000"}

// Branch ends the block by going to one of two new blocks.
func (f *Function) Branch(condition Value, odds Odds) (yes, no *Block) {
	yes = f.NewBlock()
	no = f.NewBlock()
	f.BranchTo(condition, odds, yes, no)
	return yes, no
}

// BranchTo ends the block by going to one of two blocks that have no parameters.
func (f *Function) BranchTo(condition Value, odds Odds, yes, no *Block) {
	expect(condition, I1)
	require(len(yes.Params)+len(no.Params) == 0, "a branch in %s passes no arguments", f.symbol)
	profile := ""
	if odds != Unknown {
		profile = ", !prof " + f.module.metadata.node(`!{!"branch_weights", %s}`, branchWeights[odds])
	}
	f.terminate("br %s, label %%%s, label %%%s%s", condition.typed(), yes.name, no.name, profile)
}

// A Case is one way out of a Switch.
type Case struct {
	Value int64
	To    *Block
}

// Switch ends the block by going to the case that equals subject.
func (f *Function) Switch(subject Value, cases []Case, otherwise *Block) {
	var list []byte
	for _, c := range cases {
		list = appendf(list, " %s, label %%%s", Int(subject.Type, c.Value).typed(), c.To.name)
	}
	f.terminate("switch %s, label %%%s [%s ]", subject.typed(), otherwise.name, string(list))
}
