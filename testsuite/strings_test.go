package testsuite

import (
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
)

var editLiterals = []string{"", "plain", "é", strings.Repeat("ascii-", 90), strings.Repeat("añ€😀xyz", 90)}

// An editModel writes the input of testdata/runtime/edits.scotch, and the output that Go's own strings say is right.
type editModel struct {
	*rand.Rand
	texts         [4][]rune
	input, output strings.Builder
}

// someText is ASCII unless mixed, which is so for whole stretches of the run, so that long strings are ASCII too.
func (m *editModel) someText(mixed bool) []rune {
	alphabet := []rune("abcé€😀")
	if !mixed {
		alphabet = alphabet[:3]
	}
	text := make([]rune, m.IntN(1<<m.IntN(9)))
	for i := range text {
		text[i] = alphabet[m.IntN(len(alphabet))]
	}
	return text
}

// someIndex is near an end of a text, or anywhere in it.
func (m *editModel) someIndex(length int) int {
	return []int{m.IntN(12) - 2, length + 2 - m.IntN(12), m.IntN(length + 1)}[m.IntN(3)]
}

// someNumber is a decimal of any length, and often half way between two shorter ones.
func (m *editModel) someNumber() string {
	number := float64(m.Int64N(1<<m.IntN(62)+1)) / []float64{1, -8, 1000, 1 << 20, -1e9, 1e25}[m.IntN(6)]
	return strconv.FormatFloat(number, 'f', m.IntN(20)-1, 64)
}

func (m *editModel) step(mixed bool) {
	names := strings.Fields("literal replicate append append prepend prepend wrap cons snoc take drop takeEnd dropEnd slice " +
		"reverse accent share join print number ask ask ask ask ask ask")
	name, slot, other := names[m.IntN(len(names))], m.IntN(len(m.texts)), m.IntN(len(m.texts))
	text, given := m.texts[slot], m.someText(mixed)
	i, j := m.someIndex(len(text)), m.someIndex(len(text))
	clamp := func(index int) int { return min(max(index, 0), len(text)) }
	reversed := func(of []rune) []rune {
		of = slices.Clone(of)
		slices.Reverse(of)
		return of
	}
	switch name {
	case "literal":
		i = m.IntN(len(editLiterals))
		text = []rune(editLiterals[i])
	case "replicate":
		i = m.IntN(20)
		text = slices.Repeat(given, i)
	case "append", "snoc":
		text = slices.Concat(text, given)
	case "prepend":
		text = slices.Concat(given, text)
	case "cons":
		text = slices.Concat(reversed(given), text)
	case "wrap":
		text = []rune(fmt.Sprintf("%s<%s>%d", string(given), string(text), i))
	case "take":
		text = text[:clamp(i)]
	case "drop":
		text = text[clamp(i):]
	case "takeEnd":
		text = text[len(text)-clamp(i):]
	case "dropEnd":
		text = text[:len(text)-clamp(i)]
	case "slice":
		text = text[clamp(i):max(clamp(i), clamp(j))]
	case "reverse":
		text = reversed(text)
	case "accent":
		if len(text) >= 2 && len(string(text[:2])) == 2 {
			text = slices.Concat([]rune("é"), text[2:])
		}
	case "share":
		j, text = other, m.texts[other]
	case "join":
		j = other
		text = slices.Concat(m.texts[j][:min(max(i, 0), len(m.texts[j]))], text)
	case "print":
		fmt.Fprintln(&m.output, string(text))
	case "number":
		i, given = m.IntN(18), []rune(m.someNumber())
		number, _ := strconv.ParseFloat(string(given), 64)
		fmt.Fprintf(&m.output, "%.*f\n", i, number)
	case "ask":
		j = other
		found := "none"
		if i >= 0 && i < len(text) {
			found = string(text[i])
		}
		order := []string{"LessThan False", "EqualTo True", "GreaterThan False"}[1+slices.Compare(text, m.texts[j])]
		fmt.Fprintln(&m.output, len(text), found, order)
	default:
		panic(name)
	}
	m.texts[slot] = text
	fmt.Fprintln(&m.input, name, slot, i, j, string(given))
}

// TestStringsAgainstGo edits strings that share buffers in every way, while it asks about their characters.
func TestStringsAgainstGo(t *testing.T) {
	m := &editModel{Rand: rand.New(rand.NewPCG(1, 2))}
	for i := range 60_000 {
		m.step(i/500%2 == 0)
	}
	source, err := os.ReadFile("testdata/runtime/edits.scotch")
	if err != nil {
		t.Fatal(err)
	}
	program := strings.NewReplacer("ASCII_LITERAL", editLiterals[3], "MIXED_LITERAL", editLiterals[4]).Replace(string(source))
	s := newShell(t, files{"edits.scotch": program, "input": m.input.String(), "expected": m.output.String()})
	for _, mode := range []string{"-O2", "--sanitize"} {
		s.script(`"$SCOTCH" run ` + mode + ` edits.scotch <input >output && cmp output expected`).succeeds("")
	}
}
