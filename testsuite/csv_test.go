package testsuite

import (
	"encoding/binary"
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf16"
)

// The probe's questions and answers each take one line.
var (
	hideLineEnds = strings.NewReplacer("\n", "␤", "\r", "␍").Replace
	showLineEnds = strings.NewReplacer("␤", "\n", "␍", "\r").Replace
)

func TestCSV(t *testing.T) {
	s := buildProbe(t, "csv", "-O0")
	random := rand.New(rand.NewPCG(17, 2))
	s.checkReadingWhatGoWrites(random)
	s.checkGoReadsWhatIsRendered(random)
	s.checkRoundTrips(random)
	s.checkSavedForms()
	s.checkFolds(random)
	s.answers(tableQuiz)
	s.answers(cellQuiz)
}

// randomTable has rows of one width, whose cells are made of the pieces.
func randomTable(random *rand.Rand, height int, pieces ...string) (rows [][]string) {
	pieces = append(pieces, "a", "é", "7", " ", `"`, ",", ";", "\t", "\n")
	width := 1 + random.IntN(4)
	for range height {
		row := make([]string, width)
		for i := range row {
			for range random.IntN(5) {
				row[i] += pieces[random.IntN(len(pieces))]
			}
		}
		rows = append(rows, row)
	}
	return rows
}

func tableText(rows [][]string) string {
	var text strings.Builder
	for _, row := range rows {
		text.WriteString(strings.Join(row, "│") + "║")
	}
	return hideLineEnds(text.String())
}

// goWrites fills a cell of each row, since Go writes a row of empty cells as a blank one.
func (s shell) goWrites(rows [][]string, separator rune, crlf bool) string {
	for i, row := range rows {
		row[i%len(row)] += "z"
	}
	var text strings.Builder
	writer := csv.NewWriter(&text)
	writer.Comma, writer.UseCRLF = separator, crlf
	s.must(writer.WriteAll(rows))
	return text.String()
}

func (s shell) checkReadingWhatGoWrites(random *rand.Rand) {
	var q quiz
	for i := range 600 {
		rows, separator := randomTable(random, 1+random.IntN(40)), rune(",;\t|"[i%4])
		text := hideLineEnds(s.goWrites(rows, separator, i%3 == 0))
		q.ask(fmt.Sprintf("parse¦separator=%c¦%s", separator, text), tableText(rows))
		if separator != '|' && len(rows[0]) > 1 && len(rows) > 20 { // enough for the other separators to be irregular
			q.ask("parse¦¦"+text, tableText(rows))
		}
	}
	s.answers(q)
}

func (s shell) checkGoReadsWhatIsRendered(random *rand.Rand) {
	var tables []string
	var questions strings.Builder
	for i := range 400 {
		tables = append(tables, tableText(randomTable(random, 1+random.IntN(5))))
		fmt.Fprintf(&questions, "render¦%s¦%s\n", []string{"", "separator=; crlf"}[i%2], tables[i])
	}
	texts := strings.Split(s.probe(questions.String()).exits(0).stdout, "\n")
	for i, want := range tables {
		reader := csv.NewReader(strings.NewReader(showLineEnds(texts[i])))
		reader.Comma = rune(",;"[i%2])
		rows, err := reader.ReadAll()
		if err != nil || tableText(rows) != want {
			s.Fatalf("Go read %q as %q (%v), want %q", texts[i], tableText(rows), err, want)
		}
	}
}

func (s shell) checkRoundTrips(random *rand.Rand) {
	var q quiz
	for i := range 600 {
		rows := randomTable(random, 1+random.IntN(4), "\r", "\r\n", "'", "'", "=", "-", "@", "\uFEFF", "\u00A0", "sep=;")
		q.ask("back¦"+[]string{"", "separator=;", "separator=\t"}[i%3]+"¦"+tableText(rows), "(True, True, True, True)")
	}
	s.answers(q)
}

// Each form is the same two sales.
func (s shell) checkSavedForms() {
	var q quiz
	for _, form := range []string{
		"itemName,day,price,count,note␤Zoë,2024-02-29,1234.5,2,␤\"a, b\",2024-01-13,-0.25,1,\"x␤y\"␤",
		"\uFEFFItem Name ,DAY,price,count,note␍␤Zoë,2024-02-29,1234.5,2,␍␤\"a, b\",2024-01-13,-0.25,1,\"x␍␤y\"",
		"item_name,day,price,count,note␍Zoë,2024/02/29,\"1,234.5\",2.0,␍␍\"a, b\",13 Jan 2024,−0.25,,\"x␍y\"␍",
		"Sales, 2024␤By,me␤␤note;count;price;day;item name;extra␤;2;1.234,5;29.02.2024;Zoë;1,2␤\"x␤y\";1;-0,25;13.01.2024;a, b;3,4␤;;;;;␤",
		"sep=|␤itemName|day|price|count|note|␤ Zoë |2/29/2024|1.2345E+3|2||␤  ␤a, b|13/01/2024|-.25|1|\"x␤y\"|␤",
		"itemName\tday\tprice\tcount\tnote␤Zoë\t2024-02-29 00:00:00\t1\u00A0234.5\t2\t\t␤a, b\tJan 13, 2024\t-0.25\t1\t\"x␤y\"\t␤",
		`"itemName", "day", "price", "count", "note"␤"Zoë", "2024-02-29", "1234.5", "2", ""␤"a, b" , 2024-01-13, -0.25, 1, "x␤y"␤`,
	} {
		q.ask("sales¦¦"+form, `"Zoë" 2024-02-29 1234.5 2 Nothing; "a, b" 2024-01-13 -0.25 1 Just "x\ny"`)
	}
	s.answers(q)
}

func (s shell) checkFolds(random *rand.Rand) {
	var q quiz
	for i := range 4 {
		rows := randomTable(random, 12_000, "𝄞")
		rows[5000][0] = strings.Repeat("long\n\"", 30_000)
		text := s.goWrites(rows, ';', i%2 == 0)
		if i >= 2 {
			encoded, _ := binary.Append(nil, binary.LittleEndian, utf16.Encode([]rune("\uFEFF"+text))) // a slice of uint16 always has a size
			text = string(encoded)
		}
		s.write(fmt.Sprint("table", i), text)
		q.ask(fmt.Sprint("foldRows¦separator=;¦table", i), tableText(rows))
	}
	s.answers(q)

	const header, row = "itemName,day,price\n", "tea,2024-02-29,1.5\n"
	s.write("late", header+strings.Repeat(row, 9000)+"tea,2024-02-30,1\n")
	s.write("open", header+`"`+strings.Repeat(row, 9000))
	s.write("western", header+"th\xe9,2024-02-29,1")
	s.answers(quizOf(
		"foldSales¦¦late", `late: row 9002, column 2 (day): "2024-02-30" is not a date: February 2024 has only 29 days`,
		"foldSales¦¦open", "open: row 2, column 1: the quote that opens this cell is never closed",
		"foldSales¦limit=100000¦open", "open: row 2 has more than 100000 bytes; close its quote, or raise the option maxRowSize",
		"foldSales¦limit=18¦late", "late: row 2 has more than 18 bytes; close its quote, or raise the option maxRowSize",
		"foldSales¦1252¦western", `1 "thé" 2024-02-29 1.0 1 Nothing`,
		"foldSales¦¦absent", "absent: No such file or directory",
	))
	// Neither 200 MB of rows nor an endless one fits in the memory.
	piped := `ulimit -v 200000; { echo foldSales¦¦/dev/stdin; echo itemName,day,price,extra; %s; } | ./probe`
	s.script(fmt.Sprintf(piped, "yes tea,2024-02-29,1.5,"+strings.Repeat("x", 1980)+" | head -n 100000")).
		succeeds("100000 \"tea\" 2024-02-29 1.5 1 Nothing\n")
	s.script(fmt.Sprintf(piped, `echo '"'; yes | head -c 40000000`)).shows("row 2 has more than 16777216 bytes")
}

var tableQuiz = quizOf(
	"parse¦¦", "",
	"parse¦¦ a ,5\" nail␤,,␤\"\"␤b", ` a │5" nail║║b║`,
	"parse¦¦Sales, 2024␤item;price␤tea;1,5␤jam;2,25", "Sales, 2024║item│price║tea│1,5║jam│2,25║",
	"parse¦¦note␤a;b␤c", "note║a;b║c║",
	"parse¦¦\"a\",b;c", "a│b;c║",
	"parse¦¦␤a,b;c␤1,2;3", "row 2, column 1: the separator is ambiguous, as ',' and ';' fit equally well; "+
		"set the option separator, or start with a line such as sep=,",
	"parse¦¦a;b␤␤c;\"d␤e", "row 3, column 2: the quote that opens this cell is never closed",
	"parse¦¦\"a␤b\",c␤d,\"e\"f", `row 2, column 2: "f" follows the closing quote; a quote inside quotes is written twice`,
	"parse¦separator=é¦a", "the separator cannot be 'é': it must be ASCII, and not a letter, a digit, a quote or a line end",
	"render¦¦=1│a;b║c│\"║", `=1,a;b␤c,""""␤`,
	"render¦¦a;b║", `"a;b"␤`,
	"render¦mark=x¦a║", "failure: the decimal mark cannot be 'x': it must be '.' or ','",
	"encode¦¦=1 -2 '@ 'a", "itemName,day,price,count,note␤'=1,2024-02-29,-1.5,-2,␤'-2,2024-02-29,-1.5,-2,␤''@,2024-02-29,-1.5,-2,␤'a,2024-02-29,-1.5,-2,␤",
	"encode¦unguarded header=no crlf separator=; date=%d.%m.%Y¦=1", `=1;29.02.2024;"-1,5";-2;␍␤`,
	"sales¦¦itemName,day,price", "",
	"sales¦¦", "the table is empty: it has not even a header",
	"sales¦¦"+strings.Repeat("title␤", 99)+"itemName,day,price␤a,2024-01-01,1", `"a" 2024-01-01 1.0 1 Nothing`,
	"sales¦¦"+strings.Repeat("title␤", 100)+"itemName,day,price␤a,2024-01-01,1", `row 1: the header has no column "itemName", only "title"`,
	"sales¦¦Report␤itemName,day,prise", `row 2: the header has no column "price"; is "prise" meant?`,
	"sales¦¦itemName,Day,price,DAY", `row 1, column 4: "day" is ambiguous, as column 2 has that name too`,
	"sales¦¦itemName,day,price␤a,2024-01-01", "row 2, column 3 (price): the row ends after 2 cells, but the header has 3",
	"sales¦¦itemName,day,price,note␤a,2024-01-01,1,␤b,2024-01-01,1,5,",
	"row 3, column 5: the row has 5 cells, but the header has 4; a cell with a separator in it needs quotes",
	"sales¦¦itemName,day,price␤a,2024-01-01,", "row 2, column 3 (price): the cell is empty, but needs a value",
	"sales¦missing=n/a untrimmed¦itemName,day,price,note␤ a ,2024-01-01, 1 ,n/a", `" a " 2024-01-01 1.0 1 Nothing`,
	"sales¦¦itemName;day;price␤a;2024-01-01;3.125␤b;2024-01-01;0.5", `"a" 2024-01-01 3.125 1 Nothing; "b" 2024-01-01 0.5 1 Nothing`,
	"sales¦¦itemName;day;price␤0.5;2024-01-01;3.125␤b;2024-01-01;7", `row 2, column 3 (price): "3.125"`+ambiguousMark,
	"sales¦header=no¦a,2024-01-01,1,2,b", `"a" 2024-01-01 1.0 2 Just "b"`,
	"pairs¦¦a,1,␤b,2", "a 1; b 2",
	"pairs¦¦name,age␤a,1", `row 1, column 2: "age" is not a number; if this row is a header, set the option header`,
	"pairs¦header=yes¦People,␤name,age␤a,1", "a 1",
	"spans¦¦TO,from␤2,1", "From,To␤1,2␤",
	"spans¦¦to,from␤1,2", "row 2: the span runs backwards",
	"spans¦¦from,till␤1,2", `row 2: the table has no column "to"`,
	"spans¦header=no¦1,2", "row 1: a column can be found by name only in a table with a header",
	"points¦¦1,-2␤3,4", "1,-2,'=1␤3,4,'=1␤",
	"maps¦¦b,a␤1,2", `[("a", 2), ("b", 1)]`,
	"maps¦¦a,a␤1,2", "row 1, column 2 (a): an earlier column has that name too",
)

const ambiguousMark = " is ambiguous: its mark may stand before thousands or before a fraction; set the option decimalMark"

var cellQuiz = quizOf(
	"Double¦¦1.234", "1.234",
	"Double¦¦1,234", `"1,234"`+ambiguousMark,
	"Double¦mark=.¦1,234", "1234.0",
	"Double¦¦-1,234,567", "-1234567.0",
	"Double¦¦12,5", `"12,5" has ',' for its decimal mark, where '.' is expected; set the option decimalMark`,
	"Double¦separator=;¦1,234", "1.234",
	"Double¦separator=;¦1.234", `"1.234"`+ambiguousMark,
	"Double¦separator=; mark=,¦1.234", "1234.0",
	"Double¦separator=;¦0.125", "0.125",
	"Double¦separator=;¦1'234.5", "1234.5",
	"Double¦separator=;¦1,234.5", `"1,234.5" has '.' for its decimal mark, where ',' is expected; set the option decimalMark`,
	"Double¦¦1,23.5", `"1,23.5" is not a number`,
	"Double¦¦1e", `"1e" is not a number`,
	"Double¦¦1e999", `"1e999" is out of range for Double`,
	"Double¦¦-Infinity", "-Infinity",
	"Int¦¦1.000", `"1.000"`+ambiguousMark,
	"Int¦¦1 000.00", "1000",
	"Int¦¦1.5", `"1.5" is not a whole number`,
	"Int¦¦1.23457E+11", `"1.23457E+11" is not a whole number: with an exponent, it may have lost digits`,
	"Int¦¦9223372036854775808", `"9223372036854775808" is out of range for Int`,
	"UInt8¦¦256", `"256" is out of range for UInt8`,
	"UInt64¦¦18446744073709551615", "18446744073709551615",
	"UInt64¦¦-1", `"-1" is out of range for UInt64`,
	"Rational¦¦-1.25e-1", "(-1) % 8",
	"Rational¦¦1e1001", `"1e1001" has an exponent beyond 1000`,
	"Bool¦¦YES", "True",
	"Bool¦¦2", `"2" is not true or false`,
	"Date¦¦01/02/2024", `"01/02/2024" is ambiguous: it may be 2024-02-01 or 2024-01-02; set the option dateFormat, as to "%d/%m/%Y"`,
	"Date¦date=%m/%d/%Y¦01/02/2024", "2024-01-02",
	"Date¦¦2/2/2024", "2024-02-02",
	"Date¦separator=;¦01.02.2024", "2024-02-01",
	"Date¦¦03-Feb-2024", "2024-02-03",
	"Date¦¦31/04/2024", `"31/04/2024" is not a date: April 2024 has only 30 days`,
	"Date¦¦13/1/24", `"13/1/24" is not a date: its year does not have four digits; set the option dateFormat`,
	"Date¦¦45325", `"45325" is not a date: it may be a spreadsheet's count of days, so format the column as dates`,
	"Date¦¦2024-01-01 09:00", `"2024-01-01 09:00" is not a date: it has a time of day`,
	"TimeOfDay¦¦9:30 PM", "21:30:00",
	"Size¦¦extra large", "ExtraLarge",
	"Size¦¦huge", `"huge" is not one of Small, ExtraLarge`,
	"Shape¦¦Line", "the properties of Shape do not fit in one cell, so `instance FromField Shape` needs a body",
)
