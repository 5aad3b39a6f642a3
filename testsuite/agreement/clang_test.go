// Package agreement tests that the code generator, the table of primitives, package abi and the C
// runtime agree. It asks clang what the C side is, and SCOTCH_CLANG chooses which clang.
package agreement

import (
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"scotch/driver/clang"
	"scotch/runtime"
)

// runClang gives clang some input in a folder, and returns what it prints. The error has its messages.
func runClang(t *testing.T, folder, input string, arguments ...string) (string, error) {
	t.Helper()
	compiler, err := clang.Find()
	if err != nil {
		t.Fatal(err)
	}
	var messages strings.Builder
	command := exec.Command(compiler.Path(), append(arguments, "-")...)
	command.Dir = folder
	command.Stdin = strings.NewReader(input)
	command.Stderr = &messages
	output, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("%w\n%s", err, &messages)
	}
	return string(output), nil
}

// unpackRuntime returns a new folder with a copy of runtime.Sources.
func unpackRuntime(t *testing.T) string {
	t.Helper()
	folder := t.TempDir()
	err := os.CopyFS(folder, runtime.Sources)
	if err != nil {
		t.Fatal(err)
	}
	return folder
}

// compileC returns the functions of a C file, which may include those in the folder.
func compileC(t *testing.T, folder, source string) module {
	t.Helper()
	text, err := runClang(t, folder, source, "-O0", "-S", "-emit-llvm", "-o", "-", "-x", "c")
	if err != nil {
		t.Fatal(err)
	}
	return parseModule(text)
}

// A module is the functions of a file of IR, by name.
type module map[string]*function

// A function is a definition or a declaration.
type function struct {
	signature
	defined  bool
	internal bool // `static` in C
	noReturn bool
	mentions []string // the globals that its body names
}

// A signature has types as every version of LLVM can agree on them: see scalarType.
type signature struct {
	result string
	params []string
}

func (s signature) String() string {
	return fmt.Sprintf("%s (%s)", s.result, strings.Join(s.params, ", "))
}

var (
	functionText   = regexp.MustCompile(`(?m)^(define|declare) (.*) @"?([\w.]+)"?\((.*)\)([^(){\n]*)(?:\{\n((?s:.*?))\n\})?$`)
	globalName     = regexp.MustCompile(`@"?([\w.]+)`)
	groupNumber    = regexp.MustCompile(`#\d+`)
	attributeGroup = regexp.MustCompile(`(?m)^attributes (#\d+) = (.*)$`)
)

// parseModule reads IR from clang or from llvmgen.
func parseModule(text string) module {
	groups := map[string]string{}
	for _, match := range attributeGroup.FindAllStringSubmatch(text, -1) {
		groups[match[1]] = match[2]
	}
	functions := module{}
	for _, match := range functionText.FindAllStringSubmatch(text, -1) {
		keyword, result, name, params, attributes, body := match[1], match[2], match[3], match[4], match[5], match[6]
		attributes += groups[groupNumber.FindString(attributes)]
		f := &function{
			defined:  keyword == "define",
			internal: strings.HasPrefix(result, "internal "),
			noReturn: strings.Contains(attributes, "noreturn"),
		}
		f.result = scalarType(result)
		if params != "" {
			for param := range strings.SplitSeq(params, ", ") {
				f.params = append(f.params, scalarType(param))
			}
		}
		for _, mention := range globalName.FindAllStringSubmatch(body, -1) {
			f.mentions = append(f.mentions, mention[1])
		}
		functions[name] = f
	}
	return functions
}

// scalarType finds the type among the attributes of a parameter or a result. Every pointer is `ptr`, and
// C's bool is the byte that it is passed as. Anything that is no plain scalar stays as it is, and so
// matches no row.
func scalarType(spelling string) string {
	isAggregate := strings.ContainsAny(spelling, "{[<") || strings.Contains(spelling, "byval") || strings.Contains(spelling, "sret")
	if isAggregate {
		return spelling
	}
	if strings.Contains(spelling, "*") {
		return "ptr"
	}
	for word := range strings.FieldsSeq(spelling) {
		switch word {
		case "i1":
			return "i8"
		case "void", "ptr", "i8", "i16", "i32", "i64", "float", "double":
			return word
		}
	}
	return spelling
}
