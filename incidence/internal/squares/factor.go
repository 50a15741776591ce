package squares

import (
	"context"
	"math/big"
	"sync"
)

// trialBits sets the bound 2^trialBits on the primes that are tried by division.
const trialBits = 12

var smallPrimes = sync.OnceValue(func() (primes []*big.Int) {
	composite := make([]bool, 1<<trialBits)
	for p := 2; p < len(composite); p++ {
		if !composite[p] {
			primes = append(primes, big.NewInt(int64(p)))
			for multiple := p * p; multiple < len(composite); multiple += p {
				composite[multiple] = true
			}
		}
	}
	return primes
})

// rhoSteps is the effort spent on n: some tenths of a second at any size. It is
// counted in steps, not in time, so that every machine gives the same answer.
func rhoSteps(n *big.Int) int {
	words := n.BitLen()/64 + 1
	return 100_000_000 / (40 + 20*words + words*words)
}

// factorer finds the prime factors of one number as they are divided out.
type factorer struct {
	tried int // this many small primes are known not to divide what is left
	steps int // of Pollard's rho, still to spend
}

// smallFactor returns the next small prime that divides n, or nil.
func (f *factorer) smallFactor(n *big.Int) *big.Int {
	var quotient, remainder big.Int
	for _, p := range smallPrimes()[f.tried:] {
		f.tried++
		if quotient.QuoRem(n, p, &remainder); remainder.Sign() == 0 {
			return p
		}
	}
	return nil
}

// largeFactor returns a probable prime that divides n > 1, which has no small
// factor, or nil if the steps run out.
func (f *factorer) largeFactor(ctx context.Context, n *big.Int) *big.Int {
	for n != nil && !n.ProbablyPrime(0) {
		if f.steps <= 0 {
			return nil
		}
		if base := powerBase(n); base != nil {
			n = base
		} else {
			n = f.rho(ctx, n)
		}
	}
	return n
}

// rho returns a proper divisor of the composite n, by Pollard's method with
// Brent's cycle search, or nil.
func (f *factorer) rho(ctx context.Context, n *big.Int) *big.Int {
	batch := 128 // differences to a gcd
	var product, scratch, quotient, divisor big.Int
	for c := big.NewInt(1); ; c.Add(c, big.NewInt(1)) {
		x, anchor := big.NewInt(2), big.NewInt(2)
		product.SetInt64(1)
		divisor.SetInt64(1)
		for i := 1; divisor.BitLen() == 1; i++ {
			if f.steps--; f.steps < 0 {
				return nil
			}
			quotient.QuoRem(scratch.Add(scratch.Mul(x, x), c), n, x)
			quotient.QuoRem(scratch.Mul(&product, divisor.Sub(x, anchor)), n, &product)
			if i&(i-1) == 0 {
				anchor.Set(x)
			}
			if divisor.SetInt64(1); i%batch == 0 {
				if ctx.Err() != nil {
					return nil
				}
				divisor.GCD(nil, nil, &product, n)
			}
		}
		if divisor.Cmp(n) != 0 {
			return &divisor
		}
		batch = max(1, batch/8) // all factors showed at once, so look more often
	}
}

// powerBase returns b if n = b^e for some e > 1, else nil. n has no small factor.
func powerBase(n *big.Int) *big.Int {
	for _, e := range smallPrimes() {
		bits := n.BitLen()/int(e.Int64()) + 1
		if bits <= trialBits {
			break
		}
		// Newton's method comes down to the floor of the e-th root.
		below := new(big.Int).Sub(e, big.NewInt(1))
		root := new(big.Int).Lsh(big.NewInt(1), uint(bits))
		for {
			next := new(big.Int).Exp(root, below, nil)
			next.Quo(n, next).Add(next, new(big.Int).Mul(below, root)).Quo(next, e)
			if next.Cmp(root) >= 0 {
				break
			}
			root = next
		}
		if new(big.Int).Exp(root, e, nil).Cmp(n) == 0 {
			return root
		}
	}
	return nil
}

// exactRoot returns the square root of n, or nil if n is no square.
func exactRoot(n *big.Int) *big.Int {
	if n.Sign() < 0 {
		return nil
	}
	root := new(big.Int).Sqrt(n)
	if lessSquare(n, 1, root).Sign() != 0 {
		return nil
	}
	return root
}

// divideOut writes n > 0 as rest·p^times, where p does not divide rest.
func divideOut(n, p *big.Int) (rest *big.Int, times int) {
	rest = new(big.Int).Set(n)
	for {
		quotient, remainder := new(big.Int).QuoRem(rest, p, new(big.Int))
		if remainder.Sign() != 0 {
			return rest, times
		}
		rest, times = quotient, times+1
	}
}
