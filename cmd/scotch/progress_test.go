package main

import (
	"strings"
	"testing"
	"time"
)

func TestProgressLine(t *testing.T) {
	for count, want := range map[int]string{
		0: "",
		2: clearLine + "Building (1 s)" + clearLine + "Building (2 s)" + clearLine,
	} {
		var out strings.Builder
		ticks := make(chan time.Time)
		stop := countTicks(&out, "Building", ticks)
		for range count {
			ticks <- time.Time{}
		}
		stop()
		if out.String() != want {
			t.Errorf("%d ticks print %q, want %q", count, out.String(), want)
		}
	}
}

func TestFitted(t *testing.T) {
	for width, want := range map[int]string{-9: "ab日本語", 9: "ab日本語", 6: "ab日…", 2: "a…"} {
		if got := fitted("ab日本語", width); got != want {
			t.Errorf("in %d columns: %q, want %q", width, got, want)
		}
	}
}
