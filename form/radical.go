package form

import (
	"math"
	"math/big"
	"slices"
)

// Radical returns a Z-basis of the radical {x : Gx = 0}. It has one vector for
// each variable whose row of G depends on the others that were chosen before
// it, and that vector is positive at its variable. It is empty at corank 0.
func (q Form) Radical() [][]*big.Int {
	f := q.independent()
	free := f.dependent()
	rational := make([][]*big.Int, len(free))
	common := big.NewInt(1)
	for k, v := range free {
		rational[k], _ = f.orthogonal(v, math.MaxInt)
		d := rational[k][v]
		common.Mul(common, new(big.Int).Quo(d, new(big.Int).GCD(nil, nil, common, d)))
	}
	if common.BitLen() == 1 {
		return rational
	}

	// A radical vector is determined by its entries y at the free variables:
	// entry i is scaled[i]·y/common, and these must all be integers.
	scaled := make([][]*big.Int, q.n)
	for i := range scaled {
		scaled[i] = zeros(len(free))
		for k, v := range free {
			scaled[i][k].Quo(common, rational[k][v]).Mul(scaled[i][k], rational[k][i])
		}
	}
	lattice := make([][]*big.Int, len(free))
	for k := range lattice {
		lattice[k] = zeros(k + 1)
		lattice[k][k].SetInt64(1)
	}
	for _, i := range f.rows {
		impose(lattice, scaled[i], common)
	}
	basis := make([][]*big.Int, len(free))
	for k, y := range lattice {
		for l, earlier := range slices.Backward(lattice[:k]) { // Hermite's reduction keeps the entries small
			times := new(big.Int).Div(y[l], earlier[l])
			addMultiple(y, times.Neg(times), earlier)
		}
		basis[k] = make([]*big.Int, q.n)
		for i := range basis[k] {
			entry := dot(y, scaled[i])
			basis[k][i] = entry.Quo(entry, common)
		}
	}
	return basis
}

// impose replaces a lattice that contains modulus·Zᶜ by its vectors y with
// weights·y ≡ 0. The basis is and stays triangular: vector k has k+1 entries.
func impose(lattice [][]*big.Int, weights []*big.Int, modulus *big.Int) {
	// The vectors so far reach the multiples of least, and reacher reaches least.
	least, reacher := new(big.Int).Set(modulus), zeros(len(lattice))
	for k, y := range lattice {
		value := dot(y, weights)
		if value.Mod(value, modulus).Sign() == 0 {
			continue
		}
		var g, s, t big.Int
		g.GCD(&s, &t, least, value)
		// Replace (y, reacher) by ((least·y - value·reacher)/g, t·y + s·reacher).
		next, nextReacher := zeros(k+1), zeros(len(lattice))
		addMultiple(next, new(big.Int).Quo(least, &g), y)
		addMultiple(next, value.Quo(value, &g).Neg(value), reacher[:k])
		addMultiple(nextReacher, &t, y)
		addMultiple(nextReacher, &s, reacher[:k])
		for _, x := range slices.Concat(next[:k], nextReacher[:k+1]) {
			x.Mod(x, modulus)
		}
		lattice[k], reacher, least = next, nextReacher, &g
	}
}

// addMultiple adds times·x to the first entries of y.
func addMultiple(y []*big.Int, times *big.Int, x []*big.Int) {
	var term big.Int
	for i := range x {
		y[i].Add(y[i], term.Mul(times, x[i]))
	}
}
