package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"time"

	"scotch/driver"
	"scotch/tools/watch"
)

const clearScreen = "\x1b[H\x1b[2J"

// checkOnEveryChange runs until it is interrupted. Only the first check may fail it for want of
// a file: later, one may be missing just while an editor or git replaces it.
func checkOnEveryChange(paths []string, flags checkFlags) error {
	if _, err := driver.FindSources(paths); err != nil {
		return err
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second Ctrl-C does not wait for a long check
	return watch.Run(ctx, paths, func(files driver.Files) error {
		if onTerminal() {
			fmt.Fprint(os.Stderr, clearScreen)
		}
		err := check(files, paths, flags)
		if _, isFault := errors.AsType[*driver.Fault](err); isFault {
			return err
		}
		exitCode := report(os.Stderr, err)
		verdict := "passed"
		if exitCode != exitSuccess {
			verdict = "failed"
		}
		now := time.Now().Format(time.TimeOnly)
		fmt.Fprintf(os.Stderr, "%s the check %s; watching for changes (Ctrl-C stops)\n", now, verdict)
		return nil
	})
}
