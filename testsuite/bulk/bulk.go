// Package bulk writes the long and the deep sources with which tests try the compiler's limits.
package bulk

import (
	"strconv"
	"strings"
)

// Numbered joins a copy of text for each number below count, with the number in place of each #.
func Numbered(count int, text, separator string) string {
	parts := make([]string, count)
	for i := range parts {
		parts[i] = strings.ReplaceAll(text, "#", strconv.Itoa(i))
	}
	return strings.Join(parts, separator)
}

// Nested puts middle inside depth pairs of open and closing.
func Nested(open, middle, closing string, depth int) string {
	return strings.Repeat(open, depth) + middle + strings.Repeat(closing, depth)
}
