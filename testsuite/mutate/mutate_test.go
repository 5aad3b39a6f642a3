package main

import "testing"

func TestEachFaultCanBePlanted(t *testing.T) {
	for _, f := range faults {
		if _, err := f.planted("../.."); err != nil {
			t.Errorf("%s: %v", f.name, err)
		}
	}
}
