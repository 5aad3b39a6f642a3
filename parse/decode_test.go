package parse

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"

	"scotch/internal/diag"
)

const clean = `// Un café.
café = do a "🍞"
          b """
  one
  two
  """
`

func encode(t *testing.T, e encoding.Encoding, text string) string {
	encoded, err := e.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return encoded
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	crlf := strings.ReplaceAll(clean, "\n", "\r\n")
	want := shapeOf(t, clean, declarations)
	for name, source := range map[string]string{
		"mark":            "\uFEFF" + clean,
		"two marks":       "\uFEFF\uFEFF" + clean,
		"UTF-16LE":        encode(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), crlf),
		"UTF-16BE":        encode(t, unicode.UTF16(unicode.BigEndian, unicode.UseBOM), clean),
		"CRLF":            crlf,
		"CR":              strings.ReplaceAll(clean, "\n", "\r"),
		"no last newline": strings.TrimSuffix(clean, "\n"),
		"trailing spaces": strings.ReplaceAll(clean, "\"\"\"\n", "\"\"\" \t\n"),
		"script":          "\uFEFF#!/usr/bin/env scotch\r\n" + crlf,
		"DOS":             crlf + "\x1A",
		"no-break spaces": strings.ReplaceAll(clean, " ", "\u00A0"),
		"decomposed":      norm.NFD.String(clean),
		"Latin-1 comment": "// caf\xE9\n/* \xFF\xFE\n\x93 */\n" + clean,
	} {
		if got := shapeOf(t, source, declarations); got != want {
			t.Errorf("%s:\n got %s\nwant %s", name, got, want)
		}
	}
}

func TestEncodingErrors(t *testing.T) {
	const text = "// é\na = 1\nb = \"é è\"\n"
	for source, want := range map[string]string{
		encode(t, charmap.Windows1252, text):                                    "line 3 has",
		encode(t, charmap.Windows1252, "a = 1\nb = “c”\n"):                      "line 2 has",
		encode(t, charmap.Windows1252, "café = 1\n"):                            "line 1 has",
		encode(t, unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), text): "UTF-16",
		encode(t, utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), text):          "UTF-32",
		"\xFF\xFEa\x00=\x00\"\x00\x00\xD8\"\x00":                                "line 1 has",
	} {
		_, problems := File("a.scotch", []byte(source))
		if len(problems) != 1 || problems[0].Code != diag.Encoding || !strings.Contains(problems[0].Message, want) || problems[0].Hint != saveAsUTF8 {
			t.Errorf("%q: want one encoding error with %q, got\n%s", source, want, diag.Human(problems, false))
		}
	}
}
