package testsuite

import (
	"encoding/binary"
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"golang.org/x/sys/unix"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"

	"scotch/testsuite/snapshot"
)

// TestFiles builds testdata/system/files.scotch once, with a `rename` that takes any name ending
// in "mounted" for a mount point. Each part gets that as ./files, in a folder of its own.
func TestFiles(t *testing.T) {
	tool := buildFileTool(t, files{"mount.c": `#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
int rename(const char *from, const char *to) {
  if (!strstr(to, "mounted")) return renameat(AT_FDCWD, from, AT_FDCWD, to);
  errno = EBUSY;
  return -1;
}
`}, "--sanitize", "--link", "mount.c").path("files")
	for name, part := range map[string]func(shell){
		"reading": readingFiles, "writing": writingFiles, "saved text": readingSavedText, "encodings": decodingAsGoDoes,
		"standard input": readingStandardInput, "handles": usingHandles, "access": keepingAccess, "copies": copyingFiles,
		"temporaries": removingTemporaries,
	} {
		t.Run(name, func(t *testing.T) {
			s := newShell(t, nil)
			s.must(os.Link(tool, s.path("files")))
			part(s)
		})
	}
}

func (s shell) writeAll(content files) {
	for name, text := range content {
		s.write(name, text)
	}
}

func readingSavedText(s shell) {
	const clean = "é🍞\n\nlast\n"
	windows := strings.ReplaceAll(clean, "\n", "\r\n")
	s.writeAll(files{
		"ok/mark": "\uFEFF" + clean, "ok/crlf": windows, "ok/cr": strings.ReplaceAll(clean, "\n", "\r"),
		"ok/le": encodeUTF16(windows, binary.LittleEndian), "ok/be": encodeUTF16(clean, binary.BigEndian),
		"western": "one\rtwo\r\ncaf\xE9 \x80\nfour", "cyrillic": "\xcf\xf0\xe8\xe2\xe5\xf2\n", "cut": "a\n\xF0\x9F\x8D",
		"unmarked": encodeUTF16("name\n", binary.LittleEndian)[2:], "sheet": "PK\x03\x04\x14\x00\xA7", "binary": "\x7FELF\x02\x00\xFF",
		"lone": "\xFF\xFEa\x00\n\x00\x3D\xD8b\x00", "odd": "\xFE\xFF\x00a\x00", "undefined": "a\n\x81", "only mark": "\xFF\xFE",
	})
	const probablyWestern = "western: Invalid UTF-8 on line 3 (byte 0xE9): the encoding is probably Windows-1252; save the text as UTF-8"
	s.expect(
		`for f in ok/*; do ./files text $f; ./files input < $f; ./files text $f Latin1; done | grep -v Ã | uniq -c | tr -s ' '`, ` 13 "é🍞\n\nlast\n"`,
		`for f in ok/*; do ./files handle $f; done | uniq`, `["é🍞", "", "last"]`,
		`for f in ok/le ok/be; do ./files lines $f; done | uniq`, `["é🍞", "", "last"]`,
		`./files prelude < ok/le; ./files prelude < lone`, `(Just "é🍞", "\r\nlast\r\n")`+"\n(Just \"a\", \"\uFFFDb\")",
		`./files read ok/le; ./files lines ok/cr`, "InvalidUtf8 ok/le: Invalid UTF-8 on line 1: the encoding is UTF-16, which readText decodes\n"+`["é🍞\r\rlast\r"]`,
		`./files text 'only mark'; ./files text /dev/null`, "\"\"\n\"\"",

		`./files text western`, "InvalidUtf8 "+probablyWestern,
		`./files handle western`, `["one", "two", "`+probablyWestern+`", "four"]`,
		`./files chunks western | cut -d '"' -f 2,4`, `one\ntwo\ncaf"`+probablyWestern,
		`./files text western Windows1252; ./files retry < western`, `"one\ntwo\ncafé €\nfour"`+"\n"+`"one\ntwo\ncafé €\nfour"`,
		`./files text cyrillic | grep -c 'line 1 .* Windows-1251'; ./files text cyrillic cp1251`, "1\n"+`"Привет\n"`,
		`./files text unmarked; ./files text unmarked Utf16LE`,
		"InvalidUtf8 unmarked: Invalid UTF-8 on line 1: the encoding is probably UTF-16LE with no byte-order mark; save the text as UTF-8\n"+`"name\n"`,
		`for f in cut sheet binary; do ./files text $f; done | cut -d : -f 3 | cut -d , -f 1`,
		" the text stops in the middle of a character\n this looks like a ZIP archive\n this looks like binary data",
		`./files text lone; ./files lines odd`, "InvalidUtf8 lone: Invalid UTF-16LE on line 2\nInvalidUtf8 odd: Invalid UTF-16BE on line 1",
		`./files text undefined Windows1252; ./files text undefined ASCII`,
		"InvalidUtf8 undefined: Invalid Windows-1252 on line 2\nInvalidUtf8 undefined: Invalid ASCII on line 2",
		`./files text western Klingon`, `OtherCause western: Unknown encoding (asked for "Klingon")`,
		`./files text absent; ./files text ok`, "NotFound absent: No such file or directory\nIsAFolder ok: Is a directory",
	)
}

// decodingAsGoDoes reads texts that are several buffers long, so that characters and line ends straddle their edges.
func decodingAsGoDoes(s shell) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, c := range []struct {
		name, alphabet string // the name is empty if there is a mark
		encoding       encoding.Encoding
	}{
		{"", "aé€🍞", unicode.UTF8BOM},
		{"", "aé€🍞", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)},
		{"", "aé€🍞", unicode.UTF16(unicode.BigEndian, unicode.UseBOM)},
		{"", "aé€🍞", utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)},
		{"", "aé€🍞", utf32.UTF32(utf32.BigEndian, utf32.UseBOM)},
		{"Windows1252", "aÿ€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ", charmap.Windows1252},
		{"Latin1", "a¡éÿ", charmap.ISO8859_1},
		{"SHIFT_JIS", "aかな漢", japanese.ShiftJIS},
	} {
		alphabet := []rune(c.alphabet + "\r\r\n\n")
		var text strings.Builder
		for range 150_000 {
			text.WriteRune(alphabet[random.IntN(len(alphabet))])
		}
		saved, err := c.encoding.NewEncoder().String(text.String())
		s.must(err)
		s.write("saved", saved)
		want := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text.String())
		quoted := strings.ReplaceAll(want, "\n", `\n`)
		s.script(`./files text saved ` + c.name).succeeds(`"` + quoted + "\"\n")
		if c.name == "" {
			s.script(`dd if=saved bs=4093 status=none | ./files cat /dev/stdin`).succeeds(want)
			s.script(`./files handle saved`).succeeds(`["` + strings.ReplaceAll(strings.TrimSuffix(want, "\n"), "\n", `", "`) + "\"]\n")
		}
	}
}

func readingStandardInput(s shell) {
	const rest = `["b", "c"]` + "\n" + `""`
	s.write("lines", "a\nb\nc\n")
	s.expect(
		`./files rest /dev/stdin < lines`, rest,
		`cat lines | ./files rest /dev/fd/0`, rest,
		`{ read first; ./files read /dev/stdin; } < lines`, `"b\nc\n"`,
		`{ printf '\377'; sleep 0.1; printf '\376a\0\r'; sleep 0.1; printf '\0'; sleep 0.1; printf '\n\0b\0'; } | ./files handle /dev/stdin`, `["a", "b"]`,
		`{ printf 'a\r'; sleep 0.1; printf '\nb\r'; } | ./files raw /dev/stdin | grep -c 'r", '; true`, "0",
		`./files input < .`, "IsAFolder standard input: Is a directory",
	)
	ends, err := unix.Socketpair(unix.AF_UNIX, unix.SOCK_STREAM|unix.SOCK_CLOEXEC, 0)
	s.must(err)
	ours, theirs := os.NewFile(uintptr(ends[0]), "ours"), os.NewFile(uintptr(ends[1]), "theirs")
	defer theirs.Close()
	_, err = ours.WriteString("a\nb\nc\n")
	s.must(err)
	s.must(ours.Close())
	command := s.command("./files", "rest", "/dev/stdin")
	command.Stdin = theirs
	output, err := command.CombinedOutput()
	s.must(err)
	snapshot.Equal(s.T, "what is read from a socket", string(output), rest+"\n")
}

func usingHandles(s shell) {
	s.write("marked", "\uFEFFa\r")
	s.expect(
		`./files blocks marked`, `["efbb", "bf61", "0d"]`,
		`seq 200000 > out; ./files stream out; seq 100000 | cmp - out`, "()",
		`./files stream /dev/full`, "DiskFull /dev/full: No space left on device",
		`ulimit -f 1; ./files stream out`, "DiskFull out: File too large",
		`./files stream absent/out; ./files stream .`, "NotFound absent/out: No such file or directory\nIsAFolder .: Is a directory",
		`./files streams 2>&1`, "abcd\n()",
		`ulimit -n 50; ./files drop dropped`, "2000",
		`for how in return exit throw overflow chatter; do rm out; ./files unclosed out $how 2>/dev/null | head -c 1 >/dev/null; cat out; done | uniq -c | tr -s ' '`, " 5 kept",
		`for how in return exit; do (ulimit -f 0; ./files unclosed out $how 2>&1 >/dev/null; echo $?); done | sort | uniq -c | tr -s ' '`,
		" 2 1\n 2 cannot write to out: File too large",
		`./files misuse f; cat f`, `OtherCause f: The handle is not open for reading
Just "one"
OtherCause f: The handle is not open for writing
OtherCause f: A handle is still reading the file, so it cannot be emptied
()
()
()
OtherCause f: The handle is closed
OtherCause f: The handle is closed
[True, False, True, False]
one
two`,
	)
}

const (
	accessList  = "system.posix_acl_access"
	defaultList = "system.posix_acl_default"
)

// oneMoreUser is an access control list as Linux stores it: the owner and user 1234 may read and write, and the group nothing.
func oneMoreUser() []byte {
	list := binary.LittleEndian.AppendUint32(nil, 2)
	const owner, user, group, mask, others, nobody = 0x01, 0x02, 0x04, 0x10, 0x20, 1<<32 - 1
	for _, entry := range [][3]uint32{{owner, 6, nobody}, {user, 6, 1234}, {group, 0, nobody}, {mask, 6, nobody}, {others, 0, nobody}} {
		list = binary.LittleEndian.AppendUint32(list, entry[0]|entry[1]<<16)
		list = binary.LittleEndian.AppendUint32(list, entry[2])
	}
	return list
}

// access describes all about a file that writing it must keep.
func (s shell) access(name string) string {
	var status unix.Stat_t
	s.must(unix.Stat(s.path(name), &status))
	text := fmt.Sprintf("mode %o, owner %d:%d, %d links", status.Mode, status.Uid, status.Gid, status.Nlink)
	for _, attribute := range []string{accessList, "user.note"} {
		value := make([]byte, 256)
		size, _ := unix.Getxattr(s.path(name), attribute, value)
		text += fmt.Sprintf(", %s %x", attribute, value[:max(size, 0)])
	}
	return text
}

// keepsAccess makes files with each kind of access, and has a command rewrite them one by one.
func (s shell) keepsAccess(before, after string, rewrite func(name string)) {
	names := []string{"listed.scotch", "noted.scotch", "linked.scotch", "owned.scotch", "inheriting/plain.scotch"}
	for _, name := range names {
		s.write(name, before)
	}
	s.must(unix.Setxattr(s.path("listed.scotch"), accessList, oneMoreUser(), 0))
	s.must(unix.Setxattr(s.path("noted.scotch"), "user.note", []byte("hello"), 0))
	s.must(unix.Setxattr(s.path("inheriting"), defaultList, oneMoreUser(), 0))
	s.must(os.Link(s.path("linked.scotch"), s.path("twin")))
	if os.Getuid() == 0 { // nobody else can give a file away
		s.must(os.Chown(s.path("owned.scotch"), 1234, 5678))
	}
	s.must(os.Chmod(s.path("owned.scotch"), 0o750|os.ModeSetgid))
	for _, name := range names {
		want := s.access(name)
		rewrite(name)
		snapshot.Equal(s.T, "the access to "+name, s.access(name), want)
		snapshot.Equal(s.T, "the content of "+name, s.read(name), after)
	}
	snapshot.Equal(s.T, "the content of the other link", s.read("twin"), after)
}

func keepingAccess(s shell) {
	s.keepsAccess("the old text", "new", func(name string) { s.run("./files", "write", name, "new").succeeds("> ()\n") })
	s.write("mounted", "the old text")
	s.expect(
		`inode=$(ls -i mounted); ./files write mounted new; cat mounted; test "$inode" = "$(ls -i mounted)" && ls -A | grep -c tmp; true`, "> ()\nnew0",
		`seq 100000 > long; ./files copy long mounted; cmp long mounted`, "()",
		`ulimit -f 1; ./files large twin; cat linked.scotch; echo`, "DiskFull twin: File too large\nnew",
	)
}

func TestFormattingKeepsAccess(t *testing.T) {
	s := newShell(t, nil)
	s.keepsAccess("main   =   println 1\n", "main = println 1\n", func(name string) { s.scotch("fmt", name).exits(0) })
}

func copyingFiles(s shell) {
	s.writeAll(files{"old": "old", "listed": "secret"})
	s.must(unix.Setxattr(s.path("listed"), accessList, oneMoreUser(), 0))
	s.expect(
		`umask 022; seq 100000 > a; chmod 770 a; ./files copy a b; cmp a b; stat -c %a b`, "()\n750",
		`chmod 600 old; ./files copy a old; cmp a old; stat -c %a old`, "()\n600",
		`umask 0; ./files copy listed copy; stat -c %a listed copy`, "()\n660\n600",
		`ln a same; ./files copy a same; ./files copy b b; cmp a b; wc -l < a`, "()\n()\n100000",
		`echo piped | ./files copy /dev/stdin c; ./files copy c /dev/stdout`, "()\npiped\n()",
		`./files copy absent old; ./files copy . old; ./files copy a absent/a; cmp a old`,
		"NotFound absent: No such file or directory\nIsAFolder .: Is a directory\nNotFound absent/a: No such file or directory",
		`./files copy /dev/stdin old < .; cmp a old`, "IsAFolder /dev/stdin: Is a directory",
		`ulimit -f 1; ./files copy a c; cat c`, "DiskFull c: File too large\npiped",
	)
}

func removingTemporaries(s shell) {
	const made = "700 tmp/work-?\n600 tmp/notes-?.txt\nnoted\n"
	s.must(os.Mkdir(s.path("tmp"), 0o755))
	s.with("TMPDIR=tmp/").expect(
		`./files temporary return; ls -A tmp`, made+"Right ()",
		`./files caught`, made+"[]",
		`for how in exit throw overflow chatter; do ./files temporary $how 2>/dev/null | head -n 1; ls -A tmp; done | uniq`, "700 tmp/work-?",
		`mkfifo pipe; ./files temporary wait > pipe & grep -q ready pipe; kill $!; wait $! 2>/dev/null; echo $?; ls -A tmp; ls files`, "143\nfiles",
		`TMPDIR=absent ./files temporary return`, "NotFound absent: No such file or directory",
	)
}

func TestFilesAtThePrompt(t *testing.T) {
	newShell(t, nil).converse(`scotch> import scotch.system.file
scotch> import scotch.data.string as String
scotch> log <- orThrow (openFile "log" WriteMode)
scotch> hPutStrLn log "one" >>= println
Right ()
scotch> readText "log"
Right "one\n"
scotch> hClose log >> hPutStr log "two" >>= either println pure
log: The handle is closed
scotch> withTempFolder "work" (\folder -> pure (String.isInfixOf "work-" folder))
Right True
scotch> pair <- hIsEOF stdin >> (\a b -> (a, b)) <$> readLine <*> hGetLine stdin
      | first
      | second
scotch> pair
(Just "first", Right (Just "second"))
scotch> (String.graphemes "🇩🇪a", String.width "日本", String.normalize String.NFKC "ﬁ", String.foldCase "ß", String.toLower "ΟΔΟΣ", String.toDouble ".5")
(["🇩🇪", "a"], 4, "fi", "ss", "οδος", Just 0.5)
scotch> readInputText
      | the rest
Right "the rest\n"
`)
}

func TestPromptReadsUTF16(t *testing.T) {
	s := newShell(t, nil)
	s.input = encodeUTF16("readLine\r\né\r\n", binary.LittleEndian)
	s.scotch("repl").succeeds("Just \"é\"\n")
}

func TestExamplesReadEverySavedForm(t *testing.T) {
	s := newShell(t, nil)
	examples := shell{T: t, folder: "../examples"}
	for _, name := range []string{"grep", "wordcount"} {
		s.write(name+".scotch", examples.read(name+".scotch"))
		s.scotch("build", "-O0", name+".scotch").exits(0)
		run := func(saved string) result {
			s.write("saved", saved)
			return s.run("./"+name, append(examples.linesOf(name+".args"), "saved")...)
		}
		clean, want := examples.read(name+".in"), examples.read(name+".out")
		windows := strings.ReplaceAll(clean, "\n", "\r\n")
		for _, saved := range []string{"\uFEFF" + windows, strings.ReplaceAll(clean, "\n", "\r"), encodeUTF16(windows, binary.LittleEndian), norm.NFD.String(clean)} {
			snapshot.Equal(t, "the output of "+name, norm.NFC.String(run(saved).exits(0).stdout), want)
		}
		run("one\ncaf\xE9\n").mentions("saved: Invalid UTF-8 on line 2", "Windows-1252")
	}
	s.run("./grep", "--encoding", "windows-1252", "-n", "é", "saved").succeeds("2:café\n")
}

// TestFilesOnManyThreads has four threads share standard input, a handle that writes, and a pattern.
func TestFilesOnManyThreads(t *testing.T) {
	s := newShell(t, files{"a.scotch": `
import scotch.concurrent
import scotch.system.file
import scotch.text.regex as Regex

copyLines next number output = next >>= \found -> case found of
  Nothing -> pure ()
  Just line -> hPutStrLn output (Regex.replace number "$1" line) >> copyLines next number output

main = do
  let number = either throw id (Regex.compile r"^line (\d+)$")
      scratch = withTempFile "scratch" (\path handle -> hPutStr handle "x" >> readText path) >>= println
  orThrow $ withFile "copy" WriteMode $ \output ->
    mapConcurrently (\next -> scratch >> copyLines next number output) (concat (replicate 2 [readLine, orThrow (hGetLine stdin)]))
`})
	s.scotch("build", "-O0", "--sanitize-threads", "a.scotch").exits(0)
	s.expect(`seq 20000 > want; sed 's/^/line /' want | ./a | uniq; sort -n copy | cmp - want`, `Right (Right "x")`)
}
