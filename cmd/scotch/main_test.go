package main

import (
	"testing"

	"scotch/testsuite/snapshot"
)

func TestClosestCommand(t *testing.T) {
	for word, want := range map[string]string{
		"biuld": "build", "Check": "check", "comp": "completion", "tset": "test", "docs": "doc", "install": "",
	} {
		snapshot.Equal(t, "the suggestion for "+word, closestCommand(newRootCommand(), word), want)
	}
}
