package manifest

import (
	"regexp"
	"strings"
	"testing"
)

const everyKey = `name = "shop"
scotch = "0.2" # a comment
main = "main.scotch"

[dependencies]
money = { git = "../money.git", tag = "v1.2.0", folder = "lib" }
util = { path = "../util" }

[dependencies.pinned]
git = "../pinned.git"
commit = "0123abc"

[native]
pkg-config = ["sqlite3"]
sources = ["glue.c"]
`

func TestRelease(t *testing.T) {
	for text, want := range map[string]string{
		everyKey: "0.2",
		"\uFEFF" + strings.ReplaceAll(everyKey, "\n", "\r\n"): "0.2",
		`scotch = "0.2.0"`: "0.2",
		`scotch = "0.1"`:   "0.1",
		`name = "shop"`:    "0.1",
		"":                 "0.1",
	} {
		m, err := Parse(FileName, []byte(text))
		if err != nil || m.Release.String() != want {
			t.Errorf("%q gives %v and %v, want %s", text, m.Release, err, want)
		}
	}
}

func TestMistakes(t *testing.T) {
	for text, want := range map[string]string{
		"name = \"é\"\nscotch = \"0.2\n":                "2:14: this is not valid TOML",
		"\uFEFFname = 'a'\r\n\r\nscoth = '0.2'\r\n":     "3:1: there is no key `scoth`: did you mean `scotch`?",
		"Scotch = '0.2'":                                "1:1: there is no key `Scotch`: did you mean `scotch`?",
		"\n[package]\nname = 'a'":                       "2:2: there is no key `package`: the keys here are `name`, `scotch`,",
		"\n[dependences.a]\npath = 'a'":                 "2:2: there is no key `dependences`: did you mean `dependencies`?",
		"[dependencies]\na = { git = 'a', tga = 'v1' }": "2:18: there is no key `dependencies.a.tga`: did you mean `tag`?",
		"[native]\nscotch = '0.2'":                      "2:1: there is no key `native.scotch`: `scotch` belongs at the top",
		"[dependencies]\nscotch = '0.2'":                "2:1: `dependencies.scotch` must be a table with keys from `git`,",
		"[native]\nsources = ['a', { b = 1 }]":          "2:1: `native.sources` must be a list of texts",
		"\n[[native]]\nsources = []":                    "2:3: `native` must be a table",
		"\xff\xfen\x00":                                 "1:1: this file is UTF-16",
		"name = 'a'\nname = 'b'":                        "2:1: this is not valid TOML",
		"name = 1":                                      "1:1: `name` must be text in quotes",
		"\nscotch = 0.2":                                "2:1: `scotch` must be the number of a release, in quotes",
		"scotch = '^0.2'":                               "1:1: `scotch` must be the number of a release",
		"scotch.version = '0.2'":                        "1:1: `scotch` must be the number of a release",
		"scotch = '0.0'":                                "1:1: there is no release 0.0",
		"future = true\nscotch = '0.10'":                "2:1: this project needs Scotch 0.10",
	} {
		_, err := Parse(FileName, []byte(text))
		if err == nil || !strings.HasPrefix(err.Error(), FileName+":"+want) {
			t.Errorf("%q gives %v, want %s", text, err, want)
		}
	}
}

// Whatever is cut from a manifest, the result is a manifest or a located error.
func TestDamage(t *testing.T) {
	located := regexp.MustCompile(`^scotch.toml:\d+:\d+: `)
	for i := range len(everyKey) {
		for _, text := range []string{everyKey[:i], everyKey[i:], everyKey[:i] + everyKey[i+1:]} {
			_, err := Parse(FileName, []byte(text))
			if err != nil && !located.MatchString(err.Error()) {
				t.Errorf("%q gives %v, which has no place", text, err)
			}
		}
	}
}
