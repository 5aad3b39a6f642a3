// Command scotch checks, builds and runs Scotch programs. This package only reads flags and prints.
//
// Each command has a file with its newXCommand, and does its work through driver or a package of tools/.
// A command returns an error, and report.go turns that into a message and an exit code.
package main

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"scotch/driver"
	"scotch/internal/spelling"
)

const version = "0.2.0"

func main() {
	err := driver.Protect(newRootCommand().Execute)
	os.Exit(report(os.Stderr, err))
}

func newRootCommand() *cobra.Command {
	cobra.EnableCommandSorting = false // the help lists them as they are added
	run, build, check, test := newRunCommand(), newBuildCommand(), newCheckCommand(), newTestCommand()
	compiling := []*cobra.Command{run, build, check, test}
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
		Args:              noCommand,
		RunE:              func(root *cobra.Command, _ []string) error { return root.Help() },
		Version:           version,
		PersistentPreRun:  func(command *cobra.Command, _ []string) { tuneMemory(slices.Contains(compiling, command)) },
		SilenceErrors:     true,
		SilenceUsage:      true,
		CompletionOptions: cobra.CompletionOptions{DisableDefaultCmd: true},
	}
	root.Flags().Bool("version", false, "print the version")
	root.SetVersionTemplate("scotch {{.Version}}\n")
	root.SetFlagErrorFunc(func(command *cobra.Command, err error) error { return usageError(command, "%v", err) })
	root.AddCommand(
		run, build, check, newTypesCommand(), test, newReplCommand(),
		newFmtCommand(), newLSPCommand(), newExplainCommand(), newDocCommand(), newNewCommand(), newCompletionCommand(),
	)
	addCompletions(root)
	return root
}

// noCommand rejects a first argument that is not a command.
func noCommand(root *cobra.Command, arguments []string) error {
	if len(arguments) == 0 {
		return nil
	}
	word := arguments[0]
	advice := "`scotch --help` lists them"
	if strings.HasSuffix(word, driver.Extension) {
		advice = "did you mean `scotch run " + word + "`?"
	} else if meant := closestCommand(root, word); meant != "" {
		advice = "did you mean `scotch " + meant + "`?"
	}
	return fmt.Errorf("there is no command `%s`: %s", word, advice)
}

// closestCommand gives the command that word is short for or a misspelling of, or "".
func closestCommand(root *cobra.Command, word string) string {
	const maxEdits = 2 // even in a short word, as there are so few commands
	var names []string
	for _, command := range root.Commands() {
		if !command.IsAvailableCommand() {
			continue
		}
		if strings.HasPrefix(command.Name(), strings.ToLower(word)) {
			return command.Name()
		}
		names = append(names, command.Name())
	}
	return spelling.ClosestWithin(maxEdits, word, names)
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

// orCurrentFolder gives the paths that a command works on.
func orCurrentFolder(paths []string) []string {
	if len(paths) == 0 {
		return []string{"."}
	}
	return paths
}

func debugging() bool { return os.Getenv("SCOTCH_DEBUG") != "" }
