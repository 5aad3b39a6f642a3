package testsuite

import (
	"encoding/binary"
	"fmt"
	"strings"
	"testing"
	"unicode/utf16"

	"scotch/testsuite/bulk"
)

func encodeUTF16(text string, order binary.AppendByteOrder) string {
	var encoded []byte
	for _, unit := range utf16.Encode([]rune("\uFEFF" + text)) {
		encoded = order.AppendUint16(encoded, unit)
	}
	return string(encoded)
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const clean = "// café\nmain = do\n  println \"\"\"\n    é\n    🍞\"\"\"\n  println (f 1)\n\nf unused = 2"
	s := newShell(t, files{"a.scotch": clean + "\n"})
	want := s.scotch("run", "-O0", "a.scotch").exits(0).mentions("a.scotch:8:3: warning[unused-variable]")
	for name, text := range map[string]string{
		"no last newline": clean,
		"byte-order mark": "\uFEFF" + clean,
		"CRLF":            strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":              strings.ReplaceAll(clean, "\n", "\r"),
		"UTF-16LE":        encodeUTF16(strings.ReplaceAll(clean, "\n", "\r\n"), binary.LittleEndian),
		"UTF-16BE":        encodeUTF16(clean, binary.BigEndian),
		"Latin-1 comment": strings.Replace(clean, "é", "\xe9", 1),
		"no-break spaces": strings.Replace(clean, "  println (f 1)", "\u00a0\u00a0println\u00a0(f 1)", 1),
		"#! line":         strings.Replace(clean, "// café", "#!/usr/bin/env -S scotch run", 1),
	} {
		t.Log(name)
		s.write("a.scotch", text)
		s.scotch("run", "-O0", "a.scotch").exits(0).prints(want.stdout).complains(want.stderr)
	}
	s.write("a.scotch", "\nmain = println \"caf\xe9\"\n")
	s.scotch("check").exits(1).mentions("a.scotch:2:", "error[encoding]", "UTF-8")
	s.write("a.scotch", "")
	s.scotch("check").succeeds("")
}

// capped runs the compiler, and any clang that it calls, with 2 GiB of address space.
func (s shell) capped(arguments string) result {
	s.Helper()
	return s.with("SCOTCH_DEBUG=").script(`ulimit -v 2097152 && exec "$SCOTCH" ` + arguments)
}

func doublingTypes() string {
	text := "f x0 =\n"
	for i := 1; i <= 60; i++ {
		text += fmt.Sprintf("  let x%d = (x%d, x%[2]d) in\n", i, i-1)
	}
	return text + "  x60\n"
}

func TestPastTheLimits(t *testing.T) {
	t.Parallel()
	for name, source := range map[string]string{
		"file size":       "//" + strings.Repeat("x", 16<<20-1),
		"brackets":        "x = " + bulk.Nested("(", "1", ")", 10_001),
		"unclosed":        "x = " + strings.Repeat("[", 4<<20),
		"doubling types":  doublingTypes(),
		"squaring types":  "a x = (x, x)\nb x = a (a x)\nc x = b (b x)\nd x = c (c x)\ne x = d (d x)\nf x = e (e x)\ng x = f (f x)\n",
		"nested patterns": "f " + bulk.Nested("(", "_", ")", 100_000) + " = 1",
	} {
		t.Run(name, func(t *testing.T) {
			refused := newShell(t, files{"a.scotch": source}).capped("check").exits(1).mentions("error[limit-exceeded]")
			refused.require(len(refused.stderr) < 5000, "a short message")
		})
	}
	t.Run("endless file", func(t *testing.T) {
		newShell(t, nil).capped("check /dev/zero").exits(1).mentions("error[limit-exceeded]")
	})
}

func TestWithinTheLimits(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct{ source, stdout string }{
		"file size":  {hello + "//" + strings.Repeat("x", 16<<20-2-len(hello)), "hello\n"},
		"brackets":   {"main = println " + bulk.Nested("(", "1", ")", 10_000), "1\n"},
		"long list":  {"main = println (sum [1" + strings.Repeat(", 1", 99_999) + "])", "100000\n"},
		"long block": {"main = do\n" + strings.Repeat("  println 1\n", 10_000), strings.Repeat("1\n", 10_000)},
		"long sum":   {"f x = x" + strings.Repeat(" + x", 9_999) + "\nmain = println (f 1)", "10000\n"},
	} {
		t.Run(name, func(t *testing.T) {
			s := newShell(t, files{"a.scotch": c.source})
			s.capped("build a.scotch").succeeds("")
			s.run("./a").succeeds(c.stdout)
		})
	}
}
