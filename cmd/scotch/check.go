package main

import (
	"fmt"
	"slices"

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

// printHuman cannot fail: it is the one format that goes to standard error.
func printHuman(diagnostics []diag.Diagnostic) error {
	printDiagnostics(diagnostics)
	return nil
}

type checkFlags struct {
	format       string
	denyWarnings bool
	watch        bool
	allowed      []string // the codes of warnings to leave out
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
			paths = orCurrentFolder(paths)
			if flags.watch {
				return checkOnEveryChange(paths, flags)
			}
			return check(driver.Disk{}, paths, flags)
		},
	}
	set := command.Flags()
	set.StringVar(&flags.format, "format", "human", "`FORMAT` of the report: human, json, sarif or github")
	set.BoolVar(&flags.denyWarnings, "deny-warnings", false, "exit with 1 if there is a warning")
	set.StringSliceVar(&flags.allowed, "allow", nil, "silence the warning with this `CODE` (may be repeated)")
	set.BoolVar(&flags.watch, "watch", false, "check again whenever a file changes, until interrupted")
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

// check prints the report, and fails with errReported if the program does not pass.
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
