package testsuite

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"scotch/internal/diag"
	"scotch/stdlib"
	"scotch/testsuite/release"
)

const releasesFolder = "release"

var freeze = flag.String("freeze", "", "record and seal the release `VERSION`, whose cases are in release/VERSION")

// forEachRelease runs a parallel test for each frozen release.
func forEachRelease(t *testing.T, test func(t *testing.T, r release.Release)) {
	t.Parallel()
	releases, err := release.All(releasesFolder)
	if err != nil {
		t.Fatal(err)
	}
	for _, r := range releases {
		t.Run(r.Version, func(t *testing.T) {
			t.Parallel()
			test(t, r)
		})
	}
}

func TestReleasedCases(t *testing.T) {
	forEachRelease(t, func(t *testing.T, r release.Release) { replayCases(t, r, false) })
}

// replayCases runs each case of a release as a parallel test. If recording, it also saves what the case did.
func replayCases(t *testing.T, r release.Release, recording bool) {
	s := shell{T: t}
	codes, err := r.Lines(release.CodesFile)
	s.must(err)
	cases, err := r.Cases()
	s.must(err)
	for _, c := range cases {
		t.Run(c.Name, func(t *testing.T) {
			s := newShell(t, nil)
			// As for a user, `scotch` is on the PATH and the verifier is off.
			s = s.with("PATH="+filepath.Dir(s.binary())+":"+os.Getenv("PATH"), "SCOTCH_DEBUG=")
			for _, step := range c.Steps {
				s.replay(step, codes, recording)
			}
			if recording {
				s.must(r.Save(c))
			}
		})
	}
}

func (s shell) replay(step *release.Step, codes []string, recording bool) {
	for _, file := range step.Files {
		s.write(file.Path, file.Content)
	}
	ran := s.script(step.Command)
	outcome := release.Outcome{ExitCode: ran.state.ExitCode(), Stdout: ran.stdout, Stderr: ran.stderr}
	if recording {
		step.Record(outcome)
	}
	breaks := step.Breaks(outcome, codes)
	ran.require(len(breaks) == 0, "what the release did:\n%s", strings.Join(breaks, "\n"))
}

// TestFreeze is a tool for the day of a release. README.md says how to use it.
func TestFreeze(t *testing.T) {
	if *freeze == "" {
		t.Skip("-freeze names no release")
	}
	r := release.Release{Root: releasesFolder, Version: *freeze}
	if r.Sealed() {
		t.Fatalf("release %s is sealed, and is never recorded again", r.Version)
	}
	s := shell{T: t, folder: r.Path("")}
	var codes strings.Builder
	for _, code := range diag.Codes() {
		codes.WriteString(string(code) + "\n")
	}
	s.write(release.CodesFile, codes.String())

	library, err := release.LoadLibrary(stdlib.Sources)
	s.must(err)
	exports, err := release.FormatExports(library.Exports())
	s.must(err)
	s.write(release.ExportsFile, exports)

	t.Run("cases", func(t *testing.T) { replayCases(t, r, true) })
	if !t.Failed() {
		s.must(r.Seal())
	}
}
