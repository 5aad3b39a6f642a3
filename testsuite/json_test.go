package testsuite

import (
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"scotch/testsuite/snapshot"
)

// The program has so many types that it is built in one mode only.
func TestJSONInstances(t *testing.T) {
	repository := shell{T: t, folder: "."}
	buildProbe(t, "json_instances", "-O0").probe("").succeeds(repository.read("testdata/library/json_instances.out"))
}

// An account is the Account of json_records.scotch.
type account struct {
	ID       int64               `json:"id"`
	Name     string              `json:"name"`
	Active   bool                `json:"active"`
	Score    float64             `json:"score"`
	Wealth   *big.Int            `json:"wealth"`
	Small    int16               `json:"small"`
	Serial   uint64              `json:"serial"`
	Parent   *account            `json:"parent,omitempty"`
	Children []account           `json:"children"`
	Limits   map[int64]float64   `json:"limits"`
	Labels   map[string][]string `json:"labels"`
	Place    [2]float64          `json:"place"`
}

// Scotch reads what Go writes, with the members shuffled, and Go reads what Scotch writes. Then a value of each
// account is given the wrong type, which both must refuse, and Scotch at that path.
func TestJSONRecordsAgreeWithGo(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	var accounts []account
	var lines, paths []string
	for range 500 {
		a := randomAccount(random, 2)
		accounts = append(accounts, a)
		text := marshal(t, a)
		wrong, path := mistype(random, looseJSON(t, text), "")
		lines = append(lines, shuffled(t, random, looseJSON(t, text)), marshal(t, wrong))
		paths = append(paths, strings.TrimPrefix(path, "."))
	}
	output := buildProbe(t, "json_records").probe(strings.Join(lines, "\n")).exits(0).stdout
	replies := strings.Split(strings.TrimSuffix(output, "\n"), "\n")
	if len(replies) != len(lines) {
		t.Fatalf("%d replies to %d texts", len(replies), len(lines))
	}
	for i, want := range accounts {
		direct, encoded, _ := strings.Cut(replies[2*i], "|")
		snapshot.Equal(t, "the reading of "+lines[2*i], direct,
			fmt.Sprint(want.ID, want.Wealth, utf8.RuneCountInString(want.Name), len(want.Children)))
		var got account
		if err := json.Unmarshal([]byte(encoded), &got); err != nil {
			t.Fatalf("Go cannot read %s: %v", encoded, err)
		}
		snapshot.Equal(t, "what Go reads in "+encoded, marshal(t, got), marshal(t, want))

		wrong, reply := lines[2*i+1], replies[2*i+1]
		if json.Unmarshal([]byte(wrong), new(account)) == nil || !strings.HasPrefix(reply, "! "+paths[i]+": expected ") {
			t.Errorf("%s is wrong at %s, and Scotch says: %s", wrong, paths[i], reply)
		}
		if t.Failed() {
			return
		}
	}
}

func marshal(t *testing.T, value any) string {
	text, err := json.Marshal(value)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// looseJSON reads a text into maps and slices, with its numbers as they are written.
func looseJSON(t *testing.T, text string) (value any) {
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	if err := decoder.Decode(&value); err != nil {
		t.Fatal(err)
	}
	return value
}

// shuffled writes the members of each object in a random order, and adds an unknown one to each account.
func shuffled(t *testing.T, random *rand.Rand, value any) string {
	var parts []string
	switch value := value.(type) {
	case []any:
		for _, element := range value {
			parts = append(parts, shuffled(t, random, element))
		}
		return "[" + strings.Join(parts, " ,") + "]"
	case map[string]any:
		for _, name := range slices.Sorted(maps.Keys(value)) {
			parts = append(parts, marshal(t, name)+" :\t"+shuffled(t, random, value[name]))
		}
		if value["serial"] != nil {
			parts = append(parts, `"unknown": [{"id": "]}"}, []]`)
		}
		random.Shuffle(len(parts), func(i, j int) { parts[i], parts[j] = parts[j], parts[i] })
		return "{ " + strings.Join(parts, ",") + " }"
	default:
		return marshal(t, value)
	}
}

// mistype changes the type of one value, through accounts and arrays, and returns its path.
func mistype(random *rand.Rand, value any, path string) (changed any, at string) {
	switch value := value.(type) {
	case []any:
		if len(value) > 0 {
			i := random.IntN(len(value))
			value[i], at = mistype(random, value[i], fmt.Sprintf("%s[%d]", path, i))
			return value, at
		}
	case map[string]any:
		if value["serial"] != nil {
			name := pick(random, slices.Sorted(maps.Keys(value))...)
			value[name], at = mistype(random, value[name], path+"."+name)
			return value, at
		}
	case bool:
		return 1, path
	}
	return true, path
}

func randomAccount(random *rand.Rand, depth int) account {
	double := func() float64 {
		x := math.Float64frombits(random.Uint64())
		if math.IsNaN(x) || math.IsInf(x, 0) || random.IntN(2) == 0 {
			return float64(random.IntN(2000)-1000) / 100
		}
		return x
	}
	text := func() (text string) {
		for range random.IntN(5) {
			text += pick(random, "a", "é", "😀", `"`, `\`, "/", "<", "\n", "\x00", "\x1f", "\x7f", "\u2028", "\uFEFF", " ")
		}
		return text
	}
	whole := func() int64 { return int64(random.Uint64()) >> random.IntN(64) }
	a := account{
		ID: whole(), Name: text(), Active: random.IntN(2) == 0, Score: double(),
		Wealth: new(big.Int).Exp(big.NewInt(whole()), big.NewInt(random.Int64N(4)), nil),
		Small:  int16(random.Uint32()), Serial: random.Uint64(), Place: [2]float64{double(), double()},
		Children: []account{}, Limits: map[int64]float64{}, Labels: map[string][]string{},
	}
	for range random.IntN(3) {
		a.Limits[whole()] = double()
		a.Labels[text()] = []string{text(), text()}
	}
	for range random.IntN(depth + 1) {
		a.Children = append(a.Children, randomAccount(random, depth-1))
	}
	if depth > 0 && random.IntN(2) == 0 {
		a.Parent = new(randomAccount(random, depth-1))
	}
	return a
}
