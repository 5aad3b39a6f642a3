package manifest

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"

	"scotch/internal/diag"
)

// A key is the path to a value, as in `dependencies.money.tag`.
type key []string

func (k key) String() string { return strings.Join(k, ".") }

// A mention is a place where the last part of a key is written.
type mention struct {
	key    key
	offset int
}

// A document is parsed TOML in which each key can still be traced to its place.
type document struct {
	file     *diag.File
	root     map[string]any
	mentions []mention // in source order; `[a.b]` mentions both `a` and `a.b`
}

func parseDocument(path string, raw []byte) (*document, error) {
	if bytes.HasPrefix(raw, []byte("\xff\xfe")) || bytes.HasPrefix(raw, []byte("\xfe\xff")) {
		return nil, fmt.Errorf("%s:1:1: this file is UTF-16, but TOML must be saved as UTF-8", path)
	}
	text := bytes.ReplaceAll(bytes.TrimPrefix(raw, []byte("\uFEFF")), []byte("\r\n"), []byte("\n"))
	d := &document{file: diag.NewFile(path, string(text))}
	if err := toml.Unmarshal(text, &d.root); err != nil {
		return nil, d.syntaxError(err)
	}
	d.findMentions(text)
	return d, nil
}

func (d *document) syntaxError(err error) error {
	message := "this is not valid TOML: " + strings.TrimPrefix(err.Error(), "toml: ")
	offset := 0
	if problem, ok := errors.AsType[*toml.DecodeError](err); ok {
		line, byteInLine := problem.Position()
		offset = byteInLine - 1
		for earlier := 1; earlier < line; earlier++ {
			offset += len(d.file.Line(earlier)) + len("\n")
		}
	}
	return d.errorAtOffset(offset, message)
}

// findMentions parses valid TOML a second time, because decoding forgets places.
func (d *document) findMentions(text []byte) {
	var parser unstable.Parser
	parser.Reset(text)
	var table key // of the last header
	for parser.NextExpression() {
		if line := parser.Expression(); line.Kind == unstable.KeyValue {
			d.noteEntry(table, line)
		} else {
			table = d.noteKey(nil, line)
		}
	}
}

// noteEntry notes the key of `key = value`, and the keys inside a value in braces.
func (d *document) noteEntry(table key, entry *unstable.Node) {
	whole := d.noteKey(table, entry)
	if value := entry.Value(); value.Kind == unstable.InlineTable {
		for entries := value.Children(); entries.Next(); {
			d.noteEntry(whole, entries.Node())
		}
	}
}

// noteKey notes each part of the dotted key of a header or an entry, and returns the whole path.
func (d *document) noteKey(path key, node *unstable.Node) key {
	for parts := node.Key(); parts.Next(); {
		part := parts.Node()
		path = append(slices.Clip(path), string(part.Data))
		d.mentions = append(d.mentions, mention{path, int(part.Raw.Offset)})
	}
	return path
}

// value gives the value of a key as a string, a []any, a map[string]any and so on, or nil if it has none.
func (d *document) value(k key) any {
	var value any = d.root
	for _, name := range k {
		table, _ := value.(map[string]any)
		value = table[name]
	}
	return value
}

// errorAt words a mistake at the first mention of a key that the document has.
func (d *document) errorAt(k key, format string, args ...any) error {
	first := slices.IndexFunc(d.mentions, func(m mention) bool { return slices.Equal(m.key, k) })
	return d.errorAtOffset(d.mentions[first].offset, fmt.Sprintf(format, args...))
}

func (d *document) errorAtOffset(offset int, message string) error {
	line, column := d.file.Position(int32(offset))
	return fmt.Errorf("%s:%d:%d: %s", d.file.Path, line, column, message)
}
