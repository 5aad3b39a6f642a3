package doc

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/google/renameio/v2"
)

const (
	frontPage = "index.html"
	manifest  = ".scotch-doc" // lists the files that Write has put in a folder
	separator = "\x00"        // between those, as no file's name can hold it
)

// Write puts a site in a folder, in place of the one that it put there before, and gives the path
// of the front page. It never replaces or removes a file that it did not write.
func Write(folder string, files map[string][]byte) (string, error) {
	listed, _ := os.ReadFile(filepath.Join(folder, manifest))
	earlier := strings.Split(string(listed), separator)
	names := slices.Sorted(maps.Keys(files))
	for _, name := range names {
		path := filepath.Join(folder, name)
		if _, err := os.Lstat(path); err == nil && !slices.Contains(earlier, name) {
			return "", fmt.Errorf("will not replace %s, which `scotch doc` did not write: choose another folder with -o", path)
		}
	}
	if err := write(folder, files, names, earlier); err != nil {
		if detailed, ok := errors.AsType[*fs.PathError](err); ok {
			err = detailed.Err
		}
		return "", fmt.Errorf("cannot write into %s: %w", folder, err)
	}
	return filepath.Join(folder, frontPage), nil
}

// write lists the files before it makes them, so that an interrupted run does not block the next.
func write(folder string, files map[string][]byte, names, earlier []string) error {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	for _, name := range earlier {
		isPage := name == filepath.Base(name) && filepath.Ext(name) == ".html" // the manifest may have been edited
		if !isPage || files[name] != nil {
			continue
		}
		if err := os.Remove(filepath.Join(folder, name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	if err := renameio.WriteFile(filepath.Join(folder, manifest), []byte(strings.Join(names, separator)), 0o666); err != nil {
		return err
	}
	for _, name := range names {
		if err := os.WriteFile(filepath.Join(folder, name), files[name], 0o666); err != nil {
			return err
		}
	}
	return nil
}
