package driver

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"scotch/testsuite/snapshot"
)

// lay makes a tree in a new current folder. An entry is a file, or a link written as "name>target".
func lay(t *testing.T, entries ...string) {
	t.Chdir(t.TempDir())
	for _, entry := range entries {
		path, target, isLink := strings.Cut(entry, ">")
		err := os.MkdirAll(filepath.Dir(path), 0o777)
		if err == nil && isLink {
			err = os.Symlink(target, path)
		} else if err == nil {
			err = os.WriteFile(path, nil, 0o666)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
}

func TestTheRulesOfEachSearch(t *testing.T) {
	lay(t, "p/z.scotch", "p/a/deep.scotch", "p/notes.txt", "p/.git/x.scotch", "p/.draft.scotch", "p/no-name.scotch",
		"p/node_modules/n.scotch", "other/o.scotch",
		"p/b.scotch>../other/o.scotch", "p/away>../other", "p/a/loop>..", "p/broken>nowhere")

	inFull, err := FindSources([]string{"p"})
	if err != nil {
		t.Fatal(err)
	}
	snapshot.Equal(t, "the full search", inFull,
		strings.Fields("p/a/deep.scotch p/no-name.scotch p/node_modules/n.scotch p/z.scotch p/away/o.scotch p/b.scotch"))
	snapshot.Equal(t, "an editor's search", WorkspaceSources([]string{"p", "missing"}),
		strings.Fields("p/no-name.scotch p/z.scotch p/a/deep.scotch p/b.scotch"))
	snapshot.Equal(t, "the modules", modulesBelow("p/a/.."), strings.Fields("z a.deep node_modules.n b"))
}

func TestABrokenLinkToASourceFailsOnlyAFullSearch(t *testing.T) {
	lay(t, "a.scotch", "gone.scotch>nowhere")
	_, err := FindSources([]string{"."})
	snapshot.Equal(t, "the error", fmt.Sprint(err), "cannot read gone.scotch: no such file or directory")
	snapshot.Equal(t, "the modules", modulesBelow("."), []string{"a"})
}

func TestABoundedSearchTakesTheNearestFolders(t *testing.T) {
	lay(t, "a/deep/x.scotch", "b/x.scotch", "c/x.scotch", "x.scotch")
	w := walk{maxFolders: 3}
	w.search(".")
	snapshot.Equal(t, "the sources", w.sources, []string{"x.scotch", "b/x.scotch"})
}
