package eval

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"scotch/core"
	"scotch/runtime/abi"
)

// streams returns the C functions for standard input, output and error.
func streams(options Options) Table {
	// The decoder drops a byte-order mark, decodes UTF-16 that has one, and replaces bytes that are not valid.
	input := bufio.NewReader(transform.NewReader(options.Stdin, transform.Chain(unicode.BOMOverride(transform.Nop), unicode.UTF8.NewDecoder())))
	writeOutput := func(s string) Value {
		if _, err := io.WriteString(options.Stdout, s); err != nil {
			Fail(abi.OtherFailure, "cannot write to standard output: %v", err)
		}
		return Unit
	}
	writeErrorLine := func(s string) Value {
		fmt.Fprintln(options.Stderr, s)
		return Unit
	}
	readLine := func([]Value) Value {
		line := received(input.ReadBytes('\n'))
		if text, ended := strings.CutSuffix(line, "\n"); ended {
			return strings.TrimSuffix(text, "\r")
		}
		return line
	}
	return Table{
		core.PrimPrint:          unary(writeOutput),
		core.PrimPrintLine:      unary(func(s string) Value { return writeOutput(s + "\n") }),
		core.PrimPrintErrorLine: unary(writeErrorLine),
		core.PrimTrace:          binary(func(s string, at *core.Place) Value { return writeErrorLine(TraceLine(s, at)) }),
		core.PrimFlush:          func([]Value) Value { return Unit }, // nothing is buffered
		core.PrimInputEnded:     func([]Value) Value { return Bool(received(input.Peek(1)) == "") },
		core.PrimReadAll:        func([]Value) Value { return received(io.ReadAll(input)) },
		core.PrimReadLine:       readLine,
	}
}

// TraceLine is what `trace` writes for a label and a value.
func TraceLine(text string, at *core.Place) string {
	return fmt.Sprintf("%s:%d: %s", at.Path, at.Line, text)
}

// received takes the outcome of a read, for which the end of the input is no error.
func received(bytes []byte, err error) string {
	if err != nil && !errors.Is(err, io.EOF) {
		Fail(abi.OtherFailure, "cannot read standard input: %v", err)
	}
	return string(bytes)
}
