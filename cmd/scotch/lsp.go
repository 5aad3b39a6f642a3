package main

import (
	"errors"
	"io"
	"os"

	"github.com/spf13/cobra"

	"scotch/tools/lsp"
)

// A duplex joins two streams into one.
type duplex struct {
	io.Reader
	io.WriteCloser
}

func newLSPCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "lsp",
		Short: "Run the language server, for an editor",
		Long: `Speaks the Language Server Protocol on standard input and output. An editor starts it.
It exits with 1 if the editor leaves without asking it to shut down.`,
		RunE: func(command *cobra.Command, arguments []string) error {
			if len(arguments) > 0 {
				return usageError(command, "`scotch lsp` takes no arguments")
			}
			err := lsp.Serve(duplex{os.Stdin, os.Stdout}, version)
			if errors.Is(err, lsp.ErrNoShutdown) {
				return errReported
			}
			return err
		},
	}
	command.Flags().Bool("stdio", false, "does nothing, but some editors pass it")
	return command
}
