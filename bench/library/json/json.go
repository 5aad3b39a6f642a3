// Command json is the peer of json.scotch.
package main

import (
	"encoding/json"
	"fmt"
	"io"
	"log"
	"os"
	"unicode/utf8"
)

func weigh(value any) (total int) {
	switch value := value.(type) {
	case nil:
		return 1
	case bool:
		if value {
			return 2
		}
		return 3
	case float64:
		return int(value)
	case string:
		return utf8.RuneCountInString(value)
	case []any:
		for _, item := range value {
			total += weigh(item)
		}
	case map[string]any:
		for name, member := range value {
			total += utf8.RuneCountInString(name) + weigh(member)
		}
	}
	return total
}

func main() {
	text, err := io.ReadAll(os.Stdin)
	if err != nil {
		log.Fatal(err)
	}
	var value any
	if err := json.Unmarshal(text, &value); err != nil {
		log.Fatal(err)
	}
	fmt.Println(weigh(value))
}
