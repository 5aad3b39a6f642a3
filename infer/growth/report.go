package growth

import (
	"fmt"
	"slices"

	"scotch/infer/internal/words"
	"scotch/infer/typed"
	"scotch/internal/diag"
	"scotch/types"
)

// giveUp ends the search from one root, which has run into a limit. Types that double at each step
// are too large long before maxGrowths, so a few growths are enough to call the cause recursion.
func (s *search) giveUp(tooLarge bool) {
	diverges := false
	for d, h := range s.histories {
		if h.growths >= suspectGrowths {
			s.diverging[d] = true
			diverges = true
		}
	}
	blamed := s.blame()
	switch {
	case diverges:
		s.failure = unbounded(blamed)
	case tooLarge:
		s.failure = &diag.Diagnostic{Code: diag.LimitExceeded, Span: blamed.Span, Message: words.TooLarge()}
	default:
		message := fmt.Sprintf("this leads to more than %d specialised functions", maxCopies)
		s.failure = &diag.Diagnostic{Code: diag.LimitExceeded, Span: blamed.Span, Message: message}
	}
}

// blame returns the last use on the path that made types grow, or else the last of all.
func (s *search) blame() *typed.Use {
	for _, step := range slices.Backward(s.path) {
		if step.grows {
			return step.use
		}
	}
	return s.path[len(s.path)-1].use
}

func unbounded(use *typed.Use) *diag.Diagnostic {
	subject, t := "this", use.Type
	if use.Var != nil {
		subject = "this use of `" + use.Var.Value.Name + "`"
		t = use.Var.Type
	}
	return &diag.Diagnostic{
		Code:    diag.UnboundedSpecialization,
		Span:    use.Span,
		Message: subject + " leads to recursion at ever larger types",
		Notes: []string{
			fmt.Sprintf("Here its type is `%s`.", types.Describe(t)),
			"Polymorphic code is compiled once for each type that it is used at, and here there is no end to them.",
		},
		Hint: "Keep the type the same in each recursive call, and in each recursive property of a data type.",
	}
}
