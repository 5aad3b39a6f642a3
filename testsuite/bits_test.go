package testsuite

import (
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
)

type sizedInteger interface {
	int8 | int16 | int32 | int64 | uint8 | uint16 | uint32 | uint64
}

// wrapped gives the number with the low bits of n.
func wrapped[T sizedInteger](n *big.Int) T {
	return T(new(big.Int).And(n, new(big.Int).SetUint64(math.MaxUint64)).Uint64())
}

func spelt(holds bool) string { return map[bool]string{false: "False", true: "True"}[holds] }

func magnitude(count int) int { return max(count, -count) }

// wordResults is what `operations` of testdata/library/bits.scotch should give.
func wordResults[T sizedInteger](a, b T, count int) []any {
	width := 8 * binary.Size(a)
	own := uint64(a) << (64 - width) >> (64 - width)
	rotated := func(places int) T {
		switch width {
		case 8:
			return T(bits.RotateLeft8(uint8(a), places))
		case 16:
			return T(bits.RotateLeft16(uint16(a), places))
		case 32:
			return T(bits.RotateLeft32(uint32(a), places))
		}
		return T(bits.RotateLeft64(own, places))
	}
	places := magnitude(count)
	return []any{
		a & b, a | b, a ^ b, ^a, a << places, a >> places, rotated(count), rotated(-count),
		bits.OnesCount64(own), width - bits.Len64(own), min(bits.TrailingZeros64(own), width),
		fmt.Sprintf("%x %[1]o %[1]b", own), spelt(own>>places&1 == 1),
	}
}

// sizedResults is what `sized` should give.
func sizedResults[T sizedInteger](first, second *big.Int, count int) []any {
	a, b := wrapped[T](first), wrapped[T](second)
	// None of these can fail, since a T has a fixed size.
	encoded := func(order binary.ByteOrder, n T) []byte {
		bytes, _ := binary.Append(nil, order, n)
		return bytes
	}
	decoded := func(order binary.ByteOrder, bytes []byte) (n T) {
		_, _ = binary.Decode(bytes, order, &n)
		return n
	}
	results := append(wordResults(a, b, count), a+b, a-b, a*b, decoded(binary.BigEndian, encoded(binary.LittleEndian, a)))
	if b != 0 {
		results = append(results, a/b, a%b)
	}
	for _, order := range []binary.ByteOrder{binary.BigEndian, binary.LittleEndian} {
		written := slices.Concat(encoded(order, a), []byte{7}, encoded(order, a))
		copy(written[1:], encoded(order, b))
		var read any = "none"
		if index := (count%20+20)%20 - 2; index >= 0 && index+binary.Size(a) <= len(written) {
			read = decoded(order, written[index:])
		}
		results = append(results, hex.EncodeToString(written), read)
	}
	return append(results, spelt(a < b), int16(a), spelt(fmt.Sprint(b) == second.String()))
}

// integerResults is what `operations` should give for an Integer.
func integerResults(a, b *big.Int, count int) []any {
	z := func() *big.Int { return new(big.Int) }
	places := uint(magnitude(count))
	rotations := []any{z().Lsh(a, places), z().Rsh(a, places)}
	if count < 0 {
		slices.Reverse(rotations)
	}
	leading, trailing := -a.BitLen()&63, int(a.TrailingZeroBits())
	switch a.Sign() {
	case -1:
		leading = 0
	case 0:
		leading, trailing = 64, 64
	}
	return []any{
		z().And(a, b), z().Or(a, b), z().Xor(a, b), z().Not(a), z().Lsh(a, places), z().Rsh(a, places), rotations[0], rotations[1],
		a.Sign() * strings.Count(a.Text(2), "1"), leading, trailing, a.Text(16), a.Text(8), a.Text(2), spelt(a.Bit(int(places)) == 1),
	}
}

// someFloats has each power of two with its neighbours, and others at random.
func someFloats(random *rand.Rand) (floats []float32) {
	for exponent := -149; exponent < 128; exponent++ {
		power := float32(math.Ldexp(1, exponent))
		floats = append(floats, power, math.Nextafter32(power, 0), -math.Nextafter32(power, math.MaxFloat32))
	}
	for range 5000 {
		floats = append(floats, math.Float32frombits(random.Uint32N(math.Float32bits(math.MaxFloat32))), float32(random.IntN(1e6))/1000)
	}
	return append(floats, math.MaxFloat32)
}

// shortestFloat gives the fewest digits that read back as x, and the even ones of two that are equally near.
// strconv's shortest form takes the odd ones for 2^-12, which is exactly 2.44140625e-4.
func shortestFloat(x float32) string {
	shortest := strconv.FormatFloat(float64(x), 'e', -1, 32)
	_, decimals, _ := strings.Cut(shortest[:strings.Index(shortest, "e")], ".")
	nearest := strconv.FormatFloat(float64(x), 'e', len(decimals), 64)
	if back, _ := strconv.ParseFloat(nearest, 32); float32(back) == x {
		return nearest
	}
	return shortest
}

func TestBitsAgreeWithGo(t *testing.T) {
	probe := buildProbe(t, "bits")
	random := rand.New(rand.NewPCG(7, 8))
	numbers := operands(random)
	for _, n := range []int64{127, 128, 255, 256, 32767, 32768, 65535, 1<<31 - 1, 1 << 31} {
		numbers = append(numbers, big.NewInt(n), big.NewInt(-n))
	}

	references := map[string]func(a, b *big.Int, count int) []any{
		"Int8": sizedResults[int8], "Int16": sizedResults[int16], "Int32": sizedResults[int32], "Int64": sizedResults[int64],
		"UInt8": sizedResults[uint8], "UInt16": sizedResults[uint16], "UInt32": sizedResults[uint32], "UInt64": sizedResults[uint64],
		"Int":     func(a, b *big.Int, count int) []any { return wordResults(a.Int64(), b.Int64(), count) },
		"Integer": integerResults,
	}
	line := func(words ...any) string { return strings.TrimSpace(fmt.Sprintln(words...)) }
	var q quiz
	for _, kind := range strings.Fields("Int8 Int16 Int32 Int64 UInt8 UInt16 UInt32 UInt64 Int Integer") {
		for range 1500 {
			a, b := numbers[random.IntN(len(numbers))], numbers[random.IntN(len(numbers))]
			if kind == "Int" {
				a, b = big.NewInt(wrapped[int64](a)), big.NewInt(wrapped[int64](b))
			}
			count := (random.IntN(141) - 70) << (random.IntN(4) / 3)
			q.ask(line(kind, a, b, count), line(references[kind](a, b, count)...))
		}
	}
	probe.answers(q)

	t.Run("CFloat shows the shortest digits", func(t *testing.T) {
		floats := someFloats(random)
		var input strings.Builder
		for _, x := range floats {
			fmt.Fprintf(&input, "%.17e\n", float64(x))
		}
		shown := strings.Fields(probe.probe(input.String()).exits(0).stdout)
		if len(shown) != len(floats) {
			t.Fatalf("%d answers to %d questions", len(shown), len(floats))
		}
		for i, x := range floats {
			want := shortestFloat(x)
			if got, _ := strconv.ParseFloat(shown[i], 64); strconv.FormatFloat(got, 'e', -1, 64) != want {
				t.Errorf("got %s, want %s", shown[i], want)
			}
		}
	})
}
