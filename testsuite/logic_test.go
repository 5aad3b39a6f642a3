package testsuite

import (
	"os"
	"path/filepath"
	"testing"
)

// TestLogic builds testdata/logic once. The examples cover the same modules optimised and sanitized.
func TestLogic(t *testing.T) {
	s := newShell(t, nil)
	s.must(os.CopyFS(s.folder, os.DirFS(filepath.Join("testdata", "logic"))))
	s.scotch("build", "-O0", "main.scotch", "-o", "probe").succeeds("")
	part := func(name string, test func(s shell)) {
		t.Run(name, func(t *testing.T) { test(shell{T: t, folder: s.folder}) })
	}
	for _, name := range []string{"rules", "chart", "rdf", "long"} {
		part(name, func(s shell) { s.run("./probe", name).succeeds(s.read(name + ".out")) })
	}
	part("turtle", func(s shell) { s.readsAs("turtle", turtleCases) })
	part("references", func(s shell) { s.readsAs("turtle", referenceCases()) })
	part("ntriples", func(s shell) { s.readsAs("ntriples", nTriplesCases) })
}
