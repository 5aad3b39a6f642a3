package testsuite

import (
	"testing"

	"scotch/testsuite/snapshot"
	"scotch/tools/lsp/lsptest"
)

// The features are tested in tools/lsp. This is the installed command around them.
func TestLanguageServer(t *testing.T) {
	s := newShell(t, files{"main.scotch": "main = println nope\n"})
	server := s.command(s.binary(), "lsp", "--stdio")
	server.Stdin = nil
	client, err := lsptest.Start(server)
	s.must(err)
	s.must(client.Initialize(s.folder, lsptest.Object{}))
	s.must(client.Await(func() bool { return len(client.Published) > 0 }))
	found := client.Published[lsptest.URI(s.path("main.scotch"))].Diagnostics
	if len(found) != 1 || found[0].Code != "unknown-name" {
		t.Errorf("published %v", client.Published)
	}
	s.must(client.Call("shutdown", nil, nil))
	snapshot.Equal(t, "the exit code after a shutdown", client.Exit(), 0)

	s.scotch("lsp").exits(1).prints("")
	s.scotch("lsp", "main.scotch").exits(2).mentions("takes no arguments")
	s.script(`printf 'hello\r\n\r\n' | "$SCOTCH" lsp`).exits(2).mentions("cannot talk to the editor")
}
