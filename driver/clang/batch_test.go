package clang

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"scotch/testsuite/snapshot"
)

func unitReturning(n int) string {
	return fmt.Sprintf("source_filename = \"scotch\"\ndefine i64 @f%d() {\n  ret i64 %[1]d\n}\n", n)
}

// Compile would hide a batch that fails, by taking each text by itself.
func TestOneRunGivesEachUnitItsOwnObject(t *testing.T) {
	c, err := Find()
	if err != nil {
		t.Fatal(err)
	}
	version, err := c.Version()
	if err != nil {
		t.Fatal(err)
	}
	flags := Options{Optimise: true}.IRFlags(version)
	texts := []string{unitReturning(1), unitReturning(22), unitReturning(333)}
	var alone [][]byte
	for _, text := range texts {
		objects, err := c.Compile([]string{text}, flags)
		if err != nil {
			t.Fatal(err)
		}
		alone = append(alone, objects...)
	}
	snapshot.Equal(t, "the objects of one run", c.compileTogether(texts, flags), alone)

	whole := slices.Concat(alone...)
	if objects := splitObjects(whole[:len(whole)-1]); objects != nil {
		t.Errorf("an output that was cut short gave %d objects", len(objects))
	}
	_, err = c.Compile([]string{"nonsense", texts[0]}, flags)
	if !errors.Is(err, ErrRejected) {
		t.Errorf("a batch with a wrong unit gave %v", err)
	}
}
