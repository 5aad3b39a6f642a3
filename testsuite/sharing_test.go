package testsuite

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// checkSharing runs each way to work in place on values that threads share. It returns a shell and the executable.
func checkSharing(t *testing.T, flags ...string) (s shell, program string) {
	t.Parallel()
	s = shell{T: t, folder: "testdata/threads"}.with("SCOTCH_THREADS=2", "SCOTCH_STRESS=1")
	program = filepath.Join(t.TempDir(), "sharing")
	s.scotch(append([]string{"build", "sharing.scotch", "-o", program}, flags...)...).exits(0)
	s.run(program).exits(0).prints(s.read("sharing.out")).complains("sharing.scotch:116: forced: [1]\n")
	return s, program
}

func TestSharedValuesHaveNoRace(t *testing.T) { checkSharing(t, "--sanitize-threads") }

func TestSharedValuesDoNotLeak(t *testing.T) {
	s, program := checkSharing(t, "-O0", "--sanitize")
	s.run(program, "trace").exits(1).complains("sharing.scotch:167:28: head: the list is empty\n" +
		"  in descend (sharing.scotch:167), 4 times\n  in descendBeside (sharing.scotch:170)\n  in main (sharing.scotch:175)\n")
}

func TestSharedValuesInThePool(t *testing.T) {
	s, program := checkSharing(t)
	s.script("ulimit -d 100000; exec " + program + " steadily").succeeds("16465740\n24000000000\n200000\n")
	s.script("ulimit -d 100000; exec " + program + " memory").exits(1).complains("out of memory\n")
}

// oneThread uses each thing that is atomic or thread-local in a program with threads.
const oneThread = `import scotch.control.failure
import scotch.data.array as Array
import scotch.data.string as String
import scotch.parallel as Par

table = map show [1..10]

main = do
  names <- newRef (Array.fromList table)
  line <- readAll
  let size = lazy (String.length (line ++ "é" ++ line))
  attempt (modifyRef names (Array.set (force size) line)) >>= println
  println (max (force size) (length table))
`

func TestOnlyThreadsBringAtomicInstructions(t *testing.T) {
	s := newShell(t, files{"a.scotch": oneThread, "b.scotch": strings.Replace(oneThread, "max", "Par.both", 1)})
	ofThreads := regexp.MustCompile(`atomic|cmpxchg|\bfence |thread_local|scotch_(share|freeze|regain|dup_shared|ref_enter|job_entry)`)
	for _, level := range []string{"-O0", "-O2"} {
		plain := s.scotch("build", level, "--emit", "llvm", "a.scotch").exits(0)
		plain.require(!ofThreads.MatchString(plain.stdout), "nothing of threads, though it imports their module")
		threaded := s.scotch("build", level, "--emit", "llvm", "b.scotch").exits(0)
		threaded.require(ofThreads.MatchString(threaded.stdout), "something of threads")
	}
}
