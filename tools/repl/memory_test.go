package repl

import (
	"math"
	"testing"
	"testing/fstest"

	"scotch/testsuite/snapshot"
)

func TestLimitOfAParentGroupCounts(t *testing.T) {
	system := fstest.MapFS{
		"sys/fs/cgroup/a/b/memory.max":               {Data: []byte("max\n")},
		"sys/fs/cgroup/a/memory.max":                 {Data: []byte("500\n")},
		"sys/fs/cgroup/memory/memory.limit_in_bytes": {Data: []byte("300\n")},
	}
	for groups, want := range map[string]uint64{"0::/a/b\n": 500, "0::/c\n": math.MaxUint64, "5:cpu:/a\n4:memory:/hidden\n": 300} {
		system["proc/self/cgroup"] = &fstest.MapFile{Data: []byte(groups)}
		snapshot.Equal(t, "the limit in "+groups, groupLimit(system), want)
	}
}
