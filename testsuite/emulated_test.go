//go:build emulated

package testsuite

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"scotch/driver/clang"
)

// TestOnARM builds the cases in run/ for 64-bit ARM, and runs them under QEMU. `make test-arm` sets it up.
func TestOnARM(t *testing.T) {
	genuine, err := clang.Find()
	if err != nil {
		t.Fatal(err)
	}
	tools := shell{T: t, folder: t.TempDir()}
	cross := tools.fakeClang("clang", 14, "exec "+genuine.Path()+` --target=aarch64-linux-gnu "$@"`)
	needsLibrary := regexp.MustCompile(`needs the (GMP|PCRE2|utf8proc) library`)
	forEachCase(t, "run", func(s shell, source string) {
		if filepath.Join(s.folder, source) == "run/system/process.scotch" {
			s.Skip("under QEMU, posix_spawn does not say why a program could not start")
		}
		s = s.with("SCOTCH_CLANG=" + cross)
		s.emulator = []string{"qemu-aarch64", "-L", "/usr/aarch64-linux-gnu"}
		flags := s.linesOf(strings.TrimSuffix(source, ".scotch") + ".flags")
		trial := s.scotch(slices.Concat([]string{"build", "-O0", source, "-o", filepath.Join(s.TempDir(), "program")}, flags)...)
		if missing := needsLibrary.FindString(trial.stderr); missing != "" {
			s.Skip("this case " + missing + " for ARM")
		}
		runCase(s, source, "O0", "optimised")
	})
}
