// Command csvstream is the peer of csvstream.scotch.
package main

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"strconv"
)

func main() {
	rows := csv.NewReader(os.Stdin)
	rows.ReuseRecord = true
	total := 0
	_, err := rows.Read() // the header
	for err == nil {
		var cells []string
		cells, err = rows.Read()
		if err == nil {
			quantity, badQuantity := strconv.Atoi(cells[3])
			price, badPrice := strconv.ParseFloat(cells[4], 64)
			total += quantity * int(price)
			err = errors.Join(badQuantity, badPrice)
		}
	}
	if err != io.EOF {
		log.Fatal(err)
	}
	fmt.Println(total)
}
