package testsuite

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// operands lie around the ends of Int and of each limb, on ties between doubles, and at random.
func operands(random *rand.Rand) (numbers []*big.Int) {
	power := func(exponent uint) *big.Int { return new(big.Int).Lsh(big.NewInt(1), exponent) }
	for _, centre := range []*big.Int{
		new(big.Int), big.NewInt(3037000500), power(32), power(62), power(63), power(64), power(128), power(1024), power(1075),
		new(big.Int).Add(power(64), power(11)), new(big.Int).Add(power(191), power(138)), new(big.Int).Sub(power(1024), power(970)),
	} {
		for offset := range int64(3) {
			numbers = append(numbers, new(big.Int).Add(centre, big.NewInt(offset-1)))
		}
	}
	for _, bits := range []uint{8, 31, 33, 53, 60, 63, 64, 65, 100, 127, 130, 500, 2500} {
		n := new(big.Int)
		for n.BitLen() < int(bits) {
			n.Lsh(n, 1).Add(n, big.NewInt(random.Int64N(2)))
		}
		numbers = append(numbers, n)
	}
	for _, n := range numbers {
		numbers = append(numbers, new(big.Int).Neg(n))
	}
	return numbers
}

// exactDouble takes the results of a Float64 method, and gives the double as the probe prints it.
func exactDouble(x float64, _ any) any {
	if math.IsInf(x, 0) {
		return strings.TrimPrefix(fmt.Sprint(x), "+") + "inity"
	}
	return new(big.Rat).SetFloat64(x)
}

func comparisons(sign int) []any {
	return []any{sign == 0, sign < 0, sign <= 0, sign > 0, sign >= 0, sign < 0, true}
}

// exactResults is what testdata/library/exact.scotch should print for one line.
func exactResults(a, b *big.Int, places uint) []any {
	z := func() *big.Int { return new(big.Int) }
	q := func() *big.Rat { return new(big.Rat) }
	count := big.NewInt(int64(places))
	floor := func(x *big.Rat) *big.Int { return z().Div(x.Num(), x.Denom()) }
	whole := []any{
		exactDouble(a.Float64()), z().Add(a, b), z().Sub(a, b), z().Mul(a, b), z().Mul(a, a), z().Neg(a), z().Abs(a), a.Sign(),
		z().GCD(nil, nil, a, b), z().Sqrt(z().Abs(a)), z().Lsh(a, places), z().Rsh(a, places), z().And(a, b), z().Or(a, b), z().Xor(a, b),
	}
	rest := append([]any{z().And(a, z().SetUint64(math.MaxUint64)), a.BitLen()}, comparisons(a.Cmp(b))...)
	if b.Sign() == 0 {
		return append(whole, rest...)
	}
	x := q().SetFrac(a, b)
	y := q().SetFrac(b, z().Add(z().Abs(a), z().Add(count, big.NewInt(1))))
	modulo := z().Sub(a, z().Mul(b, floor(x)))
	divisions := []any{z().Quo(a, b), z().Rem(a, b), floor(x), modulo, modulo, z().Mod(z().Exp(a, count, z().Abs(b)), b)}
	fractions := []any{q().Add(x, y), q().Sub(x, y), q().Mul(x, y), q().Quo(x, y), floor(x), z().Neg(floor(q().Neg(x)))}
	return slices.Concat(whole, divisions, rest, fractions, comparisons(x.Cmp(y)), []any{exactDouble(x.Float64())})
}

func TestExactNumbersAgreeWithMathBig(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	numbers := operands(random)
	var questions, answers []string
	for _, a := range numbers {
		for _, b := range numbers {
			places := random.UintN(140)
			questions = append(questions, fmt.Sprintln(a, b, places))
			answers = append(answers, fmt.Sprintln(exactResults(a, b, places)...))
		}
	}
	ran := buildProbe(t, "exact", "--sanitize").probe(strings.Join(questions, "")).exits(0)
	got := slices.Collect(strings.Lines(ran.stdout))
	if len(got) != len(answers) {
		t.Fatalf("%d answers to %d questions", len(got), len(answers))
	}
	for i := range answers {
		if got[i] != answers[i] {
			t.Fatalf("for %sgot  %swant %s", questions[i], got[i], answers[i])
		}
	}
}

func TestExactNumberFailures(t *testing.T) {
	s := buildProbe(t, "inexact", "-O0")
	for message, names := range map[string][]string{
		"division by zero": {"div", "mod", "quot", "rem", "small div", "%", "/"},
		"out of memory":    {"shift", "decimal"},
		"integer overflow: the result does not fit in 64 bits": {"fromInteger", "literal"},
		"(^): the exponent is negative":                        {"^"},
		"squareRoot: the number is negative":                   {"squareRoot"},
		"powerMod: the exponent is negative":                   {"power"},
		"powerMod: the modulus is not positive":                {"modulus"},
		"cannot shift by -1 places":                            {"shiftL", "shiftR"},
		"cannot make a Rational of NaN":                        {"exactValue", "fromDouble"},
		"this range never ends, because its step is zero":      {"range"},
		"Stream.head: the stream is empty":                     {"head"},
		"Stream.tail: the stream is empty":                     {"tail"},
		"force: this lazy value depends on itself":             {"knot"},
	} {
		for _, name := range names {
			s.probe(name).failsWith(message)
		}
	}
	// The first runs out in GMP's own allocation, and the second in a cell's.
	for _, name := range []string{"scratch", "cell"} {
		s.script(`ulimit -v 200000; printf ` + name + ` | ./probe`).complains("out of memory\n").exits(1)
	}
}

func TestGMPIsLinkedOnlyWhenReached(t *testing.T) {
	s := newShell(t, files{
		"uses.scotch": "main = println (2 ^ 64 :: Integer)\n",
		"idle.scotch": `import scotch.data.rational
import scotch.foreign
_unused = 1 % 3
scale :: Fractional a => a -> a
scale x = x * 0.500000000000000000000001 + 36893488147419103232
main = println
  (scale (fromIntegral (gcd 12 (2 ^ 5))), fromIntegral (0xFFFF_FFFF_FFFF_FFFF :: UInt64) :: Double, fromIntegral 7 :: Int)
`})
	s.requireLinkedOnlyWhenUsed("libgmp.so.10")
	s.script(`./idle`).succeeds("(3.6893488147419103e19, 1.8446744073709552e19, 7)\n")
	s.script(`"$SCOTCH" build -O0 --static uses.scotch && ./uses`).succeeds("18446744073709551616\n")
	s.wrapClang(`case "$*" in *gmp*) set -- --sysroot=/nowhere "$@";; esac`).
		scotch("build", "-O0", "uses.scotch").exits(2).mentions("Integer", "GMP", "apt-get install libgmp-dev")
}

// Keeping three million elements would take over 100 MB.
func TestStreamsAreWalkedInConstantMemory(t *testing.T) {
	for _, flag := range []string{"-O0", "-O2"} {
		t.Run(flag, func(t *testing.T) {
			s := buildProbe(t, "walks", flag)
			for _, walk := range strings.Fields("drop find filter fold concatMap argument local chain main") {
				s.script(`ulimit -v 100000; echo ` + walk + ` 3000000 | ./probe`).succeeds("3000000\n")
			}
		})
	}
}
