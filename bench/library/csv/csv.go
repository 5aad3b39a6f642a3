// Command csv is the peer of csv.scotch.
package main

import (
	"encoding/csv"
	"fmt"
	"io"
	"log"
	"os"
	"strconv"
	"time"
	"unicode/utf8"
)

type order struct {
	id, quantity   int
	customer, note string
	day            time.Time
	price          float64
	paid           bool
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func main() {
	reader := csv.NewReader(os.Stdin)
	reader.ReuseRecord = true
	must(reader.Read()) // the header
	var orders []order
	for {
		cells, err := reader.Read()
		if err == io.EOF {
			break
		}
		must(cells, err)
		orders = append(orders, order{
			id: must(strconv.Atoi(cells[0])), customer: cells[1], day: must(time.Parse(time.DateOnly, cells[2])),
			quantity: must(strconv.Atoi(cells[3])), price: must(strconv.ParseFloat(cells[4], 64)),
			paid: must(strconv.ParseBool(cells[5])), note: cells[6],
		})
	}
	total := 0
	for _, o := range orders {
		total += o.id + utf8.RuneCountInString(o.customer) + int(o.day.Unix()/86400) + o.quantity
		total += int(o.price) + utf8.RuneCountInString(o.note)
		if o.paid {
			total++
		}
	}
	fmt.Println(total)
}
