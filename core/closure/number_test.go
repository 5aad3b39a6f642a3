package closure

import (
	"slices"
	"testing"

	"scotch/core"
)

// The table doubles now and then, which moves many. So the bounds are on the average, and on how often that is.
func TestANewClosureRenumbersFewOthers(t *testing.T) {
	const additions = 500
	var keys []core.Fingerprint
	var before []int
	moved, upheavals := 0, 0
	for i := range additions {
		keys = append(keys, core.Fingerprint(0).And(core.Fingerprint(i/2))) // each comes twice
		after := hashedNumbers(slices.Clone(keys), 16)
		if distinct := slices.Compact(slices.Sorted(slices.Values(after))); len(distinct) != len(keys) {
			t.Fatalf("%d closures have %d numbers", len(keys), len(distinct))
		}
		movedNow := 0
		for j, number := range before {
			if after[j] != number {
				movedNow++
			}
		}
		moved += movedNow
		if movedNow > 20 {
			upheavals++
		}
		before = after
	}
	if moved > 3*additions || upheavals > 5 {
		t.Errorf("%d additions moved %d closures, and %d of them moved many", additions, moved, upheavals)
	}
}
