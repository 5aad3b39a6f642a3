// Package scaffold creates a new project from the files in project/.
package scaffold

import (
	"bytes"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

//go:embed all:project
var template embed.FS

// Create writes a project into a folder, which may exist. If any of the project's files is there
// already, or cannot be written, it leaves none of them.
func Create(folder string) error {
	absolute, err := filepath.Abs(folder)
	if err != nil {
		return err
	}
	name := []byte(filepath.Base(absolute))
	var made []string // what to remove after a failure, each folder before its files
	err = fs.WalkDir(template, "project", func(source string, entry fs.DirEntry, _ error) error {
		path := filepath.Join(folder, strings.TrimPrefix(source, "project"))
		if info, err := os.Stat(path); err == nil && info.IsDir() && entry.IsDir() {
			return nil
		}
		var err error
		if entry.IsDir() {
			err = os.Mkdir(path, 0o777)
		} else {
			content, _ := template.ReadFile(source)
			err = createFile(path, bytes.ReplaceAll(content, []byte("PROJECT_NAME"), name))
		}
		if err != nil {
			return refusal(path, err)
		}
		made = append(made, path)
		return nil
	})
	if err != nil {
		for _, path := range slices.Backward(made) {
			os.Remove(path)
		}
	}
	return err
}

// createFile fails if the file exists, and leaves none if it cannot be written.
func createFile(path string, content []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	_, writeError := file.Write(content)
	closeError := file.Close()
	err = errors.Join(writeError, closeError)
	if err != nil {
		os.Remove(path)
	}
	return err
}

func refusal(path string, err error) error {
	if errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("will not replace %s, which exists: choose another name for the project", path)
	}
	if detailed, ok := errors.AsType[*fs.PathError](err); ok {
		err = detailed.Err
	}
	return fmt.Errorf("cannot create %s: %w", path, err)
}
