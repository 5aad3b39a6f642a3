package main

import (
	"cmp"
	"os"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"scotch/driver"
)

// compileFlags are the flags that `run` and `build` share.
type compileFlags struct {
	level           string
	sanitize, debug bool
	sanitizeThreads bool
	profile         bool
	linking         driver.Linking
	timings         bool
}

func (f *compileFlags) register(command *cobra.Command) {
	flags := command.Flags()
	flags.StringVarP(&f.level, "opt-level", "O", "2", "optimisation `LEVEL`: -O0 builds fastest, -O2 runs fastest")
	flags.BoolVar(&f.sanitize, "sanitize", false, "build with AddressSanitizer; a memory error or leak fails the run")
	flags.BoolVar(&f.sanitizeThreads, "sanitize-threads", false, "build with ThreadSanitizer; a data race fails the run")
	flags.StringArrayVar(&f.linking.With, "link", nil,
		"link with `LIB_OR_C_FILE`: a library's name, or a .c, .o, .a or .so file; may be repeated")
	flags.BoolVar(&f.linking.Static, "static", false, "link statically, so that the executable needs no shared library")
	flags.BoolVar(&f.timings, "timings", false, "print the time of each stage of the build, and the functions that made the most code")
}

// registerProfile is apart from register, since tests are not profiled.
func (f *compileFlags) registerProfile(command *cobra.Command) {
	command.Flags().BoolVar(&f.profile, "profile", false, "make the program end with a table of time, allocation and copying by line")
}

// options checks the flags, and gives them as the driver takes them.
func (f *compileFlags) options(command *cobra.Command) (driver.Options, error) {
	if f.level != "0" && f.level != "2" {
		return driver.Options{}, usageError(command, "there is no optimisation level `%s`: use -O0 or -O2", f.level)
	}
	if f.sanitize && f.linking.Static {
		return driver.Options{}, usageError(command, "--sanitize cannot be used with --static")
	}
	if f.sanitizeThreads && f.linking.Static {
		return driver.Options{}, usageError(command, "--sanitize-threads cannot be used with --static")
	}
	if f.sanitizeThreads && f.sanitize {
		return driver.Options{}, usageError(command, "--sanitize-threads cannot be used with --sanitize: use each in a run of its own")
	}
	options := driver.Options{
		Optimise: f.level == "2", Sanitize: f.sanitize, SanitizeThreads: f.sanitizeThreads,
		Debug: f.debug, Profile: f.profile, Verify: debugging(),
	}
	if size := os.Getenv("SCOTCH_UNIT_SIZE"); size != "" {
		steps, err := strconv.Atoi(size)
		if err != nil || steps < 1 {
			return driver.Options{}, usageError(command, "SCOTCH_UNIT_SIZE is `%s`, which is not a positive number", size)
		}
		options.Limits = options.Limits.WithUnitSize(steps)
	}
	if f.timings {
		options.Report = &driver.Report{}
	}
	options, err := options.Dumping(os.Getenv("SCOTCH_DUMP"), os.Stderr)
	if err != nil {
		return driver.Options{}, usageError(command, "SCOTCH_DUMP: %v", err)
	}
	return options, nil
}

func newRunCommand() *cobra.Command {
	var flags compileFlags
	var watching bool
	command := &cobra.Command{
		Use:   "run [flags] FILE [ARG...]",
		Short: "Build a program and run it",
		Long: `Builds the program in FILE, or reuses a cached build, and runs it.
Everything after FILE goes to the program, and its exit code becomes that of scotch.`,
		Example: `  scotch run hello.scotch
  scotch run -O0 count.scotch < book.txt
  scotch run --profile slow.scotch
  scotch run --watch game.scotch`,
		Args: fileFirst,
		RunE: func(command *cobra.Command, arguments []string) error {
			options, err := flags.options(command)
			if err != nil {
				return err
			}
			if watching {
				return repeatOnEveryChange(command, arguments, arguments[:1], flags.linking, programVerdict)
			}
			executable, err := buildWithProgress(arguments[0], options, flags.linking)
			if err != nil {
				return err
			}
			printWarnings(executable.Warnings)
			printTimings(options)
			return executable.Exec(arguments)
		},
	}
	flags.register(command)
	flags.registerProfile(command)
	command.Flags().BoolVar(&watching, watchFlag, false, "build and run again whenever a file changes, until interrupted")
	command.Flags().SetInterspersed(false) // a flag after FILE is the program's
	return command
}

type buildFlags struct {
	compileFlags
	output, stage string
}

func newBuildCommand() *cobra.Command {
	var flags buildFlags
	command := &cobra.Command{
		Use:   "build [flags] FILE",
		Short: "Compile a program to a native executable",
		Long: `Compiles the program in FILE, with the modules that it imports, to a native executable.
A build that fails leaves an earlier output as it was.`,
		Example: `  scotch build hello.scotch             writes ./hello
  scotch build hello.scotch -o bin/hi
  scotch build --emit llvm hello.scotch`,
		Args: oneFile,
		RunE: flags.run,
	}
	flags.register(command)
	flags.registerProfile(command)
	set := command.Flags()
	set.StringVarP(&flags.output, "output", "o", "", "write to `OUT` (default: FILE less its extension, in the current folder)")
	set.StringVar(&flags.stage, "emit", "", "print a `STAGE` instead: ast, core, llvm or asm")
	set.BoolVarP(&flags.debug, "debug-info", "g", false, "add source lines for gdb and perf")
	return command
}

func (f *buildFlags) run(command *cobra.Command, arguments []string) error {
	options, err := f.options(command)
	if err != nil {
		return err
	}
	source, stage := arguments[0], driver.Stage(f.stage)
	switch {
	case command.Flags().Changed("output") && f.output == "":
		return usageError(command, "-o needs a file name")
	case !command.Flags().Changed("emit"):
		return build(source, cmp.Or(f.output, driver.DefaultOutput(source)), options, f.linking)
	case !slices.Contains(driver.Stages, stage):
		return usageError(command, "there is no stage `%s`: --emit takes ast, core, llvm or asm", stage)
	}
	return emit(source, stage, f.output, options)
}

func buildWithProgress(source string, options driver.Options, linking driver.Linking) (*driver.Artifact, error) {
	// A build that comes from the cache runs no passes, so dumps come from a compilation of their own.
	if options.Observe != nil {
		unreported := options
		unreported.Report = nil
		if _, err := driver.Emit(source, driver.LLVM, unreported); err != nil {
			return nil, err
		}
		options.Observe, options.Timed = nil, nil
	}
	done := showProgress("Building " + source)
	defer done()
	return driver.BuildLinked(source, options, linking)
}

func build(source, output string, options driver.Options, linking driver.Linking) error {
	if err := driver.VetOutput(output, source); err != nil {
		return err
	}
	executable, err := buildWithProgress(source, options, linking)
	if err != nil {
		return err
	}
	printWarnings(executable.Warnings)
	printTimings(options)
	return executable.Save(output, 0o777)
}

func emit(source string, stage driver.Stage, output string, options driver.Options) error {
	if output != "" {
		if err := driver.VetOutput(output, source); err != nil {
			return err
		}
	}
	text, err := driver.Emit(source, stage, options)
	if err != nil {
		return err
	}
	printWarnings(text.Warnings)
	printTimings(options)
	if output == "" {
		return printResult(string(text.Content))
	}
	return text.Save(output, 0o666)
}
