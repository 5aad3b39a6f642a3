// Package explain holds a page for each diagnostic code. A page is Markdown: a one-line
// summary, an explanation, then a wrong and a mended example, which the test suite runs.
package explain

import (
	"embed"
	"fmt"
	"math"
	"slices"
	"strings"

	"scotch/internal/diag"
	"scotch/internal/spelling"
)

//go:embed pages
var pages embed.FS

// Page gives the Markdown source of a code's page.
func Page(code diag.Code) string {
	page, _ := pages.ReadFile("pages/" + string(code) + ".md")
	return string(page)
}

// Summary says in one line what a code means.
func Summary(code diag.Code) string {
	summary, _, _ := strings.Cut(Page(code), "\n")
	return summary
}

// Description gives the summary of a code's page and the paragraph after it, on one line.
func Description(code diag.Code) string {
	prose, _, _ := strings.Cut(Page(code), "```")
	paragraphs := strings.SplitN(prose, "\n\n", 3)
	return strings.Join(strings.Fields(strings.Join(paragraphs[:min(len(paragraphs), 2)], " ")), " ")
}

// Text lays out a code's page for a terminal, with its examples indented.
func Text(code diag.Code) string {
	var out strings.Builder
	fmt.Fprintf(&out, "%s[%s]: ", code.Severity(), code)
	inExample := false
	for line := range strings.Lines(Page(code)) {
		switch {
		case strings.HasPrefix(line, "```"):
			inExample = !inExample
			if _, file, named := strings.Cut(line, " file="); named {
				out.WriteString("    // " + file)
			}
		case inExample && line != "\n":
			out.WriteString("    " + line)
		default:
			out.WriteString(line)
		}
	}
	return out.String()
}

// Index lists every code with its summary.
func Index() string {
	var out strings.Builder
	list := func(heading string, codes []diag.Code) {
		out.WriteString(heading + ":\n")
		for _, code := range codes {
			fmt.Fprintf(&out, "  %-25s %s\n", code, Summary(code))
		}
		out.WriteString("\n")
	}
	list("Errors", diag.ErrorCodes)
	list("Warnings", diag.WarningCodes)
	return out.String() + "Run `scotch explain CODE` for an example.\n"
}

// Lookup finds the code that a user typed, or fails with the closest one.
func Lookup(name string) (diag.Code, error) {
	var codes []string
	for _, code := range diag.Codes() {
		codes = append(codes, string(code))
	}
	if slices.Contains(codes, name) {
		return diag.Code(name), nil
	}
	// Codes are long and few, so the closest may have one letter in three wrong.
	const lettersPerEdit = 3
	closest := spelling.ClosestWithin(math.MaxInt, name, codes)
	if spelling.Distance(name, closest) <= len(closest)/lettersPerEdit {
		return "", fmt.Errorf("there is no diagnostic code `%s`: did you mean `%s`?", name, closest)
	}
	return "", fmt.Errorf("there is no diagnostic code `%s`: `scotch explain` lists them", name)
}
