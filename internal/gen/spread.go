package gen

import (
	"iter"
	"math/bits"
)

// A spread is a way to share t things among k places, coded in t+k <= 64 bits.
// From the lowest bit up, each place has a zero for each of its things, then a one.

// spreads yields all spreads of t things over k places, in increasing order.
// With no places, only nothing can be spread.
func spreads(t, k int) iter.Seq[uint64] {
	return func(yield func(uint64) bool) {
		if k == 0 {
			if t == 0 {
				yield(0)
			}
			return
		}
		top := uint64(1) << (t + k - 1)
		// Gosper's rule steps to the next word with as many ones.
		for x := uint64(1)<<(k-1) - 1; x < top && yield(top|x) && x != 0; {
			carried := x + x&-x
			x = carried | (x^carried)>>2>>bits.TrailingZeros64(x)
		}
	}
}

// encodeSpread codes the numbers of things at each place.
func encodeSpread(counts []uint8) (spread uint64) {
	at := uint8(0)
	for _, c := range counts {
		at += c
		spread |= 1 << (at & 63)
		at++
	}
	return spread
}

// decodeSpread fills counts, which has an entry for each place.
func decodeSpread(counts []uint8, spread uint64) {
	below := -1
	for i := range counts {
		at := bits.TrailingZeros64(spread)
		counts[i], below = uint8(at-below-1), at
		spread &= spread - 1
	}
}

// things returns how many things a spread holds.
func things(spread uint64) int { return bits.Len64(spread) - bits.OnesCount64(spread) }

// ones returns a word whose lowest n bits are set, for n < 64.
func ones(n uint8) uint64 { return 1<<(n&63) - 1 }
