package diag

import (
	"fmt"
	"strings"
)

var (
	githubDataEscaper     = strings.NewReplacer("%", "%25", "\n", "%0A")
	githubPropertyEscaper = strings.NewReplacer("%", "%25", "\n", "%0A", ":", "%3A", ",", "%2C")
)

// GitHub renders each diagnostic as one line: a workflow command that makes an annotation.
func GitHub(diagnostics []Diagnostic) string {
	var out strings.Builder
	for _, d := range diagnostics {
		r := d.File.region(d.Span)
		path := githubPropertyEscaper.Replace(PrintableLines(d.File.Path))
		fmt.Fprintf(&out, "::%s file=%s,line=%d,endLine=%d", d.Code.Severity(), path, r.line, r.endLine)
		if r.line == r.endLine { // GitHub accepts columns only within one line
			fmt.Fprintf(&out, ",col=%d,endColumn=%d", r.column, r.endColumn)
		}
		fmt.Fprintf(&out, ",title=%s::%s\n", d.Code, githubDataEscaper.Replace(PrintableLines(d.fullText())))
	}
	return out.String()
}
