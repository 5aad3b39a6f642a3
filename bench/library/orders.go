package library

import (
	"fmt"
	"io"
	"time"
)

// writeOrders writes size bytes of CSV like a shop's export. One note in four needs quotes.
func writeOrders(out io.Writer, size int) {
	a := newAuthor()
	fmt.Fprintln(out, "id,customer,day,quantity,price,paid,note")
	fill(out, size, func() string {
		day := time.Date(2020, 1, a.IntN(2000), 0, 0, 0, 0, time.UTC)
		note := a.words(a.IntN(5))
		if a.IntN(4) == 0 {
			note = fmt.Sprintf(`"%s, ""%s"""`, a.words(2), note)
		}
		return fmt.Sprintf("%d,%s,%s,%d,%.2f,%t,%s\n",
			a.IntN(1e9), a.words(2), day.Format(time.DateOnly), 1+a.IntN(50), 1000*a.Float64(), a.IntN(2) == 0, note)
	})
}
