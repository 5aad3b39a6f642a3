package parse_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"scotch/parse"
)

func TestUnfinished(t *testing.T) {
	for _, text := range []string{
		"f x =", "main = do", "1 +", "[1,", "(a", "if a then b", "case x of", `s = """`, "/* note",
		"a `div`", `\x ->`,
	} {
		if !parse.Unfinished(text) {
			t.Errorf("%q should be unfinished", text)
		}
	}
	for _, text := range []string{"", "f x = 1", "(+ 1)", "a)", `"open`, `"("`, "1 // do", "if a then b else c", "let x = 1"} {
		if parse.Unfinished(text) {
			t.Errorf("%q should not be unfinished", text)
		}
	}
}

func TestAnyInputIsParsedOrReported(t *testing.T) {
	words := strings.Split("x,f,Just,1,\"s\",\"${,(,),[,],{,},=,|,<-,->,::,-,+,.a,`f`,\\,_,@,..,;,let,in,do,if,then,else,case,of,where,lazy,data,test,import,\n,\n  ", ",")
	random := rand.New(rand.NewPCG(1, 1))
	for range 20_000 {
		var text string
		for range 1 + random.IntN(6) {
			text += words[random.IntN(len(words))] + " "
		}
		func() {
			defer func() {
				if cause := recover(); cause != nil {
					t.Fatalf("%q: %v", text, cause)
				}
			}()
			parse.Unfinished(text)
			module, statement, problems := parse.Input("", []byte(text))
			if len(problems)+len(module.Decls)+len(module.Imports) == 0 && statement == nil && strings.Trim(text, "; \n{}let") != "" {
				t.Errorf("%q gave nothing", text)
			}
		}()
	}
}
