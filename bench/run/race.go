package main

import (
	"fmt"
	"log"
	"strings"

	"scotch/bench/internal/measure"
	"scotch/bench/programs"
)

// An entrant is one compiler's build of a program, with what each run of it cost.
type entrant struct {
	compiler   *compiler
	executable string
	measure.Samples
}

func raceAll(tools *toolchain, chosen []programs.Program, runs int, tiny bool) (results []result, err error) {
	for _, p := range chosen {
		size := p.Size
		if tiny {
			size = p.TinySize
		}
		entrants, err := tools.enter(p)
		if err != nil {
			return nil, err
		}
		checksum, err := race(entrants, size, runs)
		if err != nil {
			return nil, fmt.Errorf("%s at size %d: %w", p.Name, size, err)
		}
		log.Printf("%s at size %d: all print %s", p.Name, size, checksum)
		costs := map[*compiler]cost{}
		for _, e := range entrants {
			costs[e.compiler] = cost{measure.Median(e.Wall), measure.Median(e.Megabytes)}
		}
		results = append(results, result{p.Name, costs[&tools.scotch], costs[&tools.ocaml], costs[&tools.ghc], costs[&tools.c]})
	}
	return results, nil
}

// enter builds a program in each language that it is written in.
func (t *toolchain) enter(p programs.Program) (entrants []*entrant, err error) {
	for _, c := range t.compilers() {
		if text, found := p.Source(c.extension); found {
			executable, err := t.build(c, p.Name, text)
			if err != nil {
				return nil, err
			}
			entrants = append(entrants, &entrant{compiler: c, executable: executable})
		}
	}
	return entrants, nil
}

// race takes the entrants in turn, so that a change in the machine's load falls on all of them.
// Every run must print the same checksum.
func race(entrants []*entrant, size, runs int) (checksum string, err error) {
	for range runs {
		for _, e := range entrants {
			output, err := e.Run(fmt.Sprintln(size), e.executable)
			switch output = strings.TrimSpace(output); {
			case err != nil:
				return "", err
			case output == "":
				return "", fmt.Errorf("%s printed nothing", e.compiler.name)
			case checksum != "" && output != checksum:
				return "", fmt.Errorf("%s printed %s, but %s printed %s", entrants[0].compiler.name, checksum, e.compiler.name, output)
			}
			checksum = output
		}
	}
	return checksum, nil
}
