package main

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"scotch/driver"
	"scotch/tools/doc"
)

const defaultSite = "scotch-doc"

func newDocCommand() *cobra.Command {
	var output string
	var library bool
	command := &cobra.Command{
		Use:   "doc [flags] [NAME | PATH...]",
		Short: "Look up a name, or write documentation as HTML",
		Long: `With a NAME, prints the type and the comment of a value, a type or a module.
Otherwise writes searchable HTML pages for source files and folders (default: the current one),
together with those of the standard library.`,
		Example: `  scotch doc Map.insert
  scotch doc scotch.data.list
  scotch doc src -o site
  scotch doc --library`,
		RunE: func(command *cobra.Command, arguments []string) error {
			folder := cmp.Or(output, defaultSite)
			switch {
			case command.Flags().Changed("output") && output == "":
				return usageError(command, "-o needs a folder")
			case library && len(arguments) > 0:
				return usageError(command, "--library takes no name or path")
			case library:
				return writeSite(nil, "Scotch standard library", folder)
			case len(arguments) == 1 && output == "" && !isPath(arguments[0]):
				return lookUp(arguments[0])
			default:
				return writeProjectSite(orCurrentFolder(arguments), folder)
			}
		},
	}
	command.Flags().StringVarP(&output, "output", "o", "", "write the pages into `FOLDER` (default: "+defaultSite+")")
	command.Flags().BoolVar(&library, "library", false, "write the pages of the standard library alone")
	return command
}

// isPath tells a file or a folder from a name, which may be an operator such as `/`.
func isPath(argument string) bool {
	if info, err := os.Stat(argument); err == nil && info.IsDir() {
		return strings.Trim(argument, "/") != ""
	}
	last := filepath.Base(argument)
	return filepath.Ext(last) == driver.Extension || strings.Contains(argument, "/") && strings.ContainsFunc(last, unicode.IsLetter)
}

// writeProjectSite names the site after the first path's folder, or the one above it if that is `src`.
func writeProjectSite(paths []string, folder string) error {
	sources, err := driver.FindSources(paths)
	if err != nil {
		return fmt.Errorf("%w\n`scotch doc --library` writes the pages of the standard library alone", err)
	}
	project := driver.Canonical(paths[0])
	isFile := sources[0] == paths[0]
	if isFile || filepath.Base(project) == "src" {
		project = filepath.Dir(project)
	}
	return writeSite(sources, filepath.Base(project), folder)
}

func writeSite(sources []string, title, folder string) error {
	manual, err := doc.Load(driver.Disk{}, sources...)
	if err != nil {
		return err
	}
	if len(manual.Problems) > 0 {
		return driver.ProgramErrors(manual.Problems)
	}
	files, err := manual.Site(title)
	if err != nil {
		return err
	}
	frontPage, err := doc.Write(folder, files)
	if err != nil {
		return err
	}
	return printResult(frontPage + "\n")
}

// lookUp searches the current folder only for what the library lacks, since that may be any folder at all.
func lookUp(query string) error {
	manual, err := doc.Load(driver.Disk{})
	if err != nil {
		return err
	}
	if text, found := manual.Lookup(query); found {
		return printResult(text)
	}
	if sources, err := driver.FindSources([]string{"."}); err == nil {
		manual, err = doc.Load(driver.Disk{}, sources...)
		if err != nil {
			return err
		}
	}
	if text, found := manual.Lookup(query); found {
		return printResult(text)
	}
	if suggestion := manual.Suggest(query); suggestion != "" {
		return fmt.Errorf("nothing is named `%s`: did you mean `%s`?", query, suggestion)
	}
	return fmt.Errorf("nothing is named `%s` in the standard library or below this folder", query)
}
