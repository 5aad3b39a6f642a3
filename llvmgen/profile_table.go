package llvmgen

// The words of a profile. They are in the executable, so that it needs neither its source nor the compiler.

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/rivo/uniseg"

	"scotch/core"
	"scotch/core/rc"
	"scotch/internal/diag"
	"scotch/internal/lazy"
)

// A profileTable numbers the lines that a profile may show, and the holders that it may name.
type profileTable struct {
	sources map[string]*diag.File // by path

	lines         []sourceLine
	lineNumbers   map[sourceLine]int
	holders       []holderText
	holderNumbers map[holderText]int
}

type sourceLine struct {
	path   string
	number int
}

// A holderText completes "line 12 copied 3 GB, because".
type holderText struct {
	reason, advice string // `@` in the reason stands for the line
	line           int    // noLine for the one that was running when the value became shared
}

// noLine is the line of code that is not the program's own, and noHolder the holder that is not known.
const (
	noLine   = 0
	noHolder = 0
)

// sourceColumns is how much of a line is shown.
const sourceColumns = 60

// newProfileTable returns nil if there are no sources, and so no profile.
func newProfileTable(sources map[string]*diag.File) *profileTable {
	if sources == nil {
		return nil
	}
	return &profileTable{
		sources: sources,
		lines:   []sourceLine{noLine: {}}, lineNumbers: map[sourceLine]int{},
		holders: []holderText{noHolder: {}}, holderNumbers: map[holderText]int{},
	}
}

// intern returns the index of an item in a list, to which it adds the item the first time.
func intern[T comparable](item T, list *[]T, indices map[T]int) int {
	if _, ok := indices[item]; !ok {
		indices[item] = len(*list)
		*list = append(*list, item)
	}
	return indices[item]
}

// line returns the number of the line of a place, which may be nil.
func (t *profileTable) line(at *core.Place) int {
	if at == nil || at.Library || t.sources[at.Path] == nil {
		return noLine
	}
	return intern(sourceLine{at.Path, at.Line}, &t.lines, t.lineNumbers)
}

func (t *profileTable) source(line int) string {
	if line == noLine {
		return ""
	}
	return t.sources[t.lines[line].path].Line(t.lines[line].number)
}

// holder returns the number of a holder. Its name is given only if its line has that word, since inlining
// may leave a variable with the name of a parameter from anywhere.
func (t *profileTable) holder(h rc.Holder) int {
	text := holderText{line: t.line(h.At)}
	words := identifier().FindAllString(t.source(text.line), -1)
	name := ""
	if i := slices.IndexFunc(h.Names, func(name string) bool { return slices.Contains(words, name) }); i >= 0 {
		name = h.Names[i]
		h.IsPart = h.IsPart || i > 0
	}
	text.reason, text.advice = explainHolder(h, name)
	return intern(text, &t.holders, t.holderNumbers)
}

var identifier = lazy.Regexp(`[\pL\pN\pM_']+\??`)

// explainHolder takes the name of what is held, which may be empty.
func explainHolder(h rc.Holder, name string) (reason, advice string) {
	const (
		useItFirst = "Read what you need from the old value before the update, or keep only that."
		takeItOut  = "Change it where it is, as `Array.modify` and `Map.adjust` do, so that it is taken out first."
	)
	named := func(withName, without string) string {
		if name == "" {
			return without
		}
		return fmt.Sprintf(withName, "`"+name+"`")
	}
	switch h.How {
	case rc.StillUsed:
		if h.IsPart {
			return named("it is part of %s, which @ still uses", "it is part of a value that @ still uses"), useItFirst
		}
		return named("@ still uses %s", "@ still uses the old value"), useItFirst
	case rc.StillNeeded:
		if h.IsPart {
			return named("@ uses part of %s, which is needed again later", "@ uses part of a value that is needed again later"), useItFirst
		}
		return named("@ uses %s, which is needed again later", "@ uses a value that is needed again later"), useItFirst
	case rc.UsedTwice:
		return named("@ uses %s twice", "@ uses the same value twice"), "Each use holds the value, so whichever changes it first must copy it."
	case rc.Kept:
		return named("@ kept %s", "@ also stored it elsewhere"), "Both versions are in use. If that is costly, try a `Map`, whose versions share most of their memory."
	case rc.Lent:
		if h.IsPart {
			return named("@ read it out of %s, which still holds it", "@ read it out of a value that still holds it"), takeItOut
		}
		return named("@ was given %s by a caller that still holds it", "@ was given it by a caller that still holds it"), useItFirst
	case rc.InConstant:
		what := named("the top-level constant %s", "a constant")
		if h.IsPart {
			what = "part of " + what
		}
		return "it is " + what, "A constant never changes. Copy it once, and pass each new version on to the next update."
	case rc.InRef:
		return "the `Ref` that @ read still holds it", "`modifyRef` takes the value out while it changes."
	default:
		panic(fmt.Sprintf("the holding %d has no explanation", h.How))
	}
}

// texts returns the two tables in the form that scotch_profile_start takes.
func (t *profileTable) texts() (lines, holders string) {
	var lineFields, holderFields []string
	labels := t.fileLabels()
	for i, line := range t.lines {
		label := labels[line.path] + strconv.Itoa(line.number)
		switch {
		case i == noLine:
			lineFields = append(lineFields, "-", "the library", "(the library, outside any of your lines)")
		case labels[line.path] == "":
			lineFields = append(lineFields, label, "line "+label, excerpt(t.source(i)))
		default:
			lineFields = append(lineFields, label, label, excerpt(t.source(i)))
		}
	}
	for _, holder := range t.holders {
		holderFields = append(holderFields, strconv.Itoa(holder.line), holder.reason, holder.advice)
	}
	return strings.Join(lineFields, "\x00") + "\x00", strings.Join(holderFields, "\x00") + "\x00"
}

// fileLabels returns what goes before the numbers of each file's lines: as little as tells the files apart.
func (t *profileTable) fileLabels() map[string]string {
	labels := map[string]string{}
	if len(t.sources) == 1 {
		return labels
	}
	namesakes := map[string]int{}
	for path := range t.sources {
		namesakes[filepath.Base(path)]++
	}
	for path := range t.sources {
		name := filepath.Base(path)
		if namesakes[name] > 1 {
			name = path
		}
		labels[path] = diag.Printable(name) + ":"
	}
	return labels
}

// excerpt makes a line fit in the table.
func excerpt(line string) string {
	line = diag.Printable(strings.Join(strings.Fields(line), " "))
	if uniseg.StringWidth(line) <= sourceColumns {
		return line
	}
	clusters := uniseg.NewGraphemes(line)
	for used := 0; used < sourceColumns; used += clusters.Width() {
		clusters.Next()
	}
	end, _ := clusters.Positions()
	return line[:end] + "…"
}
