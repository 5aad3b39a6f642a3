package clang

// Loading clang's libraries takes as long as compiling a small unit, and its driver would start a new process for each
// file. But the compiler proper takes several, and writes their objects one after another:
//
//	clang -Xclang /dev/fd/3 -Xclang /dev/fd/4 -x ir - -c -o -

import (
	"bytes"
	"debug/elf"
	"encoding/binary"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
)

// Compile turns texts of IR into objects, given their IRFlags. Each is the same whatever it is compiled with.
// It writes no file, and may be called from several goroutines.
func (c *Clang) Compile(texts []string, flags []string) ([][]byte, error) {
	if len(texts) > 1 {
		objects := c.compileTogether(texts, flags)
		if len(objects) == len(texts) {
			return objects, nil
		}
	}
	var objects [][]byte
	for _, text := range texts { // which also finds the one to blame
		object, err := c.CompileLater(func() string { return text }, flags)
		if err != nil {
			return nil, err
		}
		objects = append(objects, object)
	}
	return objects, nil
}

// CompileLater starts clang, and only then asks for the text.
func (c *Clang) CompileLater(text func() string, flags []string) ([]byte, error) {
	object, failed := c.runOn("", &lateReader{produce: text}, slices.Concat(flags, objectToOutput))
	if failed != nil {
		return nil, c.explain(failed)
	}
	return []byte(object), nil
}

var objectToOutput = []string{"-c", "-o", "-"}

// compileTogether gives fewer objects than texts if anything goes wrong.
func (c *Clang) compileTogether(texts []string, flags []string) [][]byte {
	const firstExtraDescriptor = 3
	last := len(texts) - 1
	var arguments []string
	var pipes []*os.File
	for i, text := range texts[:last] {
		reader, writer, err := os.Pipe()
		if err != nil {
			return nil
		}
		defer reader.Close() // which ends the writing, if clang has not read it all
		go func() {
			defer writer.Close()
			_, _ = io.WriteString(writer, text)
		}()
		pipes = append(pipes, reader)
		arguments = append(arguments, "-Xclang", fmt.Sprint("/dev/fd/", firstExtraDescriptor+i))
	}
	output, failed := c.runOn("", strings.NewReader(texts[last]), slices.Concat(arguments, flags, objectToOutput), pipes...)
	if failed != nil {
		return nil
	}
	return splitObjects([]byte(output))
}

// splitObjects relies on each ending with its table of sections. It gives nil unless they account for every byte.
func splitObjects(output []byte) (objects [][]byte) {
	for len(output) > 0 {
		var header elf.Header64
		_, err := binary.Decode(output, binary.LittleEndian, &header)
		size := header.Shoff + uint64(header.Shnum)*uint64(header.Shentsize)
		if err != nil || !bytes.HasPrefix(output, []byte(elf.ELFMAG)) || size == 0 || size > uint64(len(output)) {
			return nil
		}
		objects = append(objects, output[:size])
		output = output[size:]
	}
	return objects
}

// A lateReader is an input that is made only once clang has been started. Clang loads its libraries meanwhile.
type lateReader struct {
	produce func() string
	text    io.Reader
}

func (r *lateReader) prepare() {
	if r.text == nil {
		r.text = strings.NewReader(r.produce())
	}
}

func (r *lateReader) Read(buffer []byte) (int, error) {
	r.prepare()
	return r.text.Read(buffer)
}
