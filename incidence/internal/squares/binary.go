package squares

// For k = 1, 2 and 3, a positive n is x² + ky² exactly if each inert prime
// divides it to an even power. Cornacchia's algorithm writes every other prime
// in that form, and solutions multiply as the numbers x + y√-k do.

import (
	"context"
	"fmt"
	"math/big"
)

// outcome is a solution, or an obstacle, or else the part of n that was too hard.
type outcome struct {
	x, y     *big.Int
	obstacle *big.Int // inert, and divides n to an odd power, with a coprime rest
	hard     *big.Int
}

func two(ctx context.Context, k int64, d *big.Int, name string) ([]*big.Int, error) {
	found := byFactors(ctx, k, d, rhoSteps(d))
	if found.hard != nil {
		found.x, found.y = nearSquare(k, d)
	}
	if err := context.Cause(ctx); err != nil {
		return nil, err
	}
	if found.x != nil {
		return []*big.Int{found.x, found.y}, nil
	}
	if found.hard != nil {
		return nil, Undecided(fmt.Sprintf("the answer depends on the factors of %v, which are out of reach", found.hard))
	}
	class := [...]string{1: "3 mod 4", 2: "5 or 7 mod 8", 3: "2 mod 3"}[k]
	if found.obstacle.IsUint64() && found.obstacle.ProbablyPrime(0) { // exact below 2^64
		return nil, Impossible(fmt.Sprintf("the prime %v is %s and divides %s to an odd power", found.obstacle, class, name))
	}
	return nil, Impossible(fmt.Sprintf("some prime factor of %v is %s and divides %s to an odd power", found.obstacle, class, name))
}

// nearSquare tries the largest few x, which solves 10^100 + 1 without its factors.
func nearSquare(k int64, n *big.Int) (x, y *big.Int) {
	const tries = 1000
	x = new(big.Int).Sqrt(n)
	for range tries {
		if y = partner(k, n, x); y != nil {
			return x, y
		}
		x.Sub(x, big.NewInt(1))
	}
	return nil, nil
}

// partner returns y with x² + ky² = n, or nil.
func partner(k int64, n, x *big.Int) *big.Int {
	rest := lessSquare(n, 1, x)
	if _, r := rest.QuoRem(rest, big.NewInt(k), new(big.Int)); r.Sign() != 0 {
		return nil
	}
	return exactRoot(rest)
}

// inert reports whether f has an odd number of inert prime factors, counted
// with multiplicity. It is 2 or odd. A "no solution" rests on this symbol and
// never on a test of primality.
func inert(k int64, f *big.Int) bool {
	if f.Bit(0) == 0 {
		return k == 3
	}
	return big.Jacobi(big.NewInt(-k), f) < 0
}

// byFactors solves x² + ky² = n, with at most that many steps of Pollard's rho.
func byFactors(ctx context.Context, k int64, n *big.Int, steps int) outcome {
	x, y := big.NewInt(1), new(big.Int)
	f := factorer{steps: steps}
	for {
		if root := exactRoot(n); root != nil {
			return outcome{x: x.Mul(x, root), y: y.Mul(y, root)}
		}
		p := f.smallFactor(n)
		if p == nil {
			if inert(k, n) {
				return outcome{obstacle: n}
			}
			if p = f.largeFactor(ctx, n); p == nil {
				return outcome{hard: n}
			}
		}
		rest, times := divideOut(n, p)
		if new(big.Int).GCD(nil, nil, p, rest).BitLen() > 1 {
			return outcome{hard: n} // p only looked prime
		}
		scale := new(big.Int).Exp(p, big.NewInt(int64(times/2)), nil)
		x.Mul(x, scale)
		y.Mul(y, scale)
		if times%2 == 1 {
			if inert(k, p) {
				return outcome{obstacle: p}
			}
			u, v := cornacchia(k, p)
			if v == nil {
				return outcome{hard: n}
			}
			x, y = multiply(k, x, y, u, v)
		}
		n = rest
	}
}

// multiply returns the parts of (x + y√-k)(u + v√-k), without their signs.
func multiply(k int64, x, y, u, v *big.Int) (re, im *big.Int) {
	re, im = new(big.Int).Mul(y, v), new(big.Int).Mul(x, v)
	re.Sub(new(big.Int).Mul(x, u), re.Mul(re, big.NewInt(k)))
	im.Add(im, new(big.Int).Mul(y, u))
	return re.Abs(re), im.Abs(im)
}

// cornacchia solves x² + ky² = p for a prime that is not inert.
func cornacchia(k int64, p *big.Int) (x, y *big.Int) {
	x = big.NewInt(k % 2) // the root of -k modulo 2
	if p.Bit(0) == 1 && x.ModSqrt(big.NewInt(-k), p) == nil {
		return nil, nil
	}
	bound := new(big.Int).Sqrt(p)
	for last := new(big.Int).Set(p); x.Cmp(bound) > 0; {
		last, x = x, last.Mod(last, x)
	}
	return x, partner(k, p, x)
}
