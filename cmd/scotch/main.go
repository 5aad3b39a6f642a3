// Command scotch checks, builds and runs Scotch programs. This package only reads flags and prints.
package main

import (
	"os"

	"github.com/spf13/cobra"

	"scotch/internal/driver"
)

const version = "0.1.0"

func main() {
	os.Exit(report(os.Stderr, driver.Protect(newRootCommand().Execute)))
}

func newRootCommand() *cobra.Command {
	cobra.EnableCommandSorting = false
	root := &cobra.Command{
		Use:   "scotch",
		Short: "The Scotch compiler",
		Long: `Scotch is a pure, strict, statically typed language that compiles to native executables.

Exit codes:
  0  success, perhaps with warnings
  1  errors in the program
  2  bad usage or environment
  3  a fault in the compiler

Environment:
  SCOTCH_CLANG  the clang to use (default: clang, or the newest clang-N on PATH)
  SCOTCH_CACHE  the folder for cached builds
  SCOTCH_DEBUG  verify every pass, and show a stack trace for a compiler fault
  NO_COLOR      no colour in messages`,
		Example: `  scotch run hello.scotch
  scotch build hello.scotch -o hello
  scotch check src`,
		Version:           version,
		SilenceErrors:     true,
		SilenceUsage:      true,
		CompletionOptions: cobra.CompletionOptions{DisableDefaultCmd: true},
	}
	root.Flags().Bool("version", false, "print the version")
	root.SetVersionTemplate("scotch {{.Version}}\n")
	root.SetFlagErrorFunc(func(command *cobra.Command, err error) error { return usageError(command, "%v", err) })
	root.AddCommand(newRunCommand(), newBuildCommand(), newCheckCommand(), newTypesCommand(), newExplainCommand())
	return root
}

// oneFile accepts exactly one argument.
func oneFile(command *cobra.Command, arguments []string) error {
	if len(arguments) > 1 {
		return usageError(command, "`%s` takes one source file, but was given %d", command.CommandPath(), len(arguments))
	}
	return fileFirst(command, arguments)
}

// fileFirst accepts one argument or more.
func fileFirst(command *cobra.Command, arguments []string) error {
	if len(arguments) == 0 {
		return usageError(command, "`%s` needs a source file", command.CommandPath())
	}
	return nil
}

func debugging() bool { return os.Getenv("SCOTCH_DEBUG") != "" }
