package library

import (
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"strings"
)

const vocabularySize = 100_000

// WriteSize writes the input of a benchmark that makes its own data: the size alone.
func WriteSize(out io.Writer, size int) { fmt.Fprintln(out, size) }

// An author draws from a fixed vocabulary. As in real text, a word's frequency is inverse to its rank.
type author struct {
	*rand.Rand
	vocabulary []string
}

func newAuthor() author {
	a := author{Rand: rand.New(rand.NewPCG(1, 2))}
	letters := []rune("abcdefghijklmnopqrstuvwxyzé")
	for range vocabularySize {
		word := make([]rune, 2+a.IntN(9))
		for i := range word {
			word[i] = letters[a.IntN(len(letters))]
		}
		a.vocabulary = append(a.vocabulary, string(word))
	}
	return a
}

// words draws by Zipf's law: the logarithm of a word's rank is uniform.
func (a author) words(count int) string {
	words := make([]string, count)
	for i := range words {
		rank := int(math.Exp(a.Float64() * math.Log(vocabularySize)))
		words[i] = a.vocabulary[rank-1]
	}
	return strings.Join(words, " ")
}

// fill writes pieces until they come to at least size bytes.
func fill(out io.Writer, size int, piece func() string) {
	for size > 0 {
		text := piece()
		fmt.Fprint(out, text)
		size -= len(text)
	}
}

// writeProse writes size bytes of lines, each of 1 to 20 words.
func writeProse(out io.Writer, size int) {
	a := newAuthor()
	fill(out, size, func() string { return a.words(1+a.IntN(20)) + "\n" })
}

const record = `{"id": %d, "name": "%s", "active": %t, "parent": null, "price": %.2f, "place": [%v, %v],
 "tags": ["%s", "%s"], "author": {"name": "%s", "followers": %d}, "text": "%s\n\"%s\" \u2713"},
`

// writeRecords writes a JSON array like an API's reply, with every kind of value and some escapes.
func writeRecords(out io.Writer, size int) {
	a := newAuthor()
	fmt.Fprint(out, "[")
	fill(out, size, func() string {
		return fmt.Sprintf(record,
			a.IntN(1e9), a.words(2), a.IntN(2) == 0, 1000*a.Float64(), // id, name, active, price
			180*a.Float64()-90, 360*a.Float64()-180, // place
			a.words(1), a.words(1), // tags
			a.words(2), a.IntN(10_000), // author
			a.words(8), a.words(3)) // text
	})
	fmt.Fprintln(out, "{}]")
}
