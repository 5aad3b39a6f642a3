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

func (e *entrant) cost() cost {
	seconds := e.Wall
	if *cpu {
		seconds = e.CPU
	}
	return cost{measure.Median(seconds), measure.Median(e.Megabytes)}
}

func raceAll(tools *toolchain, chosen []programs.Program, runs int, tiny bool) (results []result, err error) {
	for _, p := range chosen {
		size := p.Size
		if tiny {
			size = p.TinySize
		}
		entrants, err := tools.enter(p.Name, p.Source)
		if err != nil {
			return nil, err
		}
		checksum, err := race(entrants, runs, func(e *entrant) (string, error) { return e.Run(fmt.Sprintln(size), e.executable) })
		if err != nil {
			return nil, fmt.Errorf("%s at size %d: %w", p.Name, size, err)
		}
		log.Printf("%s at size %d: all print %s", p.Name, size, checksum)
		costs := map[*compiler]cost{}
		for _, e := range entrants {
			costs[e.compiler] = e.cost()
		}
		results = append(results, result{p.Name, costs[&tools.scotch], costs[&tools.ocaml], costs[&tools.ghc], costs[&tools.c]})
	}
	return results, nil
}

// enter builds a program in each language that it is written in.
func (t *toolchain) enter(name string, source func(extension string) ([]byte, bool)) (entrants []*entrant, err error) {
	for _, c := range t.compilers() {
		if text, found := source(c.extension); found {
			executable, err := t.build(c, name, text)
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
func race(entrants []*entrant, runs int, run func(*entrant) (string, error)) (checksum string, err error) {
	for _, e := range entrants {
		e.Samples = measure.Samples{}
	}
	for range runs {
		for _, e := range entrants {
			output, err := run(e)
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
