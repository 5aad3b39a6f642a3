package testsuite

import (
	"image"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"scotch/testsuite/snapshot"
)

// buildFileTool builds testdata/system/files.scotch as ./files.
func buildFileTool(t *testing.T, content files, flags ...string) shell {
	s := newShell(t, content)
	source, err := filepath.Abs("testdata/system/files.scotch")
	s.must(err)
	s.scotch(append([]string{"build", source}, flags...)...).succeeds("")
	return s
}

func readingFiles(s shell) {
	s.writeAll(files{
		"text": "\uFEFFé\r\n\nlast", "latin1": "one\ntwo\ncaf\xE9\nfour\n", "byte": "\xFF", "empty": "",
		"long": strings.Repeat("é", 100_000) + "\r\nx\n", "folder/b": "", "folder/a\xFF": "", "folder/.c": "",
	})
	s.expect(
		`./files read text`, `"\u{FEFF}é\r\n\nlast"`,
		`./files lines text`, `["é", "", "last"]`,
		`./files read empty; ./files lines empty`, "\"\"\n[]",
		`./files count long; ./files size long`, "100001\n200004",
		`cat long | ./files read /dev/stdin | wc -c`, "200010",
		`./files bytes byte`, "fromList [255]",
		`./files lines byte`, "InvalidUtf8 byte: Invalid UTF-8 on line 1",
		`./files read latin1`, "InvalidUtf8 latin1: Invalid UTF-8 on line 3",
		`./files echo latin1`, "one\ntwo\nInvalidUtf8 latin1: Invalid UTF-8 on line 3",
		`for how in read bytes lines size list; do ./files $how absent; done | uniq`, "NotFound absent: No such file or directory",
		`for how in read bytes lines; do ./files $how folder; done | uniq`, "IsAFolder folder: Is a directory",
		`./files list folder`, "[\".c\", \"a\uFFFD\", \"b\"]",
		`./files list text`, "NotAFolder text: Not a directory",
		`ln -s absent link; for path in text folder link text/x; do echo $(./files about $path); done`,
		"True False False\nTrue True False\nFalse False True\nFalse False False",
	)
}

func writingFiles(s shell) {
	s.writeAll(files{"old": "old", "sub/kept": ""})
	s.expect(
		`umask 027; ./files write new é; ./files append new '!'; cat new; stat -c ' %a' new`, "> ()\n> ()\né! 640",
		`chmod 751 old; ./files write old newer; cat old; stat -c ' %a' old`, "> ()\nnewer 751",
		`ln -s ../old sub/link; ln -s sub/link chain; ./files write chain linked; cat old; stat -c ' %F' chain sub/link`,
		"> ()\nlinked symbolic link\n symbolic link",
		`ln -s made sub/dangling; ./files write sub/dangling x; cat sub/made; echo`, "> ()\nx",
		`ln -s loop loop; ./files write loop x`, "> OtherCause loop: Too many levels of symbolic links",
		`./files write /dev/stdout piped`, "> piped()",
		`{ echo first; ./files write /dev/stdout a; ./files append /dev/fd/1 b; } > log; cat log`, "first\n> a()\n> b()",
		`mkfifo pipe; cat pipe > got & ./files write pipe through; wait; cat got; stat -c ' %F' pipe`, "> ()\nthrough fifo",
		`./files write /dev/full x`, "> DiskFull /dev/full: No space left on device",
		`./files write absent/a x`, "> NotFound absent/a: No such file or directory",
		`./files write sub x`, "> IsAFolder sub: Is a directory",
		`ulimit -f 1; ./files large sub/link; ./files large sub/fresh; cat old; echo; ls -A | grep tmp; ls -A sub`,
		"DiskFull sub/link: File too large\nDiskFull sub/fresh: File too large\nlinked\ndangling\nkept\nlink\nmade",
		`./files nul`, `Left (IOError { path = "a\0b", cause = OtherCause, message = "A path cannot hold a NUL character" })`,

		`./files create a/b//c/; ./files create a/b; ./files list a/b`, "()\n()\n[\"c\"]",
		`./files create old`, "AlreadyExists old: File exists",
		`./files rmdir a/b; ./files rmdir a/b/c`, "FolderNotEmpty a/b: Directory not empty\n()",
		`./files rename absent a`, "NotFound absent: No such file or directory",
		`./files rename old absent/x`, "NotFound absent/x: No such file or directory (renaming old)",
		`./files rename old a/moved; ./files remove a/moved; ./files list a`, "()\n()\n[\"b\"]",
		`test "$(./files here)" = "\"$(pwd -P)\"" && echo same`, "same",
	)
}

func TestFilesWithoutPermission(t *testing.T) {
	s := buildFileTool(t, files{"secret": "", "fixed": "old", "shut/a": "old", "shared": "old"})
	s.script(`chmod 777 . && chmod 000 secret && chmod 444 fixed && chmod 666 shut/a shared && chmod 555 shut`).succeeds("")
	t.Cleanup(func() { s.must(os.Chmod(s.path("shut"), 0o755)) })
	command := s.command("/bin/sh", "-c", `./files read secret; ./files write fixed new; ./files write shut/b new
./files write shut/a new; ./files write shared new; cat fixed shut/a shared`)
	if os.Getuid() == 0 { // who is never refused
		const nobody = 65534
		s.must(os.Chmod(filepath.Dir(s.folder), 0o755))
		command.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: nobody, Gid: nobody}}
	}
	const want = "PermissionDenied secret: Permission denied\n> PermissionDenied fixed: Permission denied\n" +
		"> PermissionDenied shut/b: Permission denied\n> ()\n> ()\noldnewnew"
	access := s.access("shared")
	output, err := command.CombinedOutput()
	snapshot.Equal(t, "the access to a file that may be another's", s.access("shared"), access)
	if string(output) != want {
		t.Errorf("got %q (%v)", output, err)
	}
}

func TestSurroundings(t *testing.T) {
	s := buildFileTool(t, nil)
	s.expect(
		`./files '' "$(printf 'a\377')" '*'`, "[\"\", \"a\uFFFD\", \"*\"]",
		`EMPTY= ./files env EMPTY; WORD=é ./files env WORD`, "Just \"\"\nJust \"é\"",
		`./files name`, "./files",
		`./files exit 7; echo " $?"`, "bye 7",
		// The file is larger than the memory allowed.
		`yes 0123456789 | head -n 15000000 | { ulimit -v 100000; ./files count /dev/stdin; }`, "150000000",
	)
	s.script(`./files exit 0 > /dev/full`).failsWith("cannot write to standard output: No space left on device")
	s.script(`./files name > /dev/full`).exits(1).mentions("No space left on device")
}

func TestCompiledPatternsAreFreed(t *testing.T) {
	newShell(t, files{"many.scotch": `import scotch.text.regex as Regex
found? n = either throw (\regex -> Regex.matches? regex "ab7") (Regex.compile "^(?:a|b){1,40}${n}$")
main = println (filter found? [1..40_000])
`}).script(`"$SCOTCH" build many.scotch && ulimit -v 100000 && ./many`).succeeds("[7]\n")
}

func TestRayTracerWritesAnImage(t *testing.T) {
	s := newShell(t, nil)
	source, err := filepath.Abs("../examples/raytracer/main.scotch")
	s.must(err)
	s.scotch("run", source, "scene.png", "240").exits(0)
	picture, err := png.Decode(strings.NewReader(s.read("scene.png")))
	s.must(err)
	snapshot.Equal(t, "the size", picture.Bounds().Size(), image.Pt(240, 135))
	ball, sky := picture.At(62, 70), picture.At(0, 0)
	if red, green, blue, _ := ball.RGBA(); 2*red < 3*max(green, blue) {
		t.Errorf("the ball is %v, which is not red", ball)
	}
	if red, _, blue, _ := sky.RGBA(); blue <= red {
		t.Errorf("the sky is %v, which is not blue", sky)
	}
	s.scotch("run", source, "absent/scene.png", "8").exits(1).mentions("absent/scene.png: No such file")
}
