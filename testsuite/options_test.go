package testsuite

import (
	"strings"
	"testing"
)

// optionsRead gives, for each command line, what testdata/library/options.scotch makes of it.
var optionsRead = map[string]string{
	"": "0 False True Text 0.5 localhost Port 80 ListAll",
	"-vv --verbose --dry-run --no-color --format=JSON -n -2.5 --host=a=b --port 65535":  "3 True False Json -2.5 a=b Port 65535 ListAll",
	"-vn3 --dry-run=no --no-color --color --format plain-csv --format PlainCSV --host=": "1 False True PlainCSV 3.0  Port 80 ListAll",
	"copy b": `0 False True Text 0.5 localhost Port 80 ["new"] Nothing [] b`,
	"copy a -t x - --tag=--y -tz -v b --since 2024-02-29 --port=+1": `1 False True Text 0.5 localhost Port 1 ["x", "--y", "z"] Just 2024-02-29 ["a", "-"] b`,
	"copy -t=-v -- --help -- -v":                                    `0 False True Text 0.5 localhost Port 80 ["-v"] Nothing ["--help", "--"] -v`,
	"nudge -128":                                                    "0 False True Text 0.5 localhost Port 80 Nudge (-128) Nothing",
	"nudge 127 json":                                                "0 False True Text 0.5 localhost Port 80 Nudge 127 (Just Json)",
	"resize --size 3x4 --max-http-retries -9223372036854775808":     "0 False True Text 0.5 localhost Port 80 Resize { size = Size 3 4, maxHTTPRetries = -9223372036854775808 }",
}

// optionsRefused gives the command that was being read, and the complaint.
var optionsRefused = map[string]string{
	"--dry-rnu":                 "probe: unknown flag --dry-rnu. Did you mean --dry-run?",
	"--dryRun":                  "probe: unknown flag --dryRun. Did you mean --dry-run?",
	"--verb=1":                  "probe: unknown flag --verb. Did you mean --verbose?",
	"--no-colour":               "probe: unknown flag --no-colour. Did you mean --no-color?",
	"-verbose":                  "probe: unknown flag -verbose. Did you mean --verbose?",
	"-vx":                       "probe: unknown flag -vx",
	"--no-host":                 "probe: unknown flag --no-host",
	"--no-color=yes":            "probe: --no-color takes no value",
	"--color=maybe":             `probe: --color: "maybe" is not one of: true, false, yes, no, 1, 0`,
	"--host":                    "probe: --host needs a value",
	"--host --color":            "probe: --host needs a value. If that is \"--color\", join them with `=`.",
	"--port 65536":              `probe: --port: "65536" is not from 0 to 65535`,
	"--port -1":                 `probe: --port: "-1" is not from 0 to 65535`,
	"--port x --port 1":         `probe: --port: "x" is not a whole number`,
	"-n 1,5":                    `probe: --n: "1,5" is not a number`,
	"--format jsno":             "probe: --format: \"jsno\" is not one of: text, json, plain-csv. Did you mean `json`?",
	"--tag x copy a":            "probe: --tag is a flag of the command `copy`, and must come after that",
	"cpoy":                      "probe: unknown command \"cpoy\". Did you mean `copy`?",
	"burn":                      `probe: unknown command "burn". The commands are: copy, nudge, resize, list-all.`,
	"copy":                      "probe copy: the argument TARGET is missing",
	"copy a --since 2023-02-29": `probe copy: --since: "2023-02-29" is not a date (YYYY-MM-DD): February 2023 has only 28 days`,
	"nudge -129":                `probe nudge: INT: "-129" is not from -128 to 127`,
	"nudge 1 text 2":            `probe nudge: unexpected argument "2"`,
	"resize":                    "probe resize: the flag --size is missing",
	"resize --size 3":           "probe resize: --size: write a size like 3x4",
	"resize --size 1x1 --max-http-retries 9223372036854775808": `probe resize: --max-http-retries: "9223372036854775808" is not from -9223372036854775808 to 9223372036854775807`,
}

const programHelp = `Keeps things.

Usage: probe [OPTIONS] [COMMAND]

Commands:
  copy                     Copies files.
  nudge                    Moves by an amount.
  resize
  list-all                 (default)

Options:
  -v, --verbose            Say more. (repeatable)
      --dry-run
      --color, --no-color  (on by default)
      --format text|json|plain-csv
                           How to print the results, which is a matter of taste
                           and of who is going to read them. (default: text)
  -n, --n NUMBER           (default: 0.5)
      --host TEXT          (default: localhost)
      --port INT           (default: 80)
  -h, --help               Show this help.
`

// copyHelp is followed by the program's own flags.
const copyHelp = `Copies files.

It takes its time over them, and this paragraph is long enough that it must be
wrapped somewhere.

    probe copy a b

Usage: probe copy [OPTIONS] [SOURCES...] TARGET

Arguments:
  [SOURCES...]             What to copy.
  TARGET

Options:
  -t, --tag TEXT           A label. (repeatable) (default: new)
      --since DATE
  -h, --help               Show this help.

Options for every command:
  -v, --verbose `

func TestOptions(t *testing.T) {
	s := buildProbe(t, "options", "-O0")
	run := func(s shell, line string) result { return s.run("./probe", strings.Fields(line)...) }
	for line, want := range optionsRead {
		run(s, line).succeeds(want + "\n")
	}
	for line, want := range optionsRefused {
		command, _, _ := strings.Cut(want, ":")
		run(s, line).exits(2).prints("").complains(want + "\nRun `" + command + " --help` for usage.\n")
	}
	for _, line := range []string{"--help", "-vh", "help", "--port x --help"} {
		run(s, line).succeeds(programHelp)
	}
	for _, line := range []string{"copy -h", "help copy"} {
		run(s, line).exits(0).shows(copyHelp)
	}
	for _, arguments := range [][]string{{"--help"}, {"--", "--help"}} {
		s.scotch(append([]string{"run", "-O0", "probe.scotch"}, arguments...)...).exits(0).shows("Usage: probe.scotch [OPTIONS]")
	}
	run(s, "copy"+strings.Repeat(" a", 50_000)).exits(0).shows(`"a"] a`)

	run(s.with("OPTIONS=format"), "plain-csv").succeeds("PlainCSV\n")
	run(s.with("OPTIONS=format"), "").exits(2).mentions("a command is missing. The commands are: text, json, plain-csv.")
	run(s.with("OPTIONS=too late"), "").exits(2).complains("probe: too late\nRun `probe --help` for usage.\n")
	for name, cause := range map[string]string{
		"twice":   "two properties are both `--port`",
		"greedy":  "only one positional argument can be a list",
		"endless": "`Endless` contains itself, or is over 32 records deep",
	} {
		run(s.with("OPTIONS="+name), "").failsWith("these options cannot be parsed: " + cause)
	}
}
