package deep

import (
	"fmt"
	"runtime/debug"
	"strings"
	"testing"
)

func descend(r *Recursion, levels int, atBottom func()) {
	if levels == 0 {
		atBottom()
		return
	}
	r.Descend(func() { descend(r, levels-1, atBottom) })
}

func TestRecursionOutgrowsOneStack(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(8 << 20))
	const levels = 500_000
	r, deepest := &Recursion{}, 0
	descend(r, levels, func() { deepest = r.depth })
	if deepest != levels || r.depth != 0 {
		t.Errorf("went down %d levels and came back to %d", deepest, r.depth)
	}
}

func explode() { panic("at the bottom") }

func TestPanicComesBackWithItsOrigin(t *testing.T) {
	defer func() {
		cause := recover()
		if stack := string(Origin(cause)); fmt.Sprint(cause) != "at the bottom" || !strings.Contains(stack, "explode") {
			t.Errorf("recovered %v from\n%.500s", cause, stack)
		}
	}()
	descend(&Recursion{}, 3*levelsPerStack, explode)
}
