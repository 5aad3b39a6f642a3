package testrun

import (
	"encoding/xml"
	"fmt"
	"time"
)

// The elements of the report.
type (
	junitTotals struct {
		Tests    int     `xml:"tests,attr"`
		Failures int     `xml:"failures,attr"`
		Errors   int     `xml:"errors,attr"` // always 0: a test that throws has failed like any other
		Time     seconds `xml:"time,attr"`
	}
	junitReport struct {
		XMLName xml.Name `xml:"testsuites"`
		junitTotals
		Suites []*junitSuite `xml:"testsuite"`
	}
	junitSuite struct {
		Name string `xml:"name,attr"`
		junitTotals
		Seed  junitProperty `xml:"properties>property"`
		Cases []junitCase   `xml:"testcase"`
	}
	junitProperty struct {
		Name  string `xml:"name,attr"`
		Value uint64 `xml:"value,attr"`
	}
	junitCase struct {
		Name    string        `xml:"name,attr"`
		Class   string        `xml:"classname,attr"`
		File    string        `xml:"file,attr"`
		Line    int           `xml:"line,attr"`
		Time    seconds       `xml:"time,attr"`
		Failure *junitFailure `xml:"failure"`
	}
	junitFailure struct {
		Message string `xml:"message,attr"`
		Details string `xml:",chardata"`
	}
	seconds time.Duration
)

func (s seconds) MarshalText() ([]byte, error) {
	return fmt.Appendf(nil, "%.3f", time.Duration(s).Seconds()), nil
}

func (t *junitTotals) add(c junitCase) {
	t.Tests++
	t.Time += c.Time
	if c.Failure != nil {
		t.Failures++
	}
}

// JUnit writes results as XML, with a suite for each file.
func JUnit(results []Result, seed uint64) ([]byte, error) {
	var report junitReport
	for i, r := range results {
		if i == 0 || r.File != results[i-1].File {
			report.Suites = append(report.Suites, &junitSuite{Name: r.File.Path, Seed: junitProperty{"seed", seed}})
		}
		suite := report.Suites[len(report.Suites)-1]
		c := r.junit()
		suite.Cases = append(suite.Cases, c)
		suite.add(c)
		report.add(c)
	}
	text, err := xml.MarshalIndent(report, "", "  ")
	return []byte(xml.Header + string(text) + "\n"), err
}

func (r Result) junit() junitCase {
	c := junitCase{
		Name:  r.Name,
		Class: r.Binding.Value.Module,
		File:  r.File.Path,
		Line:  r.lineNumber(),
		Time:  seconds(r.Duration),
	}
	if r.Verdict != Passed {
		c.Failure = &junitFailure{Message: r.reason(), Details: r.Details()}
	}
	return c
}

// reason is the gist of a failure's Details.
func (r Result) reason() string {
	switch {
	case r.Message != "":
		return r.Message
	case r.Comparison != nil:
		return fmt.Sprintf("left: %s, right: %s", r.Comparison.Left, r.Comparison.Right)
	default:
		return gaveFalse
	}
}
