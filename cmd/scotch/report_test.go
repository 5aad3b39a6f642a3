package main

import (
	"strings"
	"testing"

	"scotch/driver"
)

func TestAFaultShowsItsTraceOnlyOnRequest(t *testing.T) {
	for debug, wantTrace := range map[string]bool{"": false, "1": true} {
		t.Setenv("SCOTCH_DEBUG", debug)
		var out strings.Builder
		code := report(&out, driver.Protect(func() error { panic("broken invariant") }))
		if code != 3 || !strings.Contains(out.String(), "compiler fault: broken invariant") || strings.Contains(out.String(), "goroutine") != wantTrace {
			t.Errorf("SCOTCH_DEBUG=%s: exit code %d with\n%s", debug, code, &out)
		}
	}
}
