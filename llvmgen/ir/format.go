package ir

// Formatting. A large program has millions of instructions, for which package fmt is too slow.

import (
	"strconv"
	"strings"
	"sync"
)

// appendf is fmt.Appendf for a format whose only verbs are %s and %%.
func appendf(out []byte, format string, args ...string) []byte {
	for {
		verb := strings.IndexByte(format, '%')
		if verb < 0 {
			return append(out, format...)
		}
		out = append(out, format[:verb]...)
		switch format[verb+1] {
		case 's':
			out = append(out, args[0]...)
			args = args[1:]
		case '%':
			out = append(out, '%')
		default:
			panic("ir: a format has a verb other than %s")
		}
		format = format[verb+2:]
	}
}

// buffers holds the memory of modules that have been printed, since growing a large text is slow.
var buffers = sync.Pool{New: func() any { return new([]byte) }}

func takeBuffer() []byte     { return (*buffers.Get().(*[]byte))[:0] }
func giveBack(buffer []byte) { buffers.Put(&buffer) }

// A numbering spells names such as %v12, each only once, since every function has the same ones.
type numbering struct {
	prefix string
	names  []string
}

func (n *numbering) name(number int) string {
	for len(n.names) <= number {
		n.names = append(n.names, n.prefix+strconv.Itoa(len(n.names)))
	}
	return n.names[number]
}

func joinTypes(types []Type) string {
	texts := make([]string, len(types))
	for i, t := range types {
		texts[i] = t.text
	}
	return strings.Join(texts, ", ")
}

func joinTyped(values []Value) string {
	out := make([]byte, 0, 256)
	for i, v := range values {
		if i > 0 {
			out = append(out, ", "...)
		}
		out = appendf(out, "%s %s", v.Type.text, v.text)
	}
	return string(out)
}

// quote writes text as an LLVM string.
func quote(text string) string {
	const digits = "0123456789ABCDEF"
	out := append(make([]byte, 0, 128), '"') // on the stack, for most
	for _, b := range []byte(text) {
		if b < ' ' || b > '~' || b == '"' || b == '\\' {
			out = append(out, '\\', digits[b>>4], digits[b&0xF])
		} else {
			out = append(out, b)
		}
	}
	return string(append(out, '"'))
}
