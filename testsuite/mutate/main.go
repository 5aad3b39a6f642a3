// Mutate is the mutation test of the soak: it plants each fault in a build of its own, leaving the
// source as it is, and expects the soak to fail. A control run with no fault must then pass the same
// programs, since a soak that fails anyway would seem to catch everything. Run it from the root of the repository.
package main

import (
	"flag"
	"log"
	"os"
	"regexp"
	"slices"
)

func main() {
	log.SetFlags(0)
	count := flag.Int("count", 1000, "how many programs a fault may survive")
	only := flag.String("only", "", "plant only the faults whose name or file matches this `regexp`")
	flag.Parse()

	wanted, err := regexp.Compile(*only)
	if err != nil {
		log.Fatal(err)
	}
	chosen := slices.DeleteFunc(slices.Clone(faults), func(f fault) bool {
		return !wanted.MatchString(f.name) && !wanted.MatchString(f.file)
	})
	if len(chosen) == 0 {
		log.Fatalf("no fault's name or file matches %q", *only)
	}
	e := experiment{soak: soak, count: *count, report: os.Stdout}
	if err := e.run(chosen); err != nil {
		log.Fatal(err)
	}
}
