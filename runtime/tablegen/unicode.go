package main

import (
	"fmt"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"

	"scotch/internal/casing"
)

// The values of Class in unicode.c.
const (
	unprintable = iota
	symbol
	punctuation
	mark
	space
	number
	caselessLetter
	upper
	lower
)

func unicodeTables() string {
	return fmt.Sprintf("/* Unicode %s. */\n", unicode.Version) +
		table("Where each run of one Class starts; the last hex digit is the class.", "uint32_t class_runs", classRuns(classOf)) +
		table("The same for each Role.", "uint32_t role_runs", classRuns(casing.RoleOf)) +
		table("To upper case.", "CaseRun upper_runs", caseRuns(unicode.ToUpper)) +
		table("To lower case.", "CaseRun lower_runs", caseRuns(unicode.ToLower)) +
		table("To upper case.", "Expansion upper_expansions", expansions(cases.Upper(language.Und))) +
		table("To lower case.", "Expansion lower_expansions", expansions(cases.Lower(language.Und)))
}

func classOf(r rune) int {
	switch {
	case unicode.IsLower(r):
		return lower
	case unicode.IsUpper(r), unicode.IsTitle(r):
		return upper
	case unicode.IsLetter(r):
		return caselessLetter
	case unicode.IsNumber(r):
		return number
	case unicode.Is(unicode.Zs, r):
		return space
	case unicode.IsMark(r):
		return mark
	case unicode.IsPunct(r):
		return punctuation
	case unicode.IsGraphic(r):
		return symbol
	}
	return unprintable
}

// classRuns lists the characters whose class differs from that of the one before.
func classRuns[Class ~int](classOf func(rune) Class) (entries []string) {
	for r := range unicode.MaxRune + 1 {
		if r == 0 || classOf(r) != classOf(r-1) {
			entries = append(entries, fmt.Sprintf("0x%X%X", r, classOf(r)))
		}
	}
	return entries
}

// caseRun is CaseRun in unicode.c.
type caseRun struct{ first, last, stride, delta rune }

// continuesWith reports whether r, which changes by delta, fits the pattern. Any second character
// does, since it sets the stride.
func (run caseRun) continuesWith(r, delta rune) bool {
	return delta == run.delta && (run.first == run.last || r-run.last == run.stride)
}

// caseRuns compresses a mapping of characters into arithmetic progressions that it moves alike.
func caseRuns(change func(rune) rune) (entries []string) {
	var runs []caseRun
	for r := range unicode.MaxRune + 1 {
		delta := change(r) - r
		if delta == 0 {
			continue
		}
		if last := len(runs) - 1; last >= 0 && runs[last].continuesWith(r, delta) {
			runs[last].stride = r - runs[last].last
			runs[last].last = r
		} else {
			runs = append(runs, caseRun{first: r, last: r, stride: 1, delta: delta})
		}
	}
	for _, run := range runs {
		entries = append(entries, fmt.Sprintf("{0x%X,0x%X,%d,%d}", run.first, run.last, run.stride, run.delta))
	}
	return entries
}

// expansions lists the characters that caser turns into several, as it turns ß into SS.
func expansions(caser cases.Caser) (entries []string) {
	for r := range unicode.MaxRune + 1 {
		if text := caser.String(string(r)); utf8.RuneCountInString(text) > 1 {
			entries = append(entries, fmt.Sprintf("{0x%X,%+q}", r, text))
		}
	}
	return entries
}
