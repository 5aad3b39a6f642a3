package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"scotch/driver"
)

// An operand is written one way for the compiler, and another for the program to read.
type operand struct{ source, text string }

var ints = []operand{
	{"minInt", "-9223372036854775808"}, {"maxInt", "9223372036854775807"},
	{"(-1)", "-1"}, {"0", "0"}, {"1", "1"}, {"(-7)", "-7"}, {"63", "63"}, {"64", "64"},
}

var doubles = []operand{
	{"(0 / 0)", "NaN"}, {"(1 / 0)", "Infinity"}, {"(-1 / 0)", "-Infinity"}, {"0.0", "0.0"}, {"(-0.0)", "-0.0"},
	{"(-2.5)", "-2.5"}, {"5.0e-324", "5.0e-324"},
}

var zeros = []operand{{"0.0", "0.0"}, {"(-0.0)", "-0.0"}, {"5.0e-324", "5.0e-324"}, {"(-5.0e-324)", "-5.0e-324"}}

// nearInts lie on both sides of the ends of Int, and of a half.
var nearInts = []operand{
	{"9223372036854775808.0", "9223372036854775808.0"}, {"9223372036854774784.0", "9223372036854774784.0"},
	{"(-9223372036854775808.0)", "-9223372036854775808.0"}, {"(-9223372036854777856.0)", "-9223372036854777856.0"},
	{"0.49999999999999994", "0.49999999999999994"}, {"3.5", "3.5"},
}

// An operation is an expression in x and y. It is tried on every pair of operands.
type operation struct {
	expression string
	xs, ys     []operand
	// known has some answers, by the text of the operands, in case all four ways are wrong alike.
	known map[string]string
}

const overflow, byZero = "integer overflow: the result does not fit in 64 bits", "division by zero"

func TestIntArithmetic(t *testing.T) {
	const minInt, maxInt = "-9223372036854775808", "9223372036854775807"
	few := ints[:5]
	checkArithmetic(t, "Int", "String.toInt", []operation{
		{"x + y", few, few, map[string]string{maxInt + " 1": overflow, minInt + " " + maxInt: "-1"}},
		{"x - y", few, few, map[string]string{"0 " + minInt: overflow, "-1 " + minInt: maxInt}},
		{"x * y", few, few, map[string]string{minInt + " -1": overflow}},
		{"div x y", ints[:6], ints[2:], map[string]string{minInt + " -1": overflow, "1 0": byZero, "-7 64": "-1"}},
		{"mod x y", ints[:6], ints[2:], map[string]string{minInt + " -1": "0", "1 0": byZero, "-7 64": "57", "1 -7": "-6"}},
		{"quot x y", few, few, map[string]string{minInt + " -1": overflow, "0 0": byZero}},
		{"rem x y", few, few, map[string]string{minInt + " -1": "0", "0 0": byZero}},
		{"divMod x y", few, ints[:2], map[string]string{"1 " + minInt: "(-1, -9223372036854775807)"}},
		{"shiftL x y", ints[2:5], ints, map[string]string{"1 63": minInt, "1 64": "0", "1 -1": "cannot shift by -1 places"}},
		{"shiftR x y", ints[:2], ints, map[string]string{minInt + " 64": "-1", maxInt + " 64": "0"}},
		{"[wrappingAdd x y, wrappingSub x y, wrappingMul x y]", ints[:3], ints[:3], nil},
		{"[x == y, x < y, x <= y]", ints[:3], ints[:3], nil},
		{"negate x", few, few[:1], map[string]string{minInt + " " + minInt: overflow}},
		{"abs x", few, few[:1], map[string]string{minInt + " " + minInt: overflow}},
		{"fromIntegral x * 1.0", few, few[:1], map[string]string{maxInt + " " + minInt: "9.223372036854776e18"}},
	})
}

func TestDoubleArithmetic(t *testing.T) {
	rounded, unused := slices.Concat(doubles, nearInts), doubles[:1]
	checkArithmetic(t, "Double", "String.toDouble", []operation{
		{"[x + y, x - y, x * y, x / y, min x y]", doubles, doubles[:5],
			map[string]string{"-0.0 0.0": "[0.0, -0.0, -0.0, NaN, -0.0]"}},
		{"[max x y, if x < y then -0.0 else x, if y < x then x else 0.0]", zeros, zeros, nil},
		{"let { z = sqrt y } in [if x < z then -0.0 else x, if x >= z then x else negate z, if z > x then 0.0 else x]",
			zeros[:2], zeros[:2], map[string]string{"0.0 -0.0": "[0.0, 0.0, 0.0]", "-0.0 0.0": "[-0.0, -0.0, -0.0]"}},
		{"[x < y, x <= y]", zeros, zeros, map[string]string{"-5.0e-324 -0.0": "[True, True]", "-0.0 0.0": "[False, True]"}},
		{"[x == y, x /= y, x < y, x >= y]", doubles[:5], doubles[:5], map[string]string{"NaN NaN": "[False, True, False, False]"}},
		{"[negate x, abs x, signum x, sqrt x]", doubles, unused, map[string]string{"-0.0 NaN": "[0.0, 0.0, -0.0, -0.0]"}},
		{"[hash x, hash (x - x), hash (negate x)]", doubles, unused, nil},
		{"truncate x", rounded, unused, map[string]string{"NaN NaN": "cannot round NaN to an Int"}},
		{"[floor x, ceiling x, round x]", rounded, unused, map[string]string{"-2.5 NaN": "[-3, -2, -2]", "3.5 NaN": "[3, 4, 4]"}},
	})
}

// calculator answers each line of input, which names an operation, one of its forms and two operands.
const calculator = `import scotch.data.int
import scotch.data.string as String

number :: String -> %s
number text = fromMaybe 0 (%s text)

main = readLine >>= maybe (return ()) (\line -> do { answer (String.words line); main })

answer [operation, form, x, y] = println (calculate (index operation) (index form) (number x) (number y))
  where index text = fromMaybe 0 (String.toInt text)
`

// checkArithmetic holds the reference interpreter to the known answers, and the compiler to the interpreter.
func checkArithmetic(t *testing.T, typeName, parse string, operations []operation) {
	t.Parallel()
	source, questions := writeCalculator(typeName, parse, operations)
	path := save(t, source)
	reference, err := driver.Desugar(driver.Disk{}, path)
	if err != nil {
		t.Fatal(withoutWarnings(err))
	}
	ask := interpreter(reference, 0)

	isKnown := map[string]bool{} // by question
	for i, op := range operations {
		for operands, answer := range op.known {
			question := fmt.Sprintf("%d 0 %s\n", i, operands)
			isKnown[question] = true
			o := ask(question)
			message := placePrefix.ReplaceAllString(o.stderr, "")
			if o.stdout+message != answer+"\n" {
				t.Errorf("%q gives %+v, not %s", question, o, answer)
			}
		}
	}
	agreeOn(t, path, groupIntoRuns(questions, isKnown, ask)...)
}

// writeCalculator compiles each case in four forms: with neither, either or both operands as constants.
// It returns the program, and a question for each form of each case.
func writeCalculator(typeName, parse string, operations []operation) (source string, questions []string) {
	source = fmt.Sprintf(calculator, typeName, parse)
	for i, op := range operations {
		var forms []string
		for _, x := range op.xs {
			for _, y := range op.ys {
				for _, pair := range [][2]string{{"a", "b"}, {x.source, "b"}, {"a", y.source}, {x.source, y.source}} {
					form := fmt.Sprintf("let { x = %s :: %s; y = %s :: %[2]s } in %[4]s", pair[0], typeName, pair[1], op.expression)
					if !slices.Contains(forms, form) {
						forms = append(forms, form)
					}
					questions = append(questions, fmt.Sprintf("%d %d %s %s\n", i, slices.Index(forms, form), x.text, y.text))
				}
			}
		}
		for j, form := range forms {
			source += fmt.Sprintf("operation%d %d a b = %s\n", i, j, form)
		}
	}
	for i := range operations {
		source += fmt.Sprintf("calculate %d form a b = show (operation%[1]d (form :: Int) a b)\n", i)
	}
	return source, questions
}

// groupIntoRuns returns the input of each run. A failure ends a run, so the questions that succeed share
// the first. Each form has one more for each way that it fails, and so has each known failure.
func groupIntoRuns(questions []string, isKnown map[string]bool, ask runner) []string {
	type failure struct{ operation, form, message string }
	inputs, tried := []string{""}, map[failure]bool{}
	for _, question := range questions {
		o := ask(question)
		if o.exitCode == 0 {
			inputs[0] += question
			continue
		}
		words := strings.Fields(question)
		way := failure{operation: words[0], form: words[1], message: o.stderr}
		if !tried[way] || isKnown[question] {
			inputs = append(inputs, question)
			tried[way] = true
		}
	}
	return inputs
}

func TestShownDoublesReadBackEqual(t *testing.T) {
	t.Parallel()
	numbers := []float64{math.MaxFloat64, 1e23, 1e16, 9999999999999998, 0.0001, 0.00009999999999999999}
	for exponent := -1074; exponent <= 1023; exponent += 3 {
		power := math.Ldexp(1, exponent)
		numbers = append(numbers, power, math.Nextafter(power, 0))
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 1000 {
		numbers = append(numbers, math.Float64frombits(random.Uint64N(0x7FF<<52)), -random.Float64()*math.Pow10(random.IntN(24)-6))
	}
	var input strings.Builder
	for _, x := range numbers {
		fmt.Fprintf(&input, "%.17e\n", x)
	}
	shown := strings.Fields(agreeOn(t, save(t, `import scotch.data.string as String

main = readLine >>= maybe (return ()) (\line -> do { maybe (return ()) echo (String.toDouble line); main })

echo x = if String.toDouble (show x) == Just x then println x else throw "${x} does not read back"
`), input.String())[0].stdout)
	if len(shown) != len(numbers) {
		t.Fatalf("%d of %d numbers read back", len(shown), len(numbers))
	}
	for i, text := range shown {
		if x, err := strconv.ParseFloat(text, 64); err != nil || x != numbers[i] {
			t.Errorf("%v is shown as %s", numbers[i], text)
		}
	}
}

var placePrefix = regexp.MustCompile(`^\S+:\d+:\d+: `)
