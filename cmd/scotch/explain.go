package main

import (
	"github.com/spf13/cobra"

	"scotch/tools/explain"
)

func newExplainCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "explain [CODE]",
		Short:   "Explain an error or a warning, with an example",
		Long:    "Explains the diagnostic CODE with a wrong and a mended example. With no CODE, lists them all.",
		Example: "  scotch explain type-mismatch",
		RunE: func(command *cobra.Command, arguments []string) error {
			if len(arguments) == 0 {
				return printResult(explain.Index())
			}
			if len(arguments) > 1 {
				return usageError(command, "`scotch explain` takes one code")
			}
			code, err := explain.Lookup(arguments[0])
			if err != nil {
				return err
			}
			return printResult(explain.Text(code))
		},

		DisableFlagsInUseLine: true,
	}
}
