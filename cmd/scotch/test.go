package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"scotch/driver"
	"scotch/tools/testrun"
)

type testFlags struct {
	compileFlags
	testrun.Options
	junit string
	watch bool
}

func newTestCommand() *cobra.Command {
	var flags testFlags
	command := &cobra.Command{
		Use:   "test [flags] [PATH...]",
		Short: "Run the tests in files and folders",
		Long: `Runs the declarations test "name" = ... in each PATH (default: the current folder).
A test with parameters is a property, and is run on generated inputs. The exit code is 1 if a test fails.`,
		Example: `  scotch test
  scotch test src/cart.scotch --filter discount
  scotch test --seed 7 --junit report.xml
  scotch test --watch`,
		RunE: flags.run,
	}
	set := command.Flags()
	set.StringVar(&flags.Filter, "filter", "", "run only the tests whose names contain `TEXT`")
	set.Uint64Var(&flags.Seed, "seed", 0, "generate the inputs of properties from seed `N` (default: a random one)")
	set.IntVar(&flags.Runs, "runs", 200, "run each property `N` times")
	set.DurationVar(&flags.Timeout, "timeout", time.Minute,
		"fail a test if one run of it takes this `DURATION`, such as 10s or 5m")
	set.StringVar(&flags.junit, "junit", "", "also write the results to `FILE` as JUnit XML")
	set.BoolVar(&flags.watch, watchFlag, false, "run the tests again whenever a file changes, until interrupted")
	flags.register(command)
	// Unlike a program, tests are built at -O0 unless the user says otherwise.
	flags.level = "0"
	set.Lookup("opt-level").DefValue = flags.level
	return command
}

// settle checks the flags, and fills in the Options that no flag sets directly.
func (f *testFlags) settle(command *cobra.Command) error {
	options, err := f.options(command)
	if err != nil {
		return err
	}
	if f.Runs <= 0 || f.Timeout <= 0 {
		return usageError(command, "--runs and --timeout must be more than 0")
	}
	if strings.HasSuffix(f.junit, driver.Extension) {
		return usageError(command, "--junit takes the name of the report, but %s names a source file", f.junit)
	}
	f.Compile = options
	f.Linking = f.linking
	f.Building = func() func() {
		done := showProgress("Building the tests")
		return func() {
			done()
			printTimings(options)
		}
	}
	if !command.Flags().Changed("seed") {
		const seeds = 1_000_000_000 // few enough digits to type again
		f.Seed = rand.Uint64N(seeds)
	}
	return nil
}

func (f *testFlags) run(command *cobra.Command, paths []string) error {
	if err := f.settle(command); err != nil {
		return err
	}
	if f.watch {
		return repeatOnEveryChange(command, paths, orCurrentFolder(paths), f.linking, testsVerdict)
	}
	sources, err := driver.FindSources(orCurrentFolder(paths))
	if err != nil {
		return err
	}
	checked := f.Compile.Report.Begin(driver.CheckStage)
	suite, err := driver.CheckSuite(sources)
	checked()
	if err != nil {
		return err
	}
	printDiagnostics(suite.Warnings)
	results, err := testrun.Run(suite, f.Options, printTestResult)
	if err != nil {
		return err
	}
	return f.conclude(results)
}

func printTestResult(result testrun.Result) {
	fmt.Println(result.Line())
	if result.Verdict != testrun.Passed {
		fmt.Print(result.Details())
	}
}

// conclude prints the summary and writes the report, and fails with errReported if a test has.
func (f *testFlags) conclude(results []testrun.Result) error {
	if len(results) == 0 && f.Filter != "" {
		return fmt.Errorf("no test has %q in its name", f.Filter)
	}
	if len(results) == 0 {
		fmt.Fprintln(os.Stderr, "There are no tests. One is written like `test \"adds\" = 1 + 1 == 2`.")
	}
	if err := printResult(testrun.Summary(results, f.Seed) + "\n"); err != nil {
		return err
	}
	if f.junit != "" {
		if err := f.writeJUnit(results); err != nil {
			return err
		}
	}
	if testrun.Failures(results) > 0 {
		return errReported
	}
	return nil
}

func (f *testFlags) writeJUnit(results []testrun.Result) error {
	content, err := testrun.JUnit(results, f.Seed)
	if err != nil {
		return err
	}
	file := driver.Artifact{Content: content}
	return file.Save(f.junit, 0o666)
}
