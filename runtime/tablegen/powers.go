package main

import (
	"fmt"
	"math/big"
)

// The powers of ten that scale the largest and the smallest double.
const (
	lowestPower  = -292
	highestPower = 324
)

func powersOfTen() string {
	var entries []string
	for exponent := lowestPower; exponent <= highestPower; exponent++ {
		digits := leadingBits(exponent).Text(16)
		entries = append(entries, fmt.Sprintf("{0x%s,0x%s}", digits[:16], digits[16:]))
	}
	return fmt.Sprintf("\nenum { LOWEST_POWER = %d };\n", lowestPower) +
		table("Each power of ten from 10^LOWEST_POWER up.", "Power powers_of_ten", entries)
}

// leadingBits returns the first 128 bits of 10^exponent, rounded up.
func leadingBits(exponent int) *big.Int {
	const (
		keptBits    = 128
		workingBits = 2048 // 10^highestPower is exact in these
	)
	power, _, err := big.ParseFloat(fmt.Sprintf("1e%d", exponent), 10, workingBits, big.ToNearestEven)
	if err != nil {
		panic(err)
	}
	rounded := new(big.Float).SetPrec(keptBits).SetMode(big.AwayFromZero).Set(power)
	bits, _ := rounded.SetMantExp(rounded, keptBits-rounded.MantExp(nil)).Int(nil)
	return bits
}
