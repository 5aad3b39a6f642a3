// Package target describes the machines and the system that programs are built for. Whatever
// layout, code generation or linking would do differently on another is a field of Target.
package target

import (
	"path/filepath"
	"strings"
)

// A Target is a family of machines that run the same generated code.
type Target struct {
	// Triples names the machines. Generated code names none, and clang builds for its own default,
	// so every other field must suit them all.
	Triples []string

	PointerBytes int

	// TailArguments is how many arguments `tailcc` passes in registers. On AArch64, LLVM garbles
	// those that a guaranteed tail call passes on the stack.
	TailArguments Registers
	// TailResults is how many scalars `tailcc` returns in registers, and TailFloatResults how many
	// of them may be doubles. LLVM's back end aborts on a guaranteed tail call that returns more.
	TailResults, TailFloatResults int

	// CFlags are given to clang with every C file, the runtime's or the user's.
	CFlags []string

	Linker Linker
}

// Registers counts the registers of each class. Pointers travel with integers.
type Registers struct{ Integers, Floats int }

// A Linker says how to ask clang for each thing that a link may need.
type Linker struct {
	Always    []string // drops unused code, and adds the system's libraries that the runtime uses, the unwinder among them
	Trace     []string // prints the path of each file that is read, one to a line
	Static    []string // makes an executable that needs no shared library
	ExportAll []string // keeps every function and library, for a program that looks them up by name

	// Libraries between these two may come in any order.
	GroupStart, GroupEnd string
	// RunPath, followed by a folder, makes the executable look there for shared libraries.
	RunPath string

	// How the names of files end. A shared library's may go on with a version, as in libz.so.1.
	ObjectSuffix, StaticSuffix, SharedSuffix string
}

// Reads reports whether a file is, by its name, an object or a library.
func (l Linker) Reads(path string) bool {
	suffix := filepath.Ext(path)
	return suffix == l.ObjectSuffix || suffix == l.StaticSuffix || l.IsShared(path)
}

// IsShared reports whether a file is, by its name, a shared library.
func (l Linker) IsShared(path string) bool {
	suffix := filepath.Ext(path)
	isVersion := len(suffix) > 1 && strings.Trim(suffix[1:], "0123456789") == ""
	if isVersion {
		return l.IsShared(strings.TrimSuffix(path, suffix))
	}
	return suffix == l.SharedSuffix
}

// Native is the one target: 64-bit Linux, with a linker that takes the flags of GNU ld.
var Native = &Target{
	Triples:      []string{"x86_64-linux-gnu", "aarch64-linux-gnu"},
	PointerBytes: 8,

	TailArguments:    Registers{Integers: 6, Floats: 8},
	TailResults:      3,
	TailFloatResults: 2,

	CFlags: []string{"-ffunction-sections", "-fdata-sections"}, // so that the linker can drop each by itself

	Linker: Linker{
		Always:    []string{"-Wl,--gc-sections", "-lm", "-pthread", "-static-libgcc"},
		Trace:     []string{"-Wl,--trace"},
		Static:    []string{"-static"},
		ExportAll: []string{"-rdynamic", "-Wl,--no-as-needed", "-ldl"},

		GroupStart: "-Wl,--start-group",
		GroupEnd:   "-Wl,--end-group",
		RunPath:    "-rpath=",

		ObjectSuffix: ".o",
		StaticSuffix: ".a",
		SharedSuffix: ".so",
	},
}
