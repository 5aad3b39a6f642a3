package main

import (
	"io/fs"
	"testing"

	"scotch/runtime"
)

// TestCIsGeneratedFromThePresentABI fails if either package abi or a generated file changes alone.
func TestCIsGeneratedFromThePresentABI(t *testing.T) {
	for path, want := range map[string]string{"c/abi.h": abiHeader(), "c/abi_check.c": abiCheck()} {
		got, err := fs.ReadFile(runtime.Sources, path)
		if err != nil {
			t.Fatal(err)
		}
		if string(got) != banner+want {
			t.Errorf("runtime/%s is not what package abi gives: run `go generate ./runtime`", path)
		}
	}
}
