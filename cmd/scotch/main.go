// Command scotch checks, builds and runs Scotch programs. This package only reads flags and prints.
package main

import (
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"scotch/driver"
)

const version = "0.1.0"

func main() {
	tuneMemory(len(os.Args) > 1 && os.Args[1] == "check")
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
		Args:                       noCommand,
		RunE:                       func(root *cobra.Command, _ []string) error { return root.Help() },
		Version:                    version,
		SuggestionsMinimumDistance: 2,
		SilenceErrors:              true,
		SilenceUsage:               true,
		CompletionOptions:          cobra.CompletionOptions{DisableDefaultCmd: true},
	}
	root.Flags().Bool("version", false, "print the version")
	root.SetVersionTemplate("scotch {{.Version}}\n")
	root.SetFlagErrorFunc(func(command *cobra.Command, err error) error { return usageError(command, "%v", err) })
	root.AddCommand(newRunCommand(), newBuildCommand(), newCheckCommand(), newTypesCommand(), newTestCommand(), newReplCommand(), newFmtCommand(), newLSPCommand(), newExplainCommand())
	root.AddCommand(newDocCommand(), newNewCommand(), newCompletionCommand())
	addCompletions(root)
	return root
}

// noCommand rejects a first argument that is not a command.
func noCommand(root *cobra.Command, arguments []string) error {
	if len(arguments) == 0 {
		return nil
	}
	word, advice := arguments[0], "`scotch --help` lists them"
	if suggestions := root.SuggestionsFor(word); strings.HasSuffix(word, ".scotch") {
		advice = "did you mean `scotch run " + word + "`?"
	} else if len(suggestions) > 0 {
		advice = "did you mean `scotch " + suggestions[0] + "`?"
	}
	return fmt.Errorf("there is no command `%s`: %s", word, advice)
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
