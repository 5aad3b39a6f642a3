package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"scotch/driver"
	"scotch/internal/diag"
	"scotch/tools/testrun"
)

type testFlags struct {
	compileFlags
	testrun.Options
	junit string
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
  scotch test --seed 7 --junit report.xml`,
		RunE: flags.run,
	}
	set := command.Flags()
	set.StringVar(&flags.Filter, "filter", "", "run only the tests whose names contain `TEXT`")
	set.Uint64Var(&flags.Seed, "seed", 0, "generate the inputs of properties from seed `N` (default: a random one)")
	set.IntVar(&flags.Runs, "runs", 200, "run each property `N` times")
	set.DurationVar(&flags.Timeout, "timeout", time.Minute, "fail a test if one run of it takes this `DURATION`, such as 10s or 5m")
	set.StringVar(&flags.junit, "junit", "", "also write the results to `FILE` as JUnit XML")
	flags.register(command)
	flags.level, set.Lookup("opt-level").DefValue = "0", "0"
	return command
}

func (f *testFlags) run(command *cobra.Command, paths []string) (err error) {
	if f.Compile, err = f.options(command); err != nil {
		return err
	}
	if f.Linking = f.linking; f.Runs <= 0 || f.Timeout <= 0 {
		return usageError(command, "--runs and --timeout must be more than 0")
	}
	if strings.HasSuffix(f.junit, ".scotch") {
		return usageError(command, "--junit takes the name of the report, but %s names a source file", f.junit)
	}
	if !command.Flags().Changed("seed") {
		f.Seed = rand.Uint64N(1_000_000_000)
	}
	if len(paths) == 0 {
		paths = []string{"."}
	}
	sources, err := driver.FindSources(paths)
	if err != nil {
		return err
	}
	suite, err := driver.CheckSuite(sources)
	if err != nil {
		return err
	}
	fmt.Fprint(os.Stderr, diag.Human(suite.Warnings, colourful()))
	f.Building = func() func() { return showProgress("Building the tests") }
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
		report, err := testrun.JUnit(results, f.Seed)
		if err == nil {
			err = (&driver.Artifact{Content: report}).Save(f.junit, 0o666)
		}
		if err != nil {
			return err
		}
	}
	if testrun.Failures(results) > 0 {
		return errReported
	}
	return nil
}
