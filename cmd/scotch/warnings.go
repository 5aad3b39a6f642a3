package main

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"scotch/driver"
	"scotch/driver/manifest"
	"scotch/internal/diag"
	"scotch/tools/explain"
)

// warningFlags say which warnings `check` shows, and which of those fail it.
type warningFlags struct {
	denyWarnings            bool
	allowed, denied, warned []string // codes
}

func (f *warningFlags) register(command *cobra.Command) {
	set := command.Flags()
	set.BoolVar(&f.denyWarnings, "deny-warnings", false,
		"exit with 1 if there is a warning; one added after 0.1 counts only if scotch.toml names its release")
	set.StringSliceVar(&f.denied, "deny", nil, "exit with 1 on the warning with this `CODE` (may be repeated)")
	set.StringSliceVar(&f.warned, "warn", nil, "give the warning with this `CODE`, which is off by default: partial-call")
	set.StringSliceVar(&f.allowed, "allow", nil, "silence the warning with this `CODE` (may be repeated)")
}

func (f warningFlags) validate(command *cobra.Command) error {
	if err := requireWarnings(f.allowed, "--allow silences only warnings"); err != nil {
		return err
	}
	if err := requireWarnings(f.denied, "always fails the check: --deny is for warnings"); err != nil {
		return err
	}
	if err := requireWarnings(f.warned, "is always reported: --warn is for warnings"); err != nil {
		return err
	}
	for _, name := range f.allowed {
		if slices.Contains(f.denied, name) {
			return usageError(command, "`%s` is given to both --allow and --deny: keep one", name)
		}
		if slices.Contains(f.warned, name) {
			return usageError(command, "`%s` is given to both --allow and --warn: keep one", name)
		}
	}
	return nil
}

// requireWarnings fails unless each name is the code of a warning. The objection is to the code of an error.
func requireWarnings(names []string, objection string) error {
	for _, name := range names {
		code, err := explain.Lookup(name)
		if err != nil {
			return err
		}
		if !code.IsWarning() {
			return fmt.Errorf("`%s` is an error, and %s", code, objection)
		}
	}
	return nil
}

// addOptIn adds to a program's diagnostics the warnings that are off unless --warn or --deny names them.
func (f warningFlags) addOptIn(program *driver.Program) error {
	if f.optsIn() {
		return program.AddPartialCalls()
	}
	return nil
}

func (f warningFlags) optsIn() bool {
	return slices.Contains(slices.Concat(f.warned, f.denied), string(diag.PartialCall))
}

func (f warningFlags) withoutAllowed(diagnostics []diag.Diagnostic) []diag.Diagnostic {
	return slices.DeleteFunc(diagnostics, func(d diag.Diagnostic) bool { return slices.Contains(f.allowed, string(d.Code)) })
}

// judge reports whether a warning fails the check. It adds a note to each that --deny picks out or
// that --deny-warnings spares, so that a report in any format accounts for the exit code.
func (f warningFlags) judge(diagnostics []diag.Diagnostic, projects *driver.Projects) (denied bool, err error) {
	for i := range diagnostics {
		d := &diagnostics[i]
		switch {
		case slices.Contains(f.denied, string(d.Code)):
			denied = true
			d.Notes = append(d.Notes, fmt.Sprintf("This warning fails the check, because of `--deny %s`.", d.Code))
		case f.denyWarnings && d.Code.IsWarning():
			project, err := projects.ManifestOf(d.File.Path)
			if err != nil {
				return false, err
			}
			if project.Release.Before(d.Code.Added()) {
				d.Notes = append(d.Notes, whySpared(d.Code, project))
			} else {
				denied = true
			}
		}
	}
	return denied, nil
}

// whySpared explains a warning that is newer than its project.
func whySpared(code diag.Code, project manifest.Manifest) string {
	place := "in `" + project.Path + "`"
	if project.Path == "" {
		place = "in a `" + manifest.FileName + "` at the top of the project"
	}
	return fmt.Sprintf("`--deny-warnings` does not count this warning, which is new in Scotch %s.\n"+
		"To count it, write `scotch = \"%[1]s\"` %s, or pass `--deny %s`.", code.Added(), place, code)
}
