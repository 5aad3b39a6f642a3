package diag

import (
	"encoding/json"
	"fmt"
	"strings"
)

type jsonDiagnostic struct {
	Severity  string   `json:"severity"`
	Code      Code     `json:"code"`
	Message   string   `json:"message"`
	File      string   `json:"file"`
	Line      int      `json:"line"`
	Column    int      `json:"column"`
	EndLine   int      `json:"endLine"`
	EndColumn int      `json:"endColumn"`
	Notes     []string `json:"notes"`
	Missing   []string `json:"missing"`
}

// JSON renders diagnostics as one object. Every field is always present, and no list is null.
func JSON(diagnostics []Diagnostic) string {
	records := make([]jsonDiagnostic, len(diagnostics))
	for i, d := range diagnostics {
		r := d.File.region(d.Span)
		records[i] = jsonDiagnostic{
			Severity: d.Code.Severity(), Code: d.Code, Message: d.Message, File: d.File.Path,
			Line: r.line, Column: r.column, EndLine: r.endLine, EndColumn: r.endColumn,
			Notes: d.details(), Missing: append([]string{}, d.Missing...),
		}
	}
	return encodeJSON(object{"diagnostics": records})
}

type object = map[string]any

// encodeJSON also escapes the hidden characters that JSON permits, since it may go to a terminal.
func encodeJSON(value any) string {
	var plain, safe strings.Builder
	encoder := json.NewEncoder(&plain)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(value); err != nil {
		panic(err) // strings, numbers and lists always encode
	}
	for _, r := range plain.String() {
		if r != '\n' && isHidden(r) {
			fmt.Fprintf(&safe, `\u%04x`, r)
		} else {
			safe.WriteRune(r)
		}
	}
	return safe.String()
}
