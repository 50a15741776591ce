// Package squares writes an integer d as c₁x₁² + … + cₖxₖ², for the
// coefficients that root lattices give rise to.
//
// Two squares need the factors of d (binary.go). For three, a congruence says
// whether there is a solution, and one is found by trying values of the last
// variable until the rest is easy to factor, as in the method of Rabin and
// Shallit. A fourth square only has to move d out of the excluded class.
// Nothing is random, so the same question always has the same answer.
package squares

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
)

// Impossible is the error for an equation without a solution. It is the reason.
type Impossible string

func (e Impossible) Error() string { return string(e) }

// Undecided is the error for an equation that needs factors which were not found.
type Undecided string

func (e Undecided) Error() string { return string(e) }

// exclusion is the set of numbers square^a·(modulus·b + residue).
type exclusion struct{ square, modulus, residue int64 }

// excluded returns the positive integers that x² + ky² + cz² does not take.
// These classical forms are alone in their genera, so there are no others.
func excluded(k, c int64) (exclusion, bool) {
	switch [2]int64{k, c} {
	case [2]int64{1, 1}, [2]int64{2, 2}:
		return exclusion{4, 8, 7}, true
	case [2]int64{1, 2}:
		return exclusion{4, 16, 14}, true
	case [2]int64{1, 3}:
		return exclusion{9, 9, 6}, true
	case [2]int64{2, 3}:
		return exclusion{4, 16, 10}, true
	}
	return exclusion{}, false
}

// Solve returns x with Σ c[i]·x[i]² = d, for d > 0. The coefficients ascend, and
// are all 2, or are 1, or 1,k with k ≤ 3, or begin with a triple that
// [excluded] knows. With a fourth, they must take every positive value.
func Solve(ctx context.Context, c []int64, d *big.Int) ([]*big.Int, error) {
	name := "d"
	if len(c) > 0 && c[0] == 2 && c[len(c)-1] == 2 {
		if d.Bit(0) == 1 {
			return nil, Impossible("d is odd")
		}
		c, d, name = slices.Repeat([]int64{1}, len(c)), new(big.Int).Rsh(d, 1), "d/2"
	}
	if len(c) > 0 && c[0] == 1 {
		switch {
		case len(c) == 1:
			if x := exactRoot(d); x != nil {
				return []*big.Int{x}, nil
			}
			return nil, Impossible(name + " is not a square")
		case len(c) == 2 && c[1] <= 3:
			return two(ctx, c[1], d, name)
		case len(c) == 3 || len(c) == 4:
			if e, ok := excluded(c[1], c[2]); ok {
				return threeOrFour(ctx, c, e, d, name)
			}
		}
	}
	return nil, fmt.Errorf("no method is known for the coefficients %v", c)
}

// strip divides d > 0 by the square as often as it can: d = rest·scale².
func (e exclusion) strip(d *big.Int) (rest, scale *big.Int) {
	square := big.NewInt(e.square)
	rest, times := divideOut(d, square)
	return rest, square.Exp(square.Sqrt(square), big.NewInt(int64(times)), nil)
}

func (e exclusion) holds(d *big.Int) bool {
	if d.Sign() == 0 {
		return false
	}
	rest, _ := e.strip(d)
	return rest.Mod(rest, big.NewInt(e.modulus)).Int64() == e.residue
}

func threeOrFour(ctx context.Context, c []int64, e exclusion, d *big.Int, name string) ([]*big.Int, error) {
	if len(c) == 3 {
		if e.holds(d) {
			return nil, Impossible(fmt.Sprintf("%s has the form %d^a*(%db + %d)", name, e.square, e.modulus, e.residue))
		}
		return three(ctx, c[1], c[2], e, d)
	}
	d, scale := e.strip(d)
	for w := new(big.Int); ; w.Add(w, big.NewInt(1)) {
		rest := lessSquare(d, c[3], w)
		if rest.Sign() < 0 {
			return nil, fmt.Errorf("the coefficients %v do not take every value", c)
		}
		if !e.holds(rest) {
			x, err := three(ctx, c[1], c[2], e, rest)
			if err != nil {
				return nil, err
			}
			return scaled(append(x, w), scale), nil
		}
	}
}

// three solves x² + ky² + cz² = d for a d that is not excluded. The largest z
// comes first: what it leaves has half the digits of d.
func three(ctx context.Context, k, c int64, e exclusion, d *big.Int) ([]*big.Int, error) {
	if d.Sign() == 0 {
		return []*big.Int{new(big.Int), new(big.Int), new(big.Int)}, nil
	}
	d, scale := e.strip(d) // else only the rare z that scale divides would do
	z := new(big.Int).Quo(d, big.NewInt(c))
	for z.Sqrt(z); z.Sign() >= 0; z.Sub(z, big.NewInt(1)) {
		if err := context.Cause(ctx); err != nil {
			return nil, err
		}
		// Small remainders are factored in full, so no solution for a small d is missed.
		rest, steps := lessSquare(d, c, z), 0
		if rest.BitLen() <= 48 {
			steps = rhoSteps(rest)
		}
		if found := byFactors(ctx, k, rest, steps); found.x != nil {
			return scaled([]*big.Int{found.x, found.y, z}, scale), nil
		}
	}
	return nil, errors.New("internal error: three squares were not found where they must exist")
}

// lessSquare returns d - c·z².
func lessSquare(d *big.Int, c int64, z *big.Int) *big.Int {
	r := new(big.Int).Mul(z, z)
	return r.Sub(d, r.Mul(r, big.NewInt(c)))
}

func scaled(x []*big.Int, scale *big.Int) []*big.Int {
	for _, entry := range x {
		entry.Mul(entry, scale)
	}
	return x
}
