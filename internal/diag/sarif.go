package diag

import (
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"scotch/internal/lazy"
)

const sarifSchema = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"

// SARIF renders diagnostics as a SARIF 2.1.0 log, with a rule for each code, described in a line and in full.
func SARIF(diagnostics []Diagnostic, version string, summary, description func(Code) string) string {
	codes := Codes()
	rules := make([]object, len(codes))
	for i, code := range codes {
		rules[i] = object{
			"id":                   code,
			"shortDescription":     sarifMessage(summary(code)),
			"fullDescription":      sarifMessage(description(code)),
			"help":                 sarifMessage("Run `scotch explain " + string(code) + "` for an example."),
			"defaultConfiguration": object{"level": code.Severity()},
		}
	}
	results := make([]object, len(diagnostics))
	for i, d := range diagnostics {
		results[i] = sarifResult(d, slices.Index(codes, d.Code))
	}
	return encodeJSON(object{
		"$schema": sarifSchema,
		"version": "2.1.0",
		"runs": []object{{
			"tool":       object{"driver": object{"name": "scotch", "version": version, "rules": rules}},
			"columnKind": "unicodeCodePoints",
			"results":    results,
		}},
	})
}

func sarifResult(d Diagnostic, ruleIndex int) object {
	result := object{
		"ruleId":    d.Code,
		"ruleIndex": ruleIndex,
		"level":     d.Code.Severity(),
		"message":   sarifMessage(d.fullText()),
		"locations": []object{sarifLocation(d.File, d.Span)},
	}
	var related []object
	for id, label := range d.related() {
		location := sarifLocation(label.File, label.Span)
		location["id"] = id
		location["message"] = sarifMessage(label.Message)
		related = append(related, location)
	}
	if related != nil {
		result["relatedLocations"] = related
	}
	var fixes []object
	for _, fix := range d.Fixes {
		if !fix.Creates { // SARIF can only change a file that exists
			fixes = append(fixes, sarifFix(fix))
		}
	}
	if fixes != nil {
		result["fixes"] = fixes
	}
	return result
}

// sarifFix follows §3.55. Every region is one of the file as it was, and an empty one is an insertion (§3.57.3).
func sarifFix(fix Fix) object {
	replacements := make([]object, len(fix.Edits))
	for i, edit := range fix.Edits {
		replacements[i] = object{"deletedRegion": sarifRegion(fix.File, edit.Span), "insertedContent": object{"text": edit.Text}}
	}
	return object{
		"description":     sarifMessage(fix.Title),
		"artifactChanges": []object{{"artifactLocation": object{"uri": fileURI(fix.File.Path)}, "replacements": replacements}},
		"properties":      object{"safe": fix.Safe},
	}
}

func sarifRegion(file *File, span Span) object {
	r := file.region(span)
	return object{"startLine": r.line, "startColumn": r.column, "endLine": r.endLine, "endColumn": r.endColumn}
}

func sarifLocation(file *File, span Span) object {
	return object{"physicalLocation": object{
		"artifactLocation": object{"uri": fileURI(file.Path)},
		"region":           sarifRegion(file, span),
	}}
}

// fileURI gives a file: URI for an absolute path, and a relative reference for any other.
func fileURI(path string) string {
	uri := url.URL{Path: filepath.ToSlash(path)}
	if filepath.IsAbs(path) {
		uri.Scheme = "file"
	}
	return uri.String()
}

var (
	placeholderEscaper = strings.NewReplacer("{", "{{", "}", "}}")
	linkEscaper        = strings.NewReplacer(`\`, `\\`, "[", `\[`, "]", `\]`)
	linkLike           = lazy.Regexp(`(?s)\[.*\]\(`)
)

// sarifMessage keeps text from being read as a placeholder (§3.11.5) or a link (§3.11.6).
// Brackets are escaped only where there could be a link, as not every viewer unescapes them.
func sarifMessage(text string) object {
	if linkLike().MatchString(text) {
		text = linkEscaper.Replace(text)
	}
	return object{"text": placeholderEscaper.Replace(text)}
}
