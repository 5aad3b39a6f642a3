package target

import "testing"

func TestFilesAreKnownByTheirNames(t *testing.T) {
	for _, c := range []struct {
		path          string
		reads, shared bool
	}{
		{"v.o", true, false},
		{"lib/libv.a", true, false},
		{"libv.so", true, true},
		{"libv.so.1.20", true, true},
		{"quick.sort.o", true, false},
		{"libv.so.", false, false},
		{"libv.a.1", false, false},
		{"libv.so/v", false, false},
		{"lua5.4", false, false},
		{"v.c", false, false},
		{"", false, false},
	} {
		reads, shared := Native.Linker.Reads(c.path), Native.Linker.IsShared(c.path)
		if reads != c.reads || shared != c.shared {
			t.Errorf("%q: got Reads %t and IsShared %t, want %t and %t", c.path, reads, shared, c.reads, c.shared)
		}
	}
}
