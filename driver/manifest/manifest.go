// Package manifest reads scotch.toml, the file at the root of a project:
//
//	name = "shop"
//	scotch = "0.2"
//
// Every key of format 1 is checked (see schema.go), but only `scotch` has an effect so far.
// An error starts `file:line:column: `. The package does no I/O.
package manifest

import "scotch/internal/release"

// FileName is the name of every manifest.
const FileName = "scotch.toml"

// A Manifest is what a project says about itself.
type Manifest struct {
	Path    string         // as shown to the user
	Release release.Number // the oldest that builds the project
}

// None stands in for the manifest of a file that is in no project.
var None = Manifest{Release: release.First}

// Parse reads a manifest, which may have a byte-order mark and CRLF line ends.
func Parse(path string, raw []byte) (Manifest, error) {
	d, err := parseDocument(path, raw)
	if err != nil {
		return Manifest{}, err
	}
	// The release goes first, since a newer one may well have keys that this one lacks.
	number, err := d.release()
	if err != nil {
		return Manifest{}, err
	}
	if err := d.checkKeys(); err != nil {
		return Manifest{}, err
	}
	return Manifest{Path: path, Release: number}, nil
}

// release reads the key `scotch`.
func (d *document) release() (release.Number, error) {
	k := key{"scotch"}
	value := d.value(k)
	if value == nil {
		return release.First, nil
	}
	text, _ := value.(string)
	number, ok := release.Parse(text)
	switch {
	case !ok:
		return number, d.errorAt(k, "`scotch` must be the number of a release, in quotes: `scotch = \"%s\"`", release.Current)
	case number.Before(release.First):
		return number, d.errorAt(k, "there is no release %s: the first is %s", number, release.First)
	case release.Current.Before(number):
		return number, d.errorAt(k, "this project needs Scotch %s, but this compiler knows only the releases up to %s: "+
			"install a newer one", number, release.Current)
	}
	return number, nil
}
