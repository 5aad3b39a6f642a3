// Package driver runs the passes: it finds and loads modules, checks them in parallel, and
// builds executables with clang through a cache. The passes themselves do no I/O.
//
// A program goes this way, and the files are best read in this order:
//
//	search.go    paths on the command line  → source files
//	project.go   a source file              → the manifest of its project (driver/manifest)
//	load.go      source files               → a graph of parsed modules   (parse)
//	check.go     each module                → a typed module, diagnostics (infer)
//	compile.go   typed modules and a main   → Core, then LLVM IR          (driver/backend)
//	build.go     LLVM IR                    → an executable, unless the cache has it (driver/clang)
//	units.go     each unit of that IR       → an object, unless the cache has it; unit_queue.go shares out the work
//	emit.go      any of those stages        → its text
//	output.go    an executable              → a file, or a running process
//
// Check, Emit and Build are the ways in for one run. The tools have their own, on the same loader:
// a Session and its Revisers for an editor, a Workspace for the REPL, and a Suite for `scotch test`.
//
// A failure is one of three things, which the command turns into three exit codes: ProgramErrors
// if the program is wrong, a *Fault if the compiler is, and any other error if the environment is.
package driver
