package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"scotch/driver"
	"scotch/internal/diag"
	"scotch/parse"
	"scotch/tools/format"
)

// standardInput is the path that makes `fmt` a filter.
const standardInput = "-"

func newFmtCommand() *cobra.Command {
	var checkOnly bool
	command := &cobra.Command{
		Use:   "fmt [--check] [PATH...|-]",
		Short: "Format files and folders in the standard style",
		Long: `Rewrites source files, and every .scotch file below each folder (default: the current one).
It keeps your line breaks and comments, and leaves a file with a syntax error as it is.
With -, it reads standard input and writes standard output.`,
		Example: `  scotch fmt
  scotch fmt --check src
  scotch fmt - < draft.scotch`,
		RunE: func(command *cobra.Command, paths []string) error {
			switch {
			case len(paths) == 1 && paths[0] == standardInput:
				return formatFile(standardInput, checkOnly)
			case slices.Contains(paths, standardInput):
				return usageError(command, "`-` cannot be combined with other paths")
			}
			return formatAll(orCurrentFolder(paths), checkOnly)
		},

		DisableFlagsInUseLine: true,
	}
	command.Flags().BoolVar(&checkOnly, "check", false, "write nothing: print a diff, and exit with 1 if there is one")
	return command
}

// formatAll goes on after a file that fails. A file that cannot be read or written decides the exit code.
func formatAll(paths []string, checkOnly bool) error {
	sources, err := driver.FindSources(paths)
	if err != nil {
		return err
	}
	var reported, unreported error
	for _, source := range sources {
		err := formatFile(source, checkOnly)
		if errors.Is(err, errReported) {
			reported = err
		} else {
			unreported = errors.Join(unreported, err)
		}
	}
	if unreported != nil {
		return unreported
	}
	return reported
}

// formatFile fails with errReported if the file does not parse, or if checkOnly is set and it would change.
func formatFile(path string, checkOnly bool) error {
	name, before, err := readSource(path)
	if err != nil {
		return fmt.Errorf("cannot read %s: %w", name, errors.Unwrap(err))
	}
	after, problems := format.Source(name, before)
	printDiagnostics(problems)
	switch {
	case diag.HasErrors(problems):
		return errReported
	case path == standardInput && !checkOnly:
		return printResult(string(after))
	case bytes.Equal(before, after):
		return nil
	case !checkOnly:
		return format.Rewrite(path, after)
	}
	if err := printResult(format.Diff(name, before, after)); err != nil {
		return err
	}
	return errReported
}

func readSource(path string) (name string, content []byte, err error) {
	if path == standardInput {
		content, err = io.ReadAll(io.LimitReader(os.Stdin, parse.MaxFileSize+1))
		return "<stdin>", content, err
	}
	content, err = driver.Disk{}.ReadFile(path)
	return path, content, err
}
