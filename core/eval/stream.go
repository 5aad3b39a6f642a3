package eval

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding/unicode"
)

// streams returns the C functions for standard input, output and error.
func streams(options Options) map[string]Primitive {
	// The decoder drops a byte-order mark, and replaces bytes that are not UTF-8.
	input := bufio.NewReader(unicode.UTF8BOM.NewDecoder().Reader(options.Stdin))
	print := func(s string) Value {
		if _, err := io.WriteString(options.Stdout, s); err != nil {
			Fail("cannot write to standard output: %v", err)
		}
		return Unit
	}
	return map[string]Primitive{
		"scotch_print":            unary(print),
		"scotch_print_line":       unary(func(s string) Value { return print(s + "\n") }),
		"scotch_print_error_line": unary(func(s string) Value { fmt.Fprintln(options.Stderr, s); return Unit }),
		"scotch_input_ended":      func([]Value) Value { return Bool(len(received(input.Peek(1))) == 0) },
		"scotch_read_all":         func([]Value) Value { return received(io.ReadAll(input)) },
		"scotch_read_line": func([]Value) Value {
			line := received(input.ReadBytes('\n'))
			if text, ended := strings.CutSuffix(line, "\n"); ended {
				return strings.TrimSuffix(text, "\r")
			}
			return line
		},
	}
}

func received(bytes []byte, err error) string {
	if err != nil && !errors.Is(err, io.EOF) {
		Fail("cannot read standard input: %v", err)
	}
	return string(bytes)
}
