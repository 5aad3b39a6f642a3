package main

import (
	"fmt"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"
)

// The values of Class in unicode.c.
const (
	unprintable = iota
	symbol
	space
	number
	caselessLetter
	upper
	lower
)

func unicodeTables() string {
	return fmt.Sprintf("/* Unicode %s. */\n", unicode.Version) +
		table("Where each run of one Class starts; the last hex digit is the class.", "uint32_t class_runs", classRuns()) +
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
	case unicode.IsGraphic(r):
		return symbol
	}
	return unprintable
}

func classRuns() (entries []string) {
	for r := range unicode.MaxRune + 1 {
		if r == 0 || classOf(r) != classOf(r-1) {
			entries = append(entries, fmt.Sprintf("0x%X%X", r, classOf(r)))
		}
	}
	return entries
}

// caseRun is CaseRun in unicode.c.
type caseRun struct{ first, last, stride, delta rune }

// extend adds r to the run if it continues the pattern. The second character sets the stride.
func (run *caseRun) extend(r, delta rune) bool {
	gap := r - run.last
	if delta != run.delta || (gap != run.stride && run.first != run.last) {
		return false
	}
	run.last, run.stride = r, gap
	return true
}

func caseRuns(change func(rune) rune) (entries []string) {
	var runs []caseRun
	for r := range unicode.MaxRune + 1 {
		delta := change(r) - r
		if delta != 0 && (len(runs) == 0 || !runs[len(runs)-1].extend(r, delta)) {
			runs = append(runs, caseRun{r, r, 1, delta})
		}
	}
	for _, run := range runs {
		entries = append(entries, fmt.Sprintf("{0x%X,0x%X,%d,%d}", run.first, run.last, run.stride, run.delta))
	}
	return entries
}

func expansions(caser cases.Caser) (entries []string) {
	for r := range unicode.MaxRune + 1 {
		if text := caser.String(string(r)); utf8.RuneCountInString(text) > 1 {
			entries = append(entries, fmt.Sprintf("{0x%X,%+q}", r, text))
		}
	}
	return entries
}
