package testsuite

import (
	"os/exec"
	"path/filepath"
	"testing"
)

func TestNeovim(t *testing.T) {
	if _, err := exec.LookPath("nvim"); err != nil {
		t.Skip("Neovim is not installed")
	}
	s := newShell(t, nil)
	plugin, err := filepath.Abs(filepath.Join("..", "editors", "neovim"))
	s.must(err)
	home := t.TempDir()
	s = s.with("PLUGIN="+plugin, "XDG_CACHE_HOME="+home, "XDG_DATA_HOME="+home, "XDG_STATE_HOME="+home)
	s.script(`nvim --headless -u NONE -i NONE -n --cmd 'let &runtimepath .= "," . $PLUGIN | let g:scotch_command = $SCOTCH' ` +
		`-c 'execute "luafile" fnameescape($PLUGIN . "/test/features.lua")'`).exits(0).shows("ok: Create the module")
}
