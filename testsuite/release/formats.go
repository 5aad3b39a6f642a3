package release

// What a later release may change in an output depends on the output's format. A report is read into
// a tree like that of JSON, and the recorded tree must be part of the new one: fields may be added,
// wording may change, and warnings that the release did not have may appear.

import (
	"encoding/json"
	"encoding/xml"
	"fmt"
	"maps"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"github.com/aymanbagabas/go-udiff"
)

// A comparison lists the ways in which an output breaks the promise of a recorded one. codes are the
// diagnostic codes of the release that was recorded.
type comparison func(recorded, got string, codes []string) []string

// phrases is the one format whose expectation is written, not recorded.
const phrases = "has"

// formats holds a comparison for each word that may follow `stdout` or `stderr` in a case.
var formats = map[string]comparison{
	"":        exactly,
	phrases:   hasPhrases,
	"message": hasMessage,
	"human":   report{read: readHuman}.compare,
	"github":  report{read: readGitHub, free: []string{"message"}}.compare,
	"json":    report{read: readJSON, free: []string{"message", "notes"}}.compare,
	"sarif":   report{read: readSARIF, free: []string{"text", "ruleIndex"}}.compare,
	"junit":   report{read: readXML, free: []string{"message", "time"}}.compare,
}

func exactly(recorded, got string, _ []string) []string {
	if got == recorded {
		return nil
	}
	return []string{"it differs\n" + udiff.Unified("recorded", "got", recorded, got)}
}

func hasPhrases(recorded, got string, _ []string) (breaks []string) {
	for _, phrase := range linesOf(recorded) {
		if !strings.Contains(got, phrase) {
			breaks = append(breaks, fmt.Sprintf("%q is missing", phrase))
		}
	}
	return breaks
}

// hasMessage accepts any wording.
func hasMessage(_, got string, _ []string) []string {
	if strings.TrimSpace(got) == "" {
		return []string{"there is no message"}
	}
	return nil
}

// An object is an inner node of a report's tree. The other nodes are []any, strings, numbers and booleans.
type object = map[string]any

// A report is a format that programs read.
type report struct {
	read func(text string) (any, error)
	free []string // the fields that must keep their type, but not their value
}

func (r report) compare(recorded, got string, codes []string) []string {
	want, err := r.read(recorded)
	if err != nil {
		return []string{"cannot read the recorded report: " + err.Error()}
	}
	have, err := r.read(got)
	if err != nil {
		return []string{"cannot read the report: " + err.Error()}
	}
	m := matcher{free: r.free, codes: codes}
	m.match("report", want, have)
	return m.breaks
}

// A matcher looks for a recorded tree in a new one.
type matcher struct {
	free, codes []string
	breaks      []string
}

func (m *matcher) broken(format string, arguments ...any) {
	m.breaks = append(m.breaks, fmt.Sprintf(format, arguments...))
}

func (m *matcher) match(path string, want, got any) {
	if !m.matchType(path, want, got) {
		return
	}
	switch want := want.(type) {
	case object:
		m.matchObject(path, want, got.(object))
	case []any:
		m.matchArray(path, want, got.([]any))
	default:
		if got != want {
			m.broken("%s is %v, not %v", path, got, want)
		}
	}
}

func (m *matcher) matchType(path string, want, got any) bool {
	same := reflect.TypeOf(got) == reflect.TypeOf(want)
	if !same {
		m.broken("%s has type %T, not %T", path, got, want)
	}
	return same
}

func (m *matcher) matchObject(path string, want, got object) {
	for _, name := range slices.Sorted(maps.Keys(want)) {
		field := path + "." + name
		switch value, exists := got[name]; {
		case !exists:
			m.broken("%s is missing", field)
		case slices.Contains(m.free, name):
			m.matchFree(field, want[name], value)
		default:
			m.match(field, want[name], value)
		}
	}
}

// matchFree compares types alone. A list of notes may have any length.
func (m *matcher) matchFree(path string, want, got any) {
	m.matchType(path, want, got)
	recorded, _ := want.([]any)
	elements, _ := got.([]any)
	if len(recorded) == 0 {
		return
	}
	for i, element := range elements {
		m.matchType(fmt.Sprintf("%s[%d]", path, i), recorded[0], element)
	}
}

func (m *matcher) matchArray(path string, want, got []any) {
	got = slices.DeleteFunc(slices.Clone(got), m.isNewWarning)
	if len(got) != len(want) {
		m.broken("%s has %d elements, not %d", path, len(got), len(want))
		return
	}
	for i := range want {
		m.match(fmt.Sprintf("%s[%d]", path, i), want[i], got[i])
	}
}

// diagnosticFields names the severity and the code of a diagnostic, in each format.
var diagnosticFields = []struct{ severity, code string }{{"severity", "code"}, {"level", "ruleId"}, {"command", "title"}}

func (m *matcher) isNewWarning(node any) bool {
	diagnostic, _ := node.(object)
	for _, names := range diagnosticFields {
		code, hasCode := diagnostic[names.code].(string)
		if hasCode && diagnostic[names.severity] == "warning" {
			return !slices.Contains(m.codes, code)
		}
	}
	return false
}

var humanHeading = regexp.MustCompile(`(?m)^(\S.*):(\d+):(\d+): (error|warning)\[([a-z-]+)\]: `)

// readHuman keeps the start of each message, which is what editors and scripts match.
func readHuman(text string) (any, error) {
	diagnostics := []any{}
	for _, parts := range humanHeading.FindAllStringSubmatch(text, -1) {
		diagnostics = append(diagnostics,
			object{"file": parts[1], "line": parts[2], "column": parts[3], "severity": parts[4], "code": parts[5]})
	}
	return diagnostics, nil
}

var workflowCommand = regexp.MustCompile(`^::(\w+) (.*?)::(.*)$`)

// readGitHub reads lines such as `::warning file=a.scotch,line=1::text`.
func readGitHub(text string) (any, error) {
	commands := []any{}
	for _, line := range linesOf(text) {
		parts := workflowCommand.FindStringSubmatch(line)
		if parts == nil {
			return nil, fmt.Errorf("%q is not a workflow command", line)
		}
		command := object{"command": parts[1], "message": parts[3]}
		for parameter := range strings.SplitSeq(parts[2], ",") {
			name, value, _ := strings.Cut(parameter, "=")
			command[name] = value
		}
		commands = append(commands, command)
	}
	return commands, nil
}

func readJSON(text string) (tree any, err error) {
	err = json.Unmarshal([]byte(text), &tree)
	return tree, err
}

// readSARIF turns each list of rules into an object by id, so that rules may be added anywhere. That
// moves each result's ruleIndex, which must still lead to its rule. The tool's version is blanked.
func readSARIF(text string) (any, error) {
	log, err := readJSON(text)
	if err != nil {
		return nil, err
	}
	runs, _ := at(log, "runs").([]any)
	for _, run := range runs {
		driver, _ := at(run, "tool", "driver").(object)
		rules, hasRules := driver["rules"].([]any)
		if !hasRules {
			continue
		}
		results, _ := at(run, "results").([]any)
		for _, result := range results {
			index, _ := at(result, "ruleIndex").(float64)
			inRange := 0 <= index && int(index) < len(rules)
			if !inRange || at(rules[int(index)], "id") != at(result, "ruleId") {
				return nil, fmt.Errorf("rule %v is not %v", index, at(result, "ruleId"))
			}
		}
		byID := object{}
		for _, rule := range rules {
			byID[fmt.Sprint(at(rule, "id"))] = rule
		}
		driver["rules"] = byID
		if _, hasVersion := driver["version"].(string); hasVersion {
			driver["version"] = ""
		}
	}
	return log, nil
}

// at follows a path of field names, and gives nil if it leads nowhere.
func at(node any, path ...string) any {
	for _, name := range path {
		fields, _ := node.(object)
		node = fields[name]
	}
	return node
}

// An element is any element of XML, without its text.
type element struct {
	XMLName    xml.Name
	Attributes []xml.Attr `xml:",any,attr"`
	Children   []element  `xml:",any"`
}

func readXML(text string) (any, error) {
	var root element
	err := xml.Unmarshal([]byte(text), &root)
	return object{root.XMLName.Local: root.tree()}, err
}

// tree gives a field for each attribute, and a list for the children of each name.
func (e element) tree() object {
	fields := object{}
	for _, attribute := range e.Attributes {
		fields[attribute.Name.Local] = attribute.Value
	}
	for _, child := range e.Children {
		name := "<" + child.XMLName.Local + ">"
		siblings, _ := fields[name].([]any)
		fields[name] = append(siblings, child.tree())
	}
	return fields
}
