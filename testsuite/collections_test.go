package testsuite

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"scotch/testsuite/snapshot"
)

func TestTenMillionKeys(t *testing.T) {
	buildProbe(t, "ten_million_keys").probe("").succeeds("")
}

func TestCollectionFailures(t *testing.T) {
	s := buildProbe(t, "collection_failures", "-O0")
	for name, message := range map[string]string{
		"Map.!":       "the key is not in the map",
		"HashMap.!":   "the key is not in the map",
		"Map.findMin": "the map is empty",
		"Set.findMax": "the set is empty",
		"elemAt":      "there is no index -1 among 2 elements",
		"deleteAt":    "there is no index 2 among 2 elements",
		"choose":      "the list is empty",
		"fromJust":    "the value is Nothing",
		"chunksOf":    "the size 0 is not positive",
		"count":       "the text to count is empty",
		"String.last": "the string is empty",
	} {
		s.probe(name).failsWith(name + ": " + message)
	}
}

func TestJSONAgreesWithGo(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	var texts, lines []string
	for range 10_000 {
		text := randomJSON(random, 3)
		texts = append(texts, text, damage(random, text))
	}
	for _, text := range texts {
		lines = append(lines, strings.ReplaceAll(text, "\n", "~"))
	}
	output := buildProbe(t, "json_lines", "--sanitize").probe(strings.Join(lines, "\n")).exits(0).stdout
	replies := strings.Split(strings.TrimSuffix(output, "\n"), "\n")
	if len(replies) != len(texts) {
		t.Fatalf("%d replies to %d texts", len(replies), len(texts))
	}
	for i, text := range texts {
		compareWithGo(t, text, replies[i])
		if t.Failed() {
			return
		}
	}
}

// compareWithGo wants the reply to be a complaint if Go refuses the text, and otherwise to mean the same.
func compareWithGo(t *testing.T, text, reply string) {
	want, refusal := decodeJSON(text)
	if refusal != nil {
		if !strings.HasPrefix(reply, "! line ") {
			t.Errorf("read %q as %s, but Go says: %v", text, reply, refusal)
		}
		return
	}
	got, err := decodeJSON(reply)
	if err != nil {
		t.Errorf("read %q as %s: %v", text, reply, err)
		return
	}
	snapshot.Equal(t, "the reading of "+strconv.Quote(text), got, want)
}

// decodeJSON gives a text's tokens, so that order and repeated names count. Each number is an int64 if it can be.
func decodeJSON(text string) (tokens []any, err error) {
	if !json.Valid([]byte(text)) {
		return nil, errors.New("not JSON")
	}
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	for token, end := decoder.Token(); end == nil; token, end = decoder.Token() {
		if number, ok := token.(json.Number); ok {
			token, err = valueOf(number)
		}
		if err != nil {
			return nil, err
		}
		tokens = append(tokens, token)
	}
	return tokens, nil
}

func valueOf(number json.Number) (any, error) {
	if whole, err := number.Int64(); err == nil && number != "-0" {
		return whole, nil
	}
	return number.Float64()
}

func pick(random *rand.Rand, choices ...string) string { return choices[random.IntN(len(choices))] }

func randomJSON(random *rand.Rand, depth int) string {
	some := func(separator string, part func() string) string {
		parts := make([]string, random.IntN(4))
		for i := range parts {
			parts[i] = part()
		}
		return strings.Join(parts, separator)
	}
	space := func() string { return pick(random, "", "", " ", "\t", "\r\n") }
	quoted := func() string {
		return `"` + some("", func() string {
			return pick(random, "a", "é", "🍞", "\x7F", `\"`, `\\`, `\/`, `\b\f\n\r\t`, `\u0000`, `\u00E9`, `\ud83c`, `\udf5e`, `\uffff`)
		}) + `"`
	}
	value := func() string { return space() + randomJSON(random, depth-1) + space() }
	switch random.IntN(5 + 3*min(depth, 1)) {
	case 0:
		return pick(random, "null", "true", "false")
	case 1:
		return quoted()
	case 2:
		return fmt.Sprint(int64(random.Uint64()) >> random.IntN(64))
	case 3:
		return strconv.FormatFloat(math.Float64frombits(random.Uint64()), 'g', -1, 64)
	case 4:
		return pick(random, "", "-") + pick(random, "0", "7", "9223372036854775807", "9223372036854775808") +
			pick(random, "", "", ".0", ".125") + pick(random, "", "", "e2", "E+300", "e-330")
	case 5:
		return "[" + some(",", value) + space() + "]"
	}
	return "{" + some(",", func() string { return space() + quoted() + space() + ":" + value() }) + space() + "}"
}

// damage removes, adds or replaces a character, which usually makes the text wrong.
func damage(random *rand.Rand, text string) string {
	characters := []rune(text)
	at := random.IntN(len(characters))
	added := pick(random, strings.Split("||\x00|\f|\u00A0|\n| |\"|\\|,|:|[|]|{|}|0|-|+|.|e|u|é", "|")...)
	return string(characters[:at]) + added + string(characters[at+random.IntN(2):])
}
