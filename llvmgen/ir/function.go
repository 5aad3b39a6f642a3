package ir

import (
	"fmt"
	"strings"
)

// A Convention is a way of passing arguments.
type Convention string

// The conventions.
const (
	C    Convention = "ccc"
	Fast Convention = "fastcc"
	Tail Convention = "tailcc" // allows TailCall between functions with different parameters
)

// An Attribute is a fact about a function, or a request.
type Attribute string

// The attributes.
const (
	AlwaysInline    Attribute = "alwaysinline"
	Cold            Attribute = "cold"
	FramePointer    Attribute = `"frame-pointer"="all"`
	NoInline        Attribute = "noinline"
	NoOptimise      Attribute = "optnone noinline"
	NoNewTailCalls  Attribute = `"disable-tail-calls"="true"` // other than those that are `musttail`
	NoReturn        Attribute = "noreturn"
	SanitizeAddress Attribute = "sanitize_address"
	SanitizeThread  Attribute = "sanitize_thread"
)

// A Linkage says who can use a definition.
type Linkage string

// The linkages.
const (
	Private Linkage = "internal"  // this module, so that LLVM knows every use
	Hidden  Linkage = "hidden"    // the other modules of the executable too
	Public  Linkage = "dso_local" // anything
)

// A Signature is how a function is called.
type Signature struct {
	Convention Convention
	Params     []Type
	Result     Type
}

// A Function is a declaration, or a definition together with the block that is being built.
type Function struct {
	Signature
	Args       []Value // the parameters of a definition
	Attributes []Attribute
	Linkage    Linkage // empty in the declaration of a C function

	module    *Module
	symbol    string   // with its @
	blocks    []*Block // nil in a declaration
	current   *Block
	registers int // how many have been named

	subprogram   string // its debug information, once Describe has made some
	location     string // what Locate wants at the end of each instruction
	callLocation string // what LocateNextCall wants in its place, until a call has used it
}

// A Block is a basic block. Its parameters become phi nodes.
type Block struct {
	Params []Value

	name     string
	incoming []edge // Jump adds to it, and print makes the phi nodes from it
	code     []span // its instructions
	ended    bool   // it has its terminator
}

// A span is a part of a module's code.
type span struct{ start, end int }

// extend adds the latest part of the module's code to the block.
func (b *Block) extend(start, end int) {
	if last := len(b.code) - 1; last >= 0 && b.code[last].end == start {
		b.code[last].end = end
	} else {
		b.code = append(b.code, span{start, end})
	}
}

// An edge is a jump to a block, with values for that block's parameters.
type edge struct {
	from *Block
	args []Value
}

// Define starts a function, positioned in its entry block.
func (m *Module) Define(name string, signature Signature, attributes ...Attribute) *Function {
	f := &Function{Signature: signature, Attributes: attributes, Linkage: Private, module: m, symbol: m.symbol(name)}
	for _, t := range signature.Params {
		f.Args = append(f.Args, f.register(t))
	}
	f.Enter(f.NewBlock())
	m.functions = append(m.functions, f)
	return f
}

func (f *Function) register(t Type) Value {
	f.registers++
	return Value{t, f.module.registerNames.name(f.registers)}
}

// NewBlock adds a block with parameters of those types.
func (f *Function) NewBlock(params ...Type) *Block {
	b := &Block{name: f.module.blockNames.name(len(f.blocks))}
	for _, t := range params {
		b.Params = append(b.Params, f.register(t))
	}
	f.blocks = append(f.blocks, b)
	return b
}

// Enter makes b the block that instructions are added to, and returns its parameters.
func (f *Function) Enter(b *Block) []Value {
	f.current = b
	return b.Params
}

// Current returns the block that instructions are added to.
func (f *Function) Current() *Block { return f.current }

func (f *Function) print(out []byte) []byte {
	attributes := "nounwind"
	for _, attribute := range f.Attributes {
		attributes += " " + string(attribute)
	}
	if f.blocks == nil {
		return appendf(out, "\ndeclare %s %s(%s) %s\n", f.declaredResult(), f.symbol, f.declaredParams(), attributes)
	}
	attributes += " uwtable" // so that a trace can get past its frame
	if f.subprogram != "" {
		attributes += " !dbg " + f.subprogram
	}
	out = appendf(out, "\ndefine %s %s %s %s(%s) %s {\n",
		string(f.Linkage), string(f.Convention), f.Result.text, f.symbol, joinTyped(f.Args), attributes)
	for _, b := range f.blocks {
		require(b.ended, "block %s of %s has no terminator", b.name, f.symbol)
		out = b.print(out, f.module.code)
	}
	return append(out, "}\n"...)
}

// declaredResult spells what comes before the name in a declaration.
func (f *Function) declaredResult() string {
	if f.Linkage == "" {
		return f.Result.text
	}
	return fmt.Sprintf("%s %s %s", f.Linkage, f.Convention, f.Result.text)
}

// declaredParams lists the parameters of a declaration. To C, a byte is a bool, which the caller must widen.
func (f *Function) declaredParams() string {
	params := make([]string, len(f.Params))
	for i, t := range f.Params {
		params[i] = t.text
		if t == I8 && f.Convention == C {
			params[i] += " zeroext"
		}
	}
	return strings.Join(params, ", ")
}

func (b *Block) print(out, code []byte) []byte {
	out = appendf(out, "%s:\n", b.name)
	for i, param := range b.Params {
		if len(b.incoming) == 0 { // nothing reaches the block, and a phi node may not be empty
			out = appendf(out, "  %s = freeze %s\n", param.text, Undefined(param.Type).typed())
			continue
		}
		out = appendf(out, "  %s = phi %s ", param.text, param.Type.text)
		for j, edge := range b.incoming {
			if j > 0 {
				out = append(out, ", "...)
			}
			out = appendf(out, "[ %s, %%%s ]", edge.args[i].text, edge.from.name)
		}
		out = append(out, '\n')
	}
	for _, part := range b.code {
		out = append(out, code[part.start:part.end]...)
	}
	return out
}
