package driver

import (
	"os"
	"path/filepath"

	"scotch/driver/manifest"
)

// Projects finds the project that each source file belongs to. It looks in no folder twice.
type Projects struct {
	files    Files
	byFolder map[string]manifest.Manifest // the answers so far, by a folder as it was spelt
}

// NewProjects returns a finder that reads manifests from files.
func NewProjects(files Files) *Projects {
	return &Projects{files: files, byFolder: map[string]manifest.Manifest{}}
}

// ManifestOf gives the nearest manifest in the folder of a source file or above it, or else manifest.None.
func (p *Projects) ManifestOf(source string) (manifest.Manifest, error) {
	folder, _ := filepath.Split(source) // not Dir, which would cancel a ".." against a symbolic link
	if found, ok := p.byFolder[folder]; ok {
		return found, nil
	}
	found, err := p.nearest(canonical(folder), !filepath.IsAbs(source))
	if err == nil {
		p.byFolder[folder] = found
	}
	return found, err
}

// nearest searches upwards from a canonical folder. The path of what it finds is relative on request.
func (p *Projects) nearest(folder string, relative bool) (manifest.Manifest, error) {
	for {
		path := filepath.Join(folder, manifest.FileName)
		raw, err := p.files.ReadFile(path)
		if err == nil || isEntry(path) {
			if relative {
				path = fromCurrentFolder(path)
			}
			if err != nil {
				return manifest.Manifest{}, cannot("read", path, err)
			}
			return manifest.Parse(path, raw)
		}
		parent := filepath.Dir(folder)
		if parent == folder {
			return manifest.None, nil
		}
		folder = parent
	}
}

// isEntry reports whether a folder is known to list a path, even if that cannot be read.
func isEntry(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// fromCurrentFolder makes a canonical path relative, if it can.
func fromCurrentFolder(path string) string {
	relative, err := filepath.Rel(canonical("."), path)
	if err != nil {
		return path
	}
	return relative
}
