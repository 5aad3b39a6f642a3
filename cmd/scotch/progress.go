package main

import (
	"fmt"
	"io"
	"os"
	"time"

	"github.com/rivo/uniseg"
	"golang.org/x/term"

	"scotch/internal/diag"
)

const clearLine = "\r\x1b[K"

// showProgress counts the seconds of a slow task on a terminal. Call done before printing anything else.
func showProgress(task string) (done func()) {
	if !onTerminal() {
		return func() {}
	}
	width, _, _ := term.GetSize(int(os.Stderr.Fd()))
	seconds := time.NewTicker(time.Second)
	stop := countTicks(os.Stderr, fitted(diag.Printable(task), width-len(" (1000 s)")), seconds.C)
	return func() {
		seconds.Stop()
		stop()
	}
}

// countTicks rewrites one line at each tick. Stopping erases the line, if there is one.
func countTicks(out io.Writer, task string, ticks <-chan time.Time) (stop func()) {
	stopping, stopped := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(stopped)
		for count := 0; ; count++ {
			select {
			case <-ticks:
				fmt.Fprintf(out, "%s%s (%d s)", clearLine, task, count+1)
			case <-stopping:
				if count > 0 {
					fmt.Fprint(out, clearLine)
				}
				return
			}
		}
	}()
	return func() {
		close(stopping)
		<-stopped
	}
}

// fitted shortens text to a width, if that is known. A line that wraps could not be erased.
func fitted(text string, width int) string {
	if width <= 0 {
		return text
	}
	used := 0
	clusters := uniseg.NewGraphemes(text)
	for clusters.Next() {
		used += clusters.Width()
		if used >= width {
			end, _ := clusters.Positions()
			return text[:end] + "…"
		}
	}
	return text
}
