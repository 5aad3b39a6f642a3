package manual

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"scotch/testsuite/snapshot"
)

// requireGHC runs `scripts/require ghc` with no terminal, on a system that has no ghc and whose sudo and apt-get only
// write down how they were called. It gives those calls.
func requireGHC(t *testing.T, user string, environment ...string) string {
	t.Helper()
	system := t.TempDir()
	calls := filepath.Join(system, "calls")
	const record = `echo "${0##*/} $*" >>"$CALLS"`
	scripts := map[string]string{"id": "echo " + user, "sudo": record, "apt-get": record, "env": record, "cat": ":"}
	for name, script := range scripts {
		if err := os.WriteFile(filepath.Join(system, name), []byte("#!/bin/sh\n"+script+"\n"), 0o755); err != nil {
			t.Fatal(err)
		}
	}
	require := exec.Command(filepath.Join(repository, "scripts/require"), "ghc")
	require.Env = append(environment, "PATH="+system, "CALLS="+calls)
	output, err := require.CombinedOutput()
	if require.ProcessState.ExitCode() != 2 {
		t.Errorf("a tool that stays missing gave %v:\n%s", err, output)
	}
	recorded, _ := os.ReadFile(calls) // there is no file if there was no call
	return string(recorded)
}

func TestRootIsUsedAsTheManualSays(t *testing.T) {
	const (
		update  = "apt-get update -qq\n"
		install = "env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends ghc\n"
	)
	snapshot.Equal(t, "the calls by root", requireGHC(t, "0"), update+install)
	snapshot.Equal(t, "the calls by a user", requireGHC(t, "1000"), "sudo -n "+update+"sudo -n "+install)
	snapshot.Equal(t, "the calls with SCOTCH_NO_INSTALL", requireGHC(t, "1000", "SCOTCH_NO_INSTALL=1"), "")

	page, err := os.ReadFile(filepath.Join(repository, "docs/install.md"))
	if err != nil {
		t.Fatal(err)
	}
	if commands := strings.Replace(update+install, "ghc", "NAME", 1); !strings.Contains(string(page), commands) {
		t.Errorf("docs/install.md does not show the commands\n%s", commands)
	}
}
