package main

// `--watch`. A check is repeated in this process. `run` and `test` start scotch again for each round, so
// that a build or a program can be stopped at any point.

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"syscall"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"scotch/driver"
	"scotch/internal/diag"
	"scotch/tools/watch"
)

const (
	watchFlag   = "watch"
	clearScreen = "\x1b[H\x1b[2J"
)

// checkOnEveryChange runs until it is interrupted. Only the first check may fail it for want of
// a file: later, one may be missing just while an editor or git replaces it.
func checkOnEveryChange(paths []string, flags checkFlags) error {
	if _, err := driver.FindSources(paths); err != nil {
		return err
	}
	ctx, stop := untilInterrupted()
	context.AfterFunc(ctx, stop) // a second Ctrl-C does not wait for a long check
	return watch.Run(ctx, paths, func(_ context.Context, files driver.Files) error {
		clearTerminal()
		err := check(files, paths, flags)
		if _, isFault := errors.AsType[*driver.Fault](err); isFault {
			return err
		}
		exitCode := report(os.Stderr, err)
		if exitCode == exitSuccess {
			announceVerdict("the check passed")
		} else {
			announceVerdict("the check failed")
		}
		return nil
	})
}

// repeatOnEveryChange does what the command would without `--watch`, whenever the sources at paths, their
// imports or what they are linked with have changed. It runs until it is interrupted.
func repeatOnEveryChange(command *cobra.Command, arguments, paths []string, linking driver.Linking, verdict func(*os.ProcessState) string) error {
	if err := vetWatched(paths); err != nil {
		return err
	}
	self, err := os.Executable()
	if err != nil {
		return err
	}
	repeated := watch.NewCommand(slices.Concat([]string{self, command.Name()}, flagsLessWatch(command), []string{"--"}, arguments))
	ctx, stop := untilInterrupted()
	defer stop()
	isFirst := true
	return watch.Run(ctx, paths, func(round context.Context, files driver.Files) error {
		builds := readInputs(files, paths, linking)
		if round.Err() != nil {
			return nil
		}
		clearTerminal()
		if !isFirst {
			announce("a file has changed; starting again")
		}
		isFirst = false
		return repeated.Run(round, func(state *os.ProcessState) {
			switch {
			case state.Sys().(syscall.WaitStatus).Signal() == syscall.SIGINT: // Ctrl-C, which is on its way here too
			case !builds && !state.Success():
				announceVerdict("the build failed")
			default:
				announceVerdict(verdict(state))
			}
		})
	})
}

func programVerdict(state *os.ProcessState) string {
	switch status := state.Sys().(syscall.WaitStatus); {
	case status.Signaled():
		return fmt.Sprintf("the program was ended by a signal (%v)", status.Signal())
	case state.Success():
		return "the program finished"
	default:
		return fmt.Sprintf("the run ended with exit code %d", state.ExitCode())
	}
}

func testsVerdict(state *os.ProcessState) string {
	if state.Success() {
		return "the tests passed"
	}
	return "the tests failed"
}

// vetWatched refuses a source that is missing from the start, or that can be read only once.
func vetWatched(paths []string) error {
	sources, err := driver.FindSources(paths)
	for _, source := range sources {
		if info, err := os.Stat(source); err == nil && !info.Mode().IsRegular() {
			return fmt.Errorf("cannot watch %s, which is not a regular file", source)
		}
	}
	return err
}

// flagsLessWatch spells the other flags that the command was given.
func flagsLessWatch(command *cobra.Command) (words []string) {
	command.Flags().Visit(func(flag *pflag.Flag) {
		if flag.Name == watchFlag {
			return
		}
		values := []string{flag.Value.String()}
		if list, ok := flag.Value.(pflag.SliceValue); ok {
			values = list.GetSlice()
		}
		for _, value := range values {
			words = append(words, "--"+flag.Name+"="+value)
		}
	})
	return words
}

// readInputs reads all that a build will, and so has it watched. For a C file, that is taken to include
// the headers beside it. It reports whether the sources are sound; the build itself will say what is not.
func readInputs(files driver.Files, paths []string, linking driver.Linking) (sound bool) {
	for _, linked := range linking.With {
		_, _ = files.ReadFile(linked)
		if filepath.Ext(linked) != ".c" {
			continue
		}
		folder := filepath.Dir(linked)
		entries, _ := os.ReadDir(folder)
		for _, entry := range entries {
			if filepath.Ext(entry.Name()) == ".h" {
				_, _ = files.ReadFile(filepath.Join(folder, entry.Name()))
			}
		}
	}
	sources, err := driver.FindSources(paths)
	if err != nil {
		return false
	}
	diagnostics, err := driver.Diagnose(files, sources...)
	return err == nil && !diag.HasErrors(diagnostics)
}

// untilInterrupted also ends when the terminal is closed, except under `nohup`.
func untilInterrupted() (context.Context, context.CancelFunc) {
	endings := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) {
		endings = append(endings, syscall.SIGHUP)
	}
	return signal.NotifyContext(context.Background(), endings...)
}

func clearTerminal() {
	if onTerminal() {
		fmt.Fprint(os.Stderr, clearScreen)
	}
}

func announce(news string) { fmt.Fprintln(os.Stderr, time.Now().Format(time.TimeOnly), news) }

func announceVerdict(verdict string) { announce(verdict + "; watching for changes (Ctrl-C stops)") }
