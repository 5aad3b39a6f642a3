package main

import (
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"scotch/driver"
	"scotch/internal/diag"
	"scotch/tools/doc"
	"scotch/tools/explain"
)

func newCompletionCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "completion bash|zsh|fish",
		Short: "Print a script that completes commands in your shell",
		Long:  "Prints a script that completes commands, flags, source files, diagnostic codes and library names.",
		Example: `  scotch completion bash > ~/.local/share/bash-completion/completions/scotch
  scotch completion zsh > "${fpath[1]}/_scotch"
  scotch completion fish > ~/.config/fish/completions/scotch.fish`,
		ValidArgsFunction: onlyFirst(oneOf("bash", "zsh", "fish")),
		RunE: func(command *cobra.Command, arguments []string) error {
			root := command.Root()
			switch strings.Join(arguments, " ") {
			case "bash":
				return root.GenBashCompletionV2(os.Stdout, true)
			case "zsh":
				return root.GenZshCompletion(os.Stdout)
			case "fish":
				return root.GenFishCompletion(os.Stdout, true)
			}
			return usageError(command, "`scotch completion` takes the name of a shell: bash, zsh or fish")
		},

		DisableFlagsInUseLine: true,
	}
}

// addCompletions says what the arguments and flags of each command can be.
func addCompletions(root *cobra.Command) {
	sources := cobra.FixedCompletions([]string{strings.TrimPrefix(driver.Extension, ".")}, cobra.ShellCompDirectiveFilterFileExt)
	arguments := map[string]cobra.CompletionFunc{
		"run":     onlyFirstOr(sources, cobra.ShellCompDirectiveDefault),
		"build":   onlyFirst(sources),
		"types":   onlyFirst(sources),
		"check":   sources,
		"fmt":     sources,
		"test":    sources,
		"repl":    sources,
		"lsp":     cobra.NoFileCompletions,
		"doc":     libraryNames,
		"explain": onlyFirst(codes(func(diag.Code) bool { return true })),
		"new":     onlyFirst(cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs)),
	}
	flags := map[string]cobra.CompletionFunc{
		"opt-level": oneOf("0", "2"),
		"emit":      oneOf(driver.Stages...),
		"format":    oneOf(slices.Sorted(maps.Keys(formats))...),
		"allow":     codes(diag.Code.IsWarning),
		"warn":      codes(diag.Code.IsOptIn),
		"deny":      codes(diag.Code.IsWarning),
	}
	for _, command := range root.Commands() {
		if complete := arguments[command.Name()]; complete != nil {
			command.ValidArgsFunction = complete
		}
		for name, complete := range flags {
			_ = command.RegisterFlagCompletionFunc(name, complete) // it fails if the command has no such flag
		}
	}
}

func oneOf[Word ~string](words ...Word) cobra.CompletionFunc {
	choices := make([]string, len(words))
	for i, word := range words {
		choices[i] = string(word)
	}
	return cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp)
}

func onlyFirst(complete cobra.CompletionFunc) cobra.CompletionFunc {
	return onlyFirstOr(complete, cobra.ShellCompDirectiveNoFileComp)
}

// onlyFirstOr completes the first argument, and tells the shell what to do about later ones.
func onlyFirstOr(complete cobra.CompletionFunc, later cobra.ShellCompDirective) cobra.CompletionFunc {
	return func(command *cobra.Command, arguments []string, prefix string) ([]string, cobra.ShellCompDirective) {
		if len(arguments) > 0 {
			return nil, later
		}
		return complete(command, arguments, prefix)
	}
}

func codes(wanted func(diag.Code) bool) cobra.CompletionFunc {
	return func(*cobra.Command, []string, string) (words []string, _ cobra.ShellCompDirective) {
		for _, code := range diag.Codes() {
			if wanted(code) {
				words = append(words, cobra.CompletionWithDesc(string(code), explain.Summary(code)))
			}
		}
		return words, cobra.ShellCompDirectiveNoFileComp
	}
}

// libraryNames leaves the shell to offer files when no name fits.
func libraryNames(_ *cobra.Command, arguments []string, prefix string) ([]string, cobra.ShellCompDirective) {
	if len(arguments) == 0 && prefix != "" {
		if manual, err := doc.Load(driver.Disk{}); err == nil {
			return manual.Complete(prefix), cobra.ShellCompDirectiveDefault
		}
	}
	return nil, cobra.ShellCompDirectiveDefault
}
