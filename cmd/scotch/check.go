package main

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"scotch/driver"
	"scotch/internal/diag"
	"scotch/tools/explain"
)

// formats maps each value of --format to the function that prints it.
var formats = map[string]func([]diag.Diagnostic) error{
	"human":  printHuman,
	"json":   func(d []diag.Diagnostic) error { return printResult(diag.JSON(d)) },
	"sarif":  func(d []diag.Diagnostic) error { return printResult(diag.SARIF(d, version, explain.Summary)) },
	"github": func(d []diag.Diagnostic) error { return printResult(diag.GitHub(d)) },
}

func printHuman(diagnostics []diag.Diagnostic) error {
	fmt.Fprint(os.Stderr, diag.Human(diagnostics, colourful()))
	return nil
}

type checkFlags struct {
	format       string
	denyWarnings bool
	watch        bool
	allowed      []string
}

func newCheckCommand() *cobra.Command {
	var flags checkFlags
	command := &cobra.Command{
		Use:   "check [flags] [PATH...]",
		Short: "Check files and folders for errors and warnings",
		Long: `Checks source files, and every .scotch file below each folder (default: the current one).
It needs neither clang nor a main, and prints nothing for a clean program.`,
		Example: `  scotch check
  scotch check --deny-warnings --allow unused-import src
  scotch check --format sarif > scotch.sarif`,
		RunE: func(command *cobra.Command, paths []string) error {
			if err := flags.validate(command); err != nil {
				return err
			}
			if len(paths) == 0 {
				paths = []string{"."}
			}
			if flags.watch {
				return checkOnEveryChange(paths, flags)
			}
			return check(driver.Disk{}, paths, flags)
		},
	}
	command.Flags().StringVar(&flags.format, "format", "human", "`FORMAT` of the report: human, json, sarif or github")
	command.Flags().BoolVar(&flags.denyWarnings, "deny-warnings", false, "exit with 1 if there is a warning")
	command.Flags().StringSliceVar(&flags.allowed, "allow", nil, "silence the warning with this `CODE` (may be repeated)")
	command.Flags().BoolVar(&flags.watch, "watch", false, "check again whenever a file changes, until interrupted")
	return command
}

func (f checkFlags) validate(command *cobra.Command) error {
	if formats[f.format] == nil {
		return usageError(command, "there is no format `%s`: use human, json, sarif or github", f.format)
	}
	for _, name := range f.allowed {
		code, err := explain.Lookup(name)
		if err != nil {
			return err
		}
		if !code.IsWarning() {
			return fmt.Errorf("`%s` is an error, and --allow silences only warnings", code)
		}
	}
	return nil
}

func check(files driver.Files, paths []string, flags checkFlags) error {
	sources, err := driver.FindSources(paths)
	if err != nil {
		return err
	}
	program, err := driver.Check(files, sources...)
	if err != nil {
		return err
	}
	diagnostics := slices.DeleteFunc(program.Diagnostics, func(d diag.Diagnostic) bool {
		return slices.Contains(flags.allowed, string(d.Code))
	})
	if err := formats[flags.format](diagnostics); err != nil {
		return err
	}
	if diag.HasErrors(diagnostics) || flags.denyWarnings && len(diagnostics) > 0 {
		return errReported
	}
	return nil
}

func newTypesCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "types FILE",
		Short:   "Print the type of each top-level value",
		Long:    "Prints `name :: type` for each top-level value in FILE, in source order.",
		Example: "  scotch types hello.scotch",
		Args:    oneFile,
		RunE:    func(_ *cobra.Command, arguments []string) error { return printTypes(arguments[0]) },

		DisableFlagsInUseLine: true,
	}
}

func printTypes(path string) error {
	program, err := driver.Check(driver.Disk{}, path)
	if err != nil {
		return err
	}
	if diag.HasErrors(program.Diagnostics) {
		return driver.ProgramErrors(program.Diagnostics)
	}
	var listing strings.Builder
	for _, signature := range program.Signatures() {
		listing.WriteString(signature + "\n")
	}
	return errors.Join(printHuman(program.Diagnostics), printResult(listing.String()))
}
