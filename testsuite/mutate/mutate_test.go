package main

import (
	"io"
	"strings"
	"testing"
)

func TestEachFaultCanBePlanted(t *testing.T) {
	for _, f := range faults {
		if _, err := f.planted("../.."); err != nil {
			t.Errorf("%s: %v", f.name, err)
		}
	}
}

func TestVerdicts(t *testing.T) {
	planted := []fault{{name: "early", flags: "-a"}, {name: "late", flags: "-a"}}
	for _, c := range []struct {
		failsAt   map[string]int // by the fault's name, which the control lacks
		complaint string
	}{
		{map[string]int{"early": 2, "late": 9}, ""},
		{map[string]int{"early": 2}, "1 of 2 faults were missed"},
		{map[string]int{"early": 2, "late": 9, "": 9}, "seed 9 fails with no fault planted"},
	} {
		pretend := func(f fault, count int) (int, error) {
			if seed := c.failsAt[f.name]; seed <= count {
				return seed, nil
			}
			return 0, nil
		}
		err := experiment{soak: pretend, count: 100, report: io.Discard}.run(planted)
		if (err == nil) != (c.complaint == "") || err != nil && !strings.Contains(err.Error(), c.complaint) {
			t.Errorf("%v: got %v, want %q", c.failsAt, err, c.complaint)
		}
	}
}
