package testsuite

import (
	"encoding/binary"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/rivo/uniseg"
	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// TestUnicodeAgreesWithGo mixes characters whose properties have not changed in many versions of Unicode.
func TestUnicodeAgreesWithGo(t *testing.T) {
	s := newShell(t, files{"idle.scotch": "import scotch.data.string as String\nmain = println (String.toLower \"É\")\n", "uses.scotch": `
import scotch.data.string as String

describe line = String.intercalate "|" (String.foldCase line : [String.normalize form line | form <- [String.NFC, String.NFD, String.NFKC, String.NFKD]] ++ String.graphemes line)

main = readAll >>= mapM_ (println . describe) . String.splitOn "\n"
`})
	s.requireLinkedOnlyWhenUsed("libutf8proc.so")

	alphabet := []rune("aeAß \r\t\x00ÉÅΣςİǅﬁ²ﷺ각\u1100\u1161\u11A7\u11A8\u0301\u0323\u0327\u0345\u0958\u093F\u0600\u200D\uFE0F👩❤🇩🇪\U0001F3FD")
	random := rand.New(rand.NewPCG(3, 4))
	var lines []string
	var want strings.Builder
	for range 5000 {
		text := make([]rune, random.IntN(10))
		for i := range text {
			text[i] = alphabet[random.IntN(len(alphabet))]
		}
		line := string(text)
		parts := []string{cases.Fold().String(line), norm.NFC.String(line), norm.NFD.String(line), norm.NFKC.String(line), norm.NFKD.String(line)}
		for clusters := uniseg.NewGraphemes(line); clusters.Next(); {
			parts = append(parts, clusters.Str())
		}
		lines = append(lines, line)
		fmt.Fprintln(&want, strings.Join(parts, "|"))
	}
	s.input = strings.Join(lines, "\n")
	got := strings.Split(s.run("./uses").exits(0).stdout, "\n")
	for i, line := range strings.Split(want.String(), "\n") {
		if got[i] != line {
			t.Fatalf("for %+q, got %+q and want %+q", lines[i], got[i], line)
		}
	}
}

// commaLocale is a file LC_NUMERIC as glibc stores it, with a comma for the decimal point.
func commaLocale() string {
	items := []string{",\x00\x00\x00", "\x00\x00\x00\x00", "\x00\x00\x00\x00", ",\x00\x00\x00", "\x00\x00\x00\x00", "UTF-8\x00"}
	const magic = 0x20031114
	header := binary.LittleEndian.AppendUint32(binary.LittleEndian.AppendUint32(nil, magic), uint32(len(items)))
	for i := range items {
		header = binary.LittleEndian.AppendUint32(header, uint32(8+4*len(items)+4*i))
	}
	return string(header) + strings.Join(items, "")
}

// TestCallsOfCAndTheRuntimeLeaveEachOtherAlone has C choose a locale, and start a child that writes to a closed pipe.
func TestCallsOfCAndTheRuntimeLeaveEachOtherAlone(t *testing.T) {
	s := newShell(t, files{"comma/LC_NUMERIC": commaLocale(), "a.scotch": `
import scotch.data.json as Json
import scotch.data.string as String
import scotch.foreign

foreign "setlocale" setLocale :: Int32 -> String -> IO (Maybe String)
foreign "atof" readAsC :: String -> IO Double
foreign "system" shell :: String -> IO Int32

main = do
  setLocale 1 "comma" >>= println
  let long = "1.7500000000000000000"
  println (String.toDouble long, String.toDouble "1.5e3", Json.parse long, String.fixed 17 2, String.fixed 2 1e30 |> String.takeEnd 3)
  readAsC "1,5" >>= println
  shell "{ yes; echo $? >&3; } 3>status | head -n 1; cat status"
`})
	s.scotch("build", "-O0", "a.scotch").exits(0)
	s.with("LOCPATH=" + s.folder).run("./a").succeeds("Just \"comma\"\n" +
		`(Just 1.75, Just 1500.0, Right (Double 1.75), "2.00000000000000000", ".00")` + "\n1.5\ny\n141\n")
}
