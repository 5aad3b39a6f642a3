package main

import (
	"strings"

	"github.com/spf13/cobra"

	"scotch/driver"
	"scotch/internal/diag"
)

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
	printDiagnostics(program.Diagnostics)
	return printResult(listing.String())
}
