package main

import (
	"os"

	"github.com/spf13/cobra"

	"scotch/tools/repl"
)

func newReplCommand() *cobra.Command {
	options := repl.Options{
		Banner: "Scotch " + version + ". Type :help for help, or Ctrl-D to leave.",
		Verify: debugging(),
		Report: func(err error) { report(os.Stderr, err) },
		Warn:   printDiagnostics,
	}
	command := &cobra.Command{
		Use:   "repl [flags] [FILE...]",
		Short: "Try expressions and declarations at a prompt",
		Long: `Loads each FILE, and then reads expressions, declarations, imports and actions, from a terminal or a pipe.
Type :help at the prompt for its commands.`,
		Example: `  scotch repl
  scotch repl src/cart.scotch
  echo 'sum [1..100]' | scotch repl`,
		RunE: func(_ *cobra.Command, paths []string) error {
			options.Load = paths
			return repl.Run(options)
		},
	}
	command.Flags().StringArrayVar(&options.Linking.With, "link", nil,
		"let foreign declarations use `LIB_OR_C_FILE`; may be repeated")
	return command
}
