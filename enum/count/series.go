package count

import "math/big"

// series is a power series cut off at some degree: entry n counts graphs with n
// arrows. The operands of a method are at least as long as its receiver.
type series []big.Int

// grid has a series for each number of vertices, from 0.
type grid []series

func newGrid(b bounds) grid {
	g := make(grid, b.vertices+1)
	for m := range g {
		g[m] = make(series, b.arrows+1)
	}
	return g
}

func (g grid) bounds() bounds { return bounds{len(g[0]) - 1, len(g) - 1} }

// binomialSeries returns (1 + kinds x)^power, or (1-x)^-power if kinds is 0.
func binomialSeries(kinds, power, degree int) series {
	s := make(series, degree+1)
	s[0].SetInt64(1)
	for j := 1; j <= degree; j++ {
		ratio := kinds * (power - j + 1)
		if kinds == 0 {
			ratio = power + j - 1
		}
		s[j].Mul(&s[j-1], big.NewInt(int64(ratio)))
		s[j].Quo(&s[j], big.NewInt(int64(j)))
	}
	return s
}

func (s series) set(t series) {
	for n := range s {
		s[n].Set(&t[n])
	}
}

func (s series) subtract(t series) {
	for n := range s {
		s[n].Sub(&s[n], &t[n])
	}
}

// divide divides by d, which divides every entry.
func (s series) divide(d *big.Int) {
	for n := range s {
		s[n].Quo(&s[n], d)
	}
}

// addMultiple adds c t.
func (s series) addMultiple(c *big.Int, t series, scratch *big.Int) {
	for n := range s {
		if t[n].Sign() != 0 {
			s[n].Add(&s[n], scratch.Mul(c, &t[n]))
		}
	}
}

// addProduct adds c t u.
func (s series) addProduct(c *big.Int, t, u series) {
	var coefficient, scratch big.Int
	for n := range s {
		if t[n].Sign() != 0 {
			s[n:].addMultiple(coefficient.Mul(c, &t[n]), u, &scratch)
		}
	}
}

// addStretched adds c t(x^step).
func (s series) addStretched(c int, t series, step int) {
	multiplier := big.NewInt(int64(c))
	var scratch big.Int
	for n := 0; n*step < len(s); n++ {
		s[n*step].Add(&s[n*step], scratch.Mul(multiplier, &t[n]))
	}
}

// multiply multiplies by t(x^step), where t starts with 1 and has no gap: after
// a zero come only zeros.
func (s series) multiply(t series, step int, scratch *big.Int) {
	// From the top down, so that each entry is read before anything is added to it.
	for n := len(s) - 1 - step; n >= 0; n-- {
		if s[n].Sign() == 0 {
			continue
		}
		for j, to := 1, n+step; to < len(s) && t[j].Sign() != 0; j, to = j+1, to+step {
			s[to].Add(&s[to], scratch.Mul(&s[n], &t[j]))
		}
	}
}
