package main

import (
	"errors"
	"fmt"
	"os"

	"scotch/internal/diag"
	"scotch/tools/fix"
	"scotch/tools/format"
)

// fixFiles makes the safe fixes for the diagnostics that the flags do not silence, and lists them on
// standard error, which no report for a machine goes to. It goes on after a file that cannot be written.
func fixFiles(sources []string, flags warningFlags) (failures error) {
	isShown := func(d diag.Diagnostic) bool { return len(flags.withoutAllowed([]diag.Diagnostic{d})) > 0 }
	results, err := fix.All(sources, isShown)
	if err != nil {
		return err
	}
	for _, result := range results {
		if err := format.Rewrite(result.Path, result.Content); err != nil {
			failures = errors.Join(failures, err)
			continue
		}
		for _, title := range result.Titles {
			fmt.Fprintln(os.Stderr, diag.PrintableLines(result.Path+": fixed: "+title))
		}
	}
	return failures
}
