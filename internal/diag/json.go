package diag

import (
	"encoding/json"
	"fmt"
	"strings"
)

type jsonDiagnostic struct {
	Severity  string    `json:"severity"`
	Code      Code      `json:"code"`
	Message   string    `json:"message"`
	File      string    `json:"file"`
	Line      int       `json:"line"`
	Column    int       `json:"column"`
	EndLine   int       `json:"endLine"`
	EndColumn int       `json:"endColumn"`
	Notes     []string  `json:"notes"`
	Missing   []string  `json:"missing"`
	Fixes     []jsonFix `json:"fixes"`
}

type jsonFix struct {
	Title   string     `json:"title"`
	Safe    bool       `json:"safe"`
	File    string     `json:"file"`
	Creates bool       `json:"creates"`
	Edits   []jsonEdit `json:"edits"`
}

type jsonEdit struct {
	Line      int    `json:"line"`
	Column    int    `json:"column"`
	EndLine   int    `json:"endLine"`
	EndColumn int    `json:"endColumn"`
	Text      string `json:"text"`
}

// JSON renders diagnostics as one object. Every field is always present, and no list is null.
func JSON(diagnostics []Diagnostic) string {
	records := make([]jsonDiagnostic, len(diagnostics))
	for i, d := range diagnostics {
		r := d.File.region(d.Span)
		records[i] = jsonDiagnostic{
			Severity: d.Code.Severity(), Code: d.Code, Message: d.Message, File: d.File.Path,
			Line: r.line, Column: r.column, EndLine: r.endLine, EndColumn: r.endColumn,
			Notes: d.details(), Missing: append([]string{}, d.Missing...), Fixes: jsonFixes(d.Fixes),
		}
	}
	return encodeJSON(object{"diagnostics": records})
}

func jsonFixes(fixes []Fix) []jsonFix {
	records := make([]jsonFix, len(fixes))
	for i, fix := range fixes {
		records[i] = jsonFix{Title: fix.Title, Safe: fix.Safe, File: fix.File.Path, Creates: fix.Creates}
		for _, edit := range fix.Edits {
			r := fix.File.region(edit.Span)
			records[i].Edits = append(records[i].Edits, jsonEdit{r.line, r.column, r.endLine, r.endColumn, edit.Text})
		}
	}
	return records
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
