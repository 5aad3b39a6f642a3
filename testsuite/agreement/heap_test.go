package agreement

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"scotch/llvmgen/target"
)

// checkHeap compiles the assertions that are generated from package abi, for one machine. The headers
// need no C library, so any clang can do that for any machine.
func checkHeap(t *testing.T, folder, triple string) error {
	t.Helper()
	source := fmt.Sprintf("#include \"c/abi_check.c\"\nAGREED(sizeof(void *) == %d);\n", target.Native.PointerBytes)
	_, err := runClang(t, folder, source, "--target="+triple, "-ffreestanding", "-fsyntax-only", "-x", "c")
	return err
}

func TestTheHeapIsAsDescribedOnEveryMachine(t *testing.T) {
	folder := unpackRuntime(t)
	for _, triple := range target.Native.Triples {
		err := checkHeap(t, folder, triple)
		if err != nil {
			t.Errorf("on %s: %v", triple, err)
		}
	}
}

// TestAChangeToOneSideIsCaught edits the C, or what was generated from the Go, and leaves the other.
func TestAChangeToOneSideIsCaught(t *testing.T) {
	for _, c := range []struct{ file, right, wrong, claim string }{
		{"scotch.h", "uint32_t count;", "uint64_t count;", "offsetof(Cell, shape) == 4"},
		{"scotch.h", "scotch_results[RESULT_WORDS]", "scotch_results[4]", "sizeof(scotch_results) =="},
		{"heap.h", "int64_t length, capacity;", "int64_t capacity, length;", "offsetof(Array, length) == 8"},
		{"heap.h", "uint32_t stride;", "uint64_t stride;", "offsetof(Array, elements) == 32"},
		{"heap.h", "uint64_t count;", "uint32_t count;", "sizeof(((WideCell *)0)->count) =="},
		{"text.h", "Cell header;", "int64_t hash; Cell header;", "offsetof(Buffer, header) == 0"},
		{"abi.h", "HEADER_BYTES = 8", "HEADER_BYTES = 16", "sizeof(Cell) == HEADER_BYTES"},
		{"abi_check.c", "offsetof(FreeCell, next) == 8", "offsetof(FreeCell, next) == 0", "offsetof(FreeCell, next) == 0"},
	} {
		folder := unpackRuntime(t)
		replaceIn(t, filepath.Join(folder, "c", c.file), c.right, c.wrong)
		err := checkHeap(t, folder, target.Native.Triples[0])
		if err == nil || !strings.Contains(err.Error(), "generated code relies on "+c.claim) {
			t.Errorf("with `%s` in %s, want `%s` to fail, and got: %v", c.wrong, c.file, c.claim, err)
		}
	}
}

func replaceIn(t *testing.T, path, right, wrong string) {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if count := strings.Count(string(content), right); count != 1 {
		t.Fatalf("%s has `%s` %d times, not once", filepath.Base(path), right, count)
	}
	err = os.WriteFile(path, []byte(strings.Replace(string(content), right, wrong, 1)), 0o666)
	if err != nil {
		t.Fatal(err)
	}
}
