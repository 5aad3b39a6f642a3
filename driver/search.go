package driver

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Every search for source files is a walk, and all walks share two rules: a name that starts with a
// dot is passed over, and symbolic links wait until last, so that a file goes by its direct path.
//
// A folder that the user has named is searched in full: in the order of its paths, through links to
// other folders, and with an error if any part cannot be read. A folder that is searched unasked
// may be a whole home folder, so that search is bounded: it takes the nearest folders first, stops
// after so many, follows no link to a folder, and passes over what it cannot read.

// The bounds of the searches that nobody has asked for, in folders.
const (
	maxWorkspaceFolders = 10_000 // for an editor, which must find every use of a name
	maxNeighbourFolders = 200    // for a suggestion
)

// FindSources expands each folder among paths to the source files below it.
func FindSources(paths []string) ([]string, error) {
	var sources []string
	for _, path := range paths {
		info, err := os.Stat(path)
		if err != nil {
			return nil, cannot("read", path, err)
		}
		if !info.IsDir() {
			sources = append(sources, path)
			continue
		}
		w := walk{inFull: true, visited: map[string]bool{}}
		w.search(path)
		if w.failure != nil {
			return nil, w.failure
		}
		if len(w.sources) == 0 {
			return nil, fmt.Errorf("no %s files in the folder %s", Extension, path)
		}
		sources = append(sources, w.sources...)
	}
	return sources, nil
}

// WorkspaceSources lists the source files below an editor's folders, nearest first.
func WorkspaceSources(folders []string) []string {
	w := walk{maxFolders: maxWorkspaceFolders, skips: func(name string) bool { return name == "node_modules" }}
	w.search(folders...)
	return w.sources
}

// modulesBelow lists the names of the modules that can be imported from a root, nearest first.
func modulesBelow(root string) (names []string) {
	root = filepath.Clean(root)
	w := walk{maxFolders: maxNeighbourFolders, skips: func(name string) bool { return !isImportable(name) }}
	w.search(root)
	for _, path := range w.sources {
		below, _ := filepath.Rel(root, path) // cannot fail, as path was joined to root
		names = append(names, moduleName(filepath.ToSlash(below)))
	}
	return names
}

// isImportable reports whether a file or folder could be named in an import.
func isImportable(name string) bool {
	stem := strings.TrimSuffix(name, Extension)
	first, _ := utf8.DecodeRuneInString(stem)
	isIllegal := func(r rune) bool { return r != '_' && !unicode.In(r, unicode.Letter, unicode.Mark, unicode.Digit) }
	return unicode.IsLetter(first) && !strings.ContainsFunc(stem, isIllegal)
}

// A walk is one search, either in full or bounded by maxFolders.
type walk struct {
	inFull     bool
	maxFolders int
	skips      func(name string) bool // what to pass over besides hidden names; may be nil

	folders []string        // a bounded walk's worklist
	links   []string        // the symbolic links met so far
	visited map[string]bool // the folders that a full walk has read, by canonical path: links may form a cycle

	sources []string
	failure error // the first thing that could not be read
}

func (w *walk) search(roots ...string) {
	for _, root := range roots {
		w.visit(root, fs.ModeDir)
	}
	// Both lists grow as they are worked through.
	for i := 0; i < min(len(w.folders), w.maxFolders); i++ {
		w.read(w.folders[i])
	}
	for i := 0; i < len(w.links); i++ {
		w.follow(w.links[i])
	}
}

func (w *walk) visit(path string, mode fs.FileMode) {
	switch {
	case mode&fs.ModeSymlink != 0:
		w.links = append(w.links, path)
	case mode.IsRegular() && isSourcePath(path):
		w.sources = append(w.sources, path)
	case mode.IsDir() && w.inFull:
		w.readOnce(path)
	case mode.IsDir():
		w.folders = append(w.folders, path)
	}
}

// follow visits what a link leads to. A broken link matters only if it is named like a source.
func (w *walk) follow(link string) {
	info, err := os.Stat(link)
	switch {
	case err != nil && isSourcePath(link):
		w.fail(link, err)
	case err == nil && (w.inFull || !info.IsDir()):
		w.visit(link, info.Mode())
	}
}

func (w *walk) readOnce(folder string) {
	identity := canonical(folder)
	if !w.visited[identity] {
		w.visited[identity] = true
		w.read(folder)
	}
}

func (w *walk) read(folder string) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		w.fail(folder, err)
	}
	for _, entry := range entries {
		isHidden := strings.HasPrefix(entry.Name(), ".")
		isSkipped := w.skips != nil && w.skips(entry.Name())
		if !isHidden && !isSkipped {
			w.visit(filepath.Join(folder, entry.Name()), entry.Type())
		}
	}
}

func (w *walk) fail(path string, err error) {
	if w.failure == nil {
		w.failure = cannot("read", path, err)
	}
}
