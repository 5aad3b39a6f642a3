// Command records is the peer of records.scotch.
package main

import (
	"encoding/json"
	"fmt"
	"io"
	"log"
	"os"
	"unicode/utf8"
)

type post struct {
	ID     int       `json:"id"`
	Name   string    `json:"name"`
	Active bool      `json:"active"`
	Parent *int      `json:"parent"`
	Price  float64   `json:"price"`
	Place  []float64 `json:"place"`
	Tags   []string  `json:"tags"`
	Author struct {
		Name      string `json:"name"`
		Followers int    `json:"followers"`
	} `json:"author"`
	Text string `json:"text"`
}

func (p *post) weight() int {
	total := p.ID + p.Author.Followers + int(p.Price)
	total += utf8.RuneCountInString(p.Name) + utf8.RuneCountInString(p.Author.Name) + utf8.RuneCountInString(p.Text)
	if p.Active {
		total++
	}
	if p.Parent == nil {
		total++
	} else {
		total += *p.Parent
	}
	for _, coordinate := range p.Place {
		total += int(coordinate)
	}
	for _, tag := range p.Tags {
		total += utf8.RuneCountInString(tag)
	}
	return total
}

func main() {
	text, err := io.ReadAll(os.Stdin)
	if err != nil {
		log.Fatal(err)
	}
	var posts []post
	if err := json.Unmarshal(text, &posts); err != nil {
		log.Fatal(err)
	}
	total := 0
	for i := range posts {
		total += posts[i].weight()
	}
	fmt.Println(total)
}
