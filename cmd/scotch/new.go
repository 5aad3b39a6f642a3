package main

import (
	"github.com/spf13/cobra"

	"scotch/internal/diag"
	"scotch/tools/scaffold"
)

func newNewCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "new NAME",
		Short:   "Create a project",
		Long:    "Creates a program, its tests and a CI workflow in the folder NAME. It never replaces a file.",
		Example: "  scotch new toaster",
		RunE: func(command *cobra.Command, arguments []string) error {
			if len(arguments) != 1 || arguments[0] == "" {
				return usageError(command, "`scotch new` takes the name of one folder")
			}
			if err := scaffold.Create(arguments[0]); err != nil {
				return err
			}
			name := diag.PrintableLines(arguments[0])
			return printResult("Created " + name + ". In that folder, try:\n  scotch run main.scotch\n  scotch test\n")
		},

		DisableFlagsInUseLine: true,
	}
}
