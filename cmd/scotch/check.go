package main

import (
	"github.com/spf13/cobra"

	"scotch/driver"
	"scotch/internal/diag"
	"scotch/tools/explain"
	"scotch/tools/fix"
)

// formats maps each value of --format to the function that prints it.
var formats = map[string]func([]diag.Diagnostic) error{
	"human": printHuman,
	"json":  func(d []diag.Diagnostic) error { return printResult(diag.JSON(d)) },
	"sarif": func(d []diag.Diagnostic) error {
		return printResult(diag.SARIF(d, version, explain.Summary, explain.Description))
	},
	"github": func(d []diag.Diagnostic) error { return printResult(diag.GitHub(d)) },
}

// printHuman cannot fail: it is the one format that goes to standard error.
func printHuman(diagnostics []diag.Diagnostic) error {
	printDiagnostics(diagnostics)
	return nil
}

type checkFlags struct {
	format string
	watch  bool
	fix    bool
	warningFlags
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
  scotch check --fix
  scotch check --deny inconsistent-instances
  scotch check --warn partial-call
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
	flags.warningFlags.register(command)
	set.BoolVar(&flags.fix, "fix", false, "first remove unused imports, mark unused names, and add imports that have one candidate")
	set.BoolVar(&flags.watch, "watch", false, "check again whenever a file changes, until interrupted")
	return command
}

func (f checkFlags) validate(command *cobra.Command) error {
	if formats[f.format] == nil {
		return usageError(command, "there is no format `%s`: use human, json, sarif or github", f.format)
	}
	if f.fix && f.watch {
		return usageError(command, "--fix cannot be combined with --watch, which would change files as you edit them")
	}
	return f.warningFlags.validate(command)
}

// check prints the report, and fails with errReported if the program does not pass.
func check(files driver.Files, paths []string, flags checkFlags) error {
	sources, err := driver.FindSources(paths)
	if err != nil {
		return err
	}
	projects := driver.NewProjects(files)
	for _, source := range sources { // so that a faulty manifest is reported before a warning depends on it
		if _, err := projects.ManifestOf(source); err != nil {
			return err
		}
	}
	if flags.fix {
		if err := fixFiles(sources, flags.warningFlags); err != nil {
			return err
		}
	}
	diagnostics, err := diagnose(files, sources, flags)
	if err != nil {
		return err
	}
	denied, err := flags.judge(diagnostics, projects)
	if err != nil {
		return err
	}
	if err := formats[flags.format](diagnostics); err != nil {
		return err
	}
	if denied || diag.HasErrors(diagnostics) {
		return errReported
	}
	return nil
}

// diagnose gives the diagnostics to show, with their fixes if the format has a place for them.
func diagnose(files driver.Files, sources []string, flags checkFlags) ([]diag.Diagnostic, error) {
	showsFixes := flags.format == "json" || flags.format == "sarif"
	if !showsFixes && !flags.optsIn() {
		diagnostics, err := driver.Diagnose(files, sources...)
		return flags.withoutAllowed(diagnostics), err
	}
	checkAll := driver.Check
	if showsFixes { // they need what a session records of names
		checkAll = new(driver.Session).Check
	}
	program, err := checkAll(files, sources...)
	if err != nil {
		return nil, err
	}
	if err := flags.addOptIn(program); err != nil {
		return nil, err
	}
	diagnostics := flags.withoutAllowed(program.Diagnostics)
	if showsFixes {
		fix.Attach(program, diagnostics)
	}
	return diagnostics, nil
}
