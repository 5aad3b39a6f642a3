package ir

import (
	"fmt"
	"strconv"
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
	code     strings.Builder
	ended    bool // it has its terminator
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
	return Value{t, "%v" + strconv.Itoa(f.registers)}
}

// NewBlock adds a block with parameters of those types.
func (f *Function) NewBlock(params ...Type) *Block {
	b := &Block{name: "b" + strconv.Itoa(len(f.blocks))}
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

func (f *Function) print(out *strings.Builder) {
	attributes := "nounwind"
	for _, attribute := range f.Attributes {
		attributes += " " + string(attribute)
	}
	if f.blocks == nil {
		fmt.Fprintf(out, "\ndeclare %s %s(%s) %s\n", f.declaredResult(), f.symbol, f.declaredParams(), attributes)
		return
	}
	attributes += " uwtable" // so that a trace can get past its frame
	if f.subprogram != "" {
		attributes += " !dbg " + f.subprogram
	}
	fmt.Fprintf(out, "\ndefine %s %s %s %s(%s) %s {\n",
		f.Linkage, f.Convention, f.Result.text, f.symbol, joinTyped(f.Args), attributes)
	for _, b := range f.blocks {
		require(b.ended, "block %s of %s has no terminator", b.name, f.symbol)
		b.print(out)
	}
	out.WriteString("}\n")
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

func (b *Block) print(out *strings.Builder) {
	fmt.Fprintf(out, "%s:\n", b.name)
	for i, param := range b.Params {
		if len(b.incoming) == 0 { // nothing reaches the block, and a phi node may not be empty
			fmt.Fprintf(out, "  %s = freeze %s\n", param.text, Undefined(param.Type).typed())
			continue
		}
		fmt.Fprintf(out, "  %s = phi %s ", param.text, param.Type.text)
		for j, edge := range b.incoming {
			if j > 0 {
				out.WriteString(", ")
			}
			fmt.Fprintf(out, "[ %s, %%%s ]", edge.args[i].text, edge.from.name)
		}
		out.WriteByte('\n')
	}
	out.WriteString(b.code.String())
}
