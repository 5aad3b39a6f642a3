package testsuite

import (
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
)

// buildProbe builds a program of testdata/library as ./probe.
func buildProbe(t *testing.T, name string, flags ...string) shell {
	s := newShell(t, nil)
	source, err := os.ReadFile(filepath.Join("testdata", "library", name+".scotch"))
	s.must(err)
	s.write("probe.scotch", string(source))
	s.scotch(append([]string{"build", "probe.scotch", "-o", "probe"}, flags...)...).succeeds("")
	return s
}

// probe runs the program from buildProbe on an input.
func (s shell) probe(input string) result {
	s.Helper()
	s.input = input
	return s.run("./probe")
}

func TestLibraryFailures(t *testing.T) {
	messages := map[string]string{
		"!! past the end": "(!!): the list has no index 1",
		"!! negative":     "(!!): the list has no index -1",
		"negative power":  "(^): the exponent -1 is negative",
		"shiftL":          "cannot shift by -1 places",
		"shiftR":          "cannot shift by -1 places",
		"floor":           "cannot round NaN to an Int",
		"ceiling":         "cannot round Infinity to an Int",
		"round":           "cannot round 9.223372036854776e18 to an Int",
		"truncate":        "cannot round -1.0e19 to an Int",
		"range":           "this range never ends, because its step is zero",
		"chr":             "chr: 1114112 is not the code of a character",
		"chr surrogate":   "chr: 55296 is not the code of a character",
		"digitToInt":      "digitToInt: 'g' is not a digit",
		"intToDigit":      "intToDigit: 16 is not from 0 to 15",
		"splitOn":         "splitOn: the separator is empty",
		"replace":         "replace: the text to replace is empty",
		"set":             "index -1 is out of bounds for an array of length 2",
		"force":           "force: this lazy value depends on itself",
	}
	for _, name := range strings.Fields("head tail last init minimum maximum minimumBy maximumBy foldl1 foldr1") {
		messages[name] = name + ": the list is empty"
	}
	for message, names := range map[string][]string{
		"integer overflow: the result does not fit in 64 bits": {
			"+", "-", "*", "negate", "abs", "^", "sum", "Integer", "div overflow", "quot overflow",
		},
		"index 2 is out of bounds for an array of length 2": {"get", "modify", "swap"},
		"division by zero": {"div", "mod", "quot", "rem"},
		"out of memory":    {"huge string", "huge array"},
	} {
		for _, name := range names {
			messages[name] = message
		}
	}
	for _, flag := range []string{"-O0", "-O2"} {
		t.Run(flag, func(t *testing.T) {
			s := buildProbe(t, "failures", flag)
			for name, message := range messages {
				s.probe(name).failsWith(message).prints("so far")
			}
		})
	}
}

func TestTenMillionElements(t *testing.T) {
	buildProbe(t, "ten_million").probe("").succeeds("")
}

func TestInput(t *testing.T) {
	s := buildProbe(t, "filters", "--sanitize")
	long := strings.Repeat("é", 200_000)
	for input, output := range map[string]string{
		"\uFEFFlines\r\na\r\n\r\n\uFEFFb\rc": "1 a\n0 \n4 \uFEFFb\rc\n",
		"lines\n" + long + "\r\nx\n":         "200000 " + long + "\n1 x\n",
		"all\na\r\n\x00\xFF" + long:          "a\r\n\x00\uFFFD" + long,
		"all":                                "",
		"\uFEFF":                             "no filter is called \"\"\n",
		"\xEF\xBB":                           "no filter is called \"\uFFFD\"\n",
	} {
		s.probe(input).succeeds(output)
	}
}

func TestInvalidUTF8IsReplaced(t *testing.T) {
	const edges = "a\x7F\x80\x8F\x90\x9F\xA0\xBF\xC0\xC1\xC2\xDF\xE0\xE1\xED\xEF\xF0\xF1\xF4\xF5\xFF"
	random := rand.New(rand.NewPCG(1, 2))
	var input, output strings.Builder
	for range 20_000 {
		line := make([]byte, random.IntN(20))
		for i := range line {
			line[i] = edges[random.IntN(len(edges))]
		}
		repaired, err := unicode.UTF8.NewDecoder().Bytes(line)
		if err != nil {
			t.Fatal(err)
		}
		fmt.Fprintf(&input, "%s\n", line)
		fmt.Fprintf(&output, "%d %s\n", utf8.RuneCount(repaired), repaired)
	}
	buildProbe(t, "filters", "--sanitize").probe("lines\n" + input.String()).succeeds(output.String())
}

// shownDouble is what `show` should give for a finite number that is not zero.
func shownDouble(x float64) string {
	digits, exponent := strconv.FormatFloat(x, 'f', -1, 64), ""
	if math.Abs(x) < 1e-4 || math.Abs(x) >= 1e16 {
		digits, exponent, _ = strings.Cut(strconv.FormatFloat(x, 'e', -1, 64), "e")
		power, _ := strconv.Atoi(exponent)
		exponent = "e" + strconv.Itoa(power)
	}
	if !strings.Contains(digits, ".") {
		digits += ".0"
	}
	return digits + exponent
}

func TestDoublesShowTheShortestDigits(t *testing.T) {
	var numbers []float64
	for exponent := -1074; exponent <= 1023; exponent++ {
		power := math.Ldexp(1, exponent)
		numbers = append(numbers, power, math.Nextafter(power, 0), math.Nextafter(power, math.MaxFloat64))
	}
	random := rand.New(rand.NewPCG(3, 4))
	for i := range uint64(20_000) {
		numbers = append(numbers, math.Float64frombits(i), math.Float64frombits(random.Uint64()),
			float64(random.IntN(10_000))*math.Pow10(random.IntN(40)-20))
	}
	input := []byte("doubles\n")
	var wanted []string
	for _, x := range numbers {
		if x != 0 && math.Abs(x) <= math.MaxFloat64 {
			input = fmt.Appendf(input, "%.17e\n", x)
			wanted = append(wanted, shownDouble(x))
		}
	}
	shown := strings.Fields(buildProbe(t, "filters", "--sanitize").probe(string(input)).exits(0).stdout)
	if len(shown) != len(wanted) {
		t.Fatalf("showed %d of %d numbers", len(shown), len(wanted))
	}
	for i := range wanted {
		if shown[i] != wanted[i] {
			t.Fatalf("showed %s as %s", wanted[i], shown[i])
		}
	}
}

func TestOutput(t *testing.T) {
	s := buildProbe(t, "filters")
	s.probe("both streams").exits(0).prints("1\n3\n").complains("2\n")
	s.script(`echo both streams | ./probe 2>&1`).succeeds("1\n2\n3\n")
	s.script(`echo endless | { ./probe; echo "exit $?" >&2; } | head -n 1`).prints("again\n").complains("exit 0\n")
	s.script(`echo endless | ./probe >&-`).exits(1).mentions("cannot write to standard output")
	s.script(`./probe < .`).exits(1).mentions("cannot read standard input")
	s.script(`ulimit -v 100000; printf 'all\nsmall address space' | ./probe`).succeeds("small address space")
}

func TestPromptShowsBeforeInputIsRead(t *testing.T) {
	s := buildProbe(t, "filters")
	command := s.command("./probe")
	keyboard, screen := s.start(command)
	for _, turn := range []struct{ typed, reply string }{{"prompt\n", "name? "}, {"Ada\n", "hello Ada\n"}} {
		_, err := io.WriteString(keyboard, turn.typed)
		s.must(err)
		reply := make([]byte, len(turn.reply))
		_, err = io.ReadFull(screen, reply)
		if string(reply) != turn.reply {
			t.Fatalf("after %q: got %q (%v), wanted %q", turn.typed, reply, err, turn.reply)
		}
	}
	s.must(keyboard.Close())
	s.must(command.Wait())
}
