package squares

import (
	"context"
	"errors"
	"math/big"
	"strings"
	"testing"

	"github.com/bidicat/bidicat/internal/testkit"
)

// Every list of coefficients that a sum of root lattices leads to.
var all = [][]int64{
	{1}, {2}, {1, 1}, {1, 2}, {1, 3}, {2, 2},
	{1, 1, 1}, {1, 1, 2}, {1, 2, 2}, {1, 1, 3}, {1, 2, 3}, {2, 2, 2},
	{1, 1, 1, 1}, {1, 1, 1, 2}, {1, 1, 1, 3}, {1, 1, 2, 2}, {1, 1, 2, 3}, {1, 1, 2, 10},
	{1, 1, 3, 3}, {1, 2, 2, 2}, {1, 2, 2, 3}, {2, 2, 2, 2},
}

// solved fails the test on a wrong solution, or on an error that is no answer.
func solved(t *testing.T, c []int64, d *big.Int) (bool, error) {
	t.Helper()
	x, err := Solve(t.Context(), c, d)
	if errors.As(err, new(Impossible)) || errors.As(err, new(Undecided)) {
		return false, err
	}
	if err != nil {
		t.Fatalf("%v, d = %v: %v", c, d, err)
	}
	sum := new(big.Int)
	for i := range c {
		term := big.NewInt(c[i])
		sum.Add(sum, term.Mul(term, x[i]).Mul(term, x[i]))
	}
	if sum.Cmp(d) != 0 {
		t.Fatalf("%v at %v is %v, not %v", c, x, sum, d)
	}
	return true, nil
}

func TestAgainstSieve(t *testing.T) {
	const bound = 1100
	for _, c := range all {
		taken := make([]bool, bound)
		taken[0] = true
		for _, coefficient := range c {
			for d := int64(bound - 1); d > 0; d-- {
				for x := int64(1); coefficient*x*x <= d; x++ {
					taken[d] = taken[d] || taken[d-coefficient*x*x]
				}
			}
		}
		for d := int64(1); d < bound; d++ {
			if ok, err := solved(t, c, big.NewInt(d)); ok != taken[d] || errors.As(err, new(Undecided)) {
				t.Fatalf("%v, d = %d: %v, but the sieve says %v", c, d, err, taken[d])
			}
		}
	}
}

func power(base, e int64) *big.Int { return new(big.Int).Exp(big.NewInt(base), big.NewInt(e), nil) }

func product(factors ...*big.Int) *big.Int {
	p := big.NewInt(1)
	for _, f := range factors {
		p.Mul(p, f)
	}
	return p
}

// Values that are built from a solution must never be called impossible.
func TestBuiltValues(t *testing.T) {
	r := testkit.Rand(1)
	for _, c := range all {
		for round := range 12 {
			d := new(big.Int)
			for _, coefficient := range c {
				x := big.NewInt(1 + r.Int64N(1<<26))
				if len(c) > 2 {
					x.Exp(x, big.NewInt(int64(1+round%4)), nil)
				}
				d.Add(d, product(x, x, big.NewInt(coefficient)))
			}
			d.Mul(d, power([]int64{1, 4, 9, 49}[round/3], 30))
			if ok, err := solved(t, c, d); !ok {
				t.Fatalf("%v, d = %v: %v", c, d, err)
			}
		}
	}
}

func TestTwoSquaresOfLargeNumbers(t *testing.T) {
	// Mersenne primes are 3 mod 4, and 2^255 - 19 is a prime that is 1 mod 4.
	m89, m107 := new(big.Int).Sub(power(2, 89), big.NewInt(1)), new(big.Int).Sub(power(2, 107), big.NewInt(1))
	split := new(big.Int).Sub(power(2, 255), big.NewInt(19))
	for _, c := range []struct {
		d    *big.Int
		want string // empty for a solution
	}{
		{split, ""},
		{product(split, split, split), ""},
		{product(m89, m89, m107, m107, big.NewInt(13)), ""},
		{product(split, big.NewInt(1000003), big.NewInt(1000003)), ""},
		{product(split, big.NewInt(1000003), big.NewInt(1000039)), "is 3 mod 4 and divides d to an odd power"},
		{product(split, m89), "some prime factor of"},
		{product(m89, m107, big.NewInt(21)), "the prime 3 is 3 mod 4"},
		{product(m89, m107), "out of reach"},
	} {
		if ok, err := solved(t, []int64{1, 1}, c.d); ok != (c.want == "") || !ok && !strings.Contains(err.Error(), c.want) {
			t.Errorf("d = %v: got %v, want %q", c.d, err, c.want)
		}
	}
	if x, y := nearSquare(1, new(big.Int).Add(power(10, 100), big.NewInt(9))); x.Cmp(power(10, 50)) != 0 || y.Int64() != 3 {
		t.Errorf("10^100 + 9 = %v² + %v²", x, y)
	}
}

func TestCancel(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, c := range [][]int64{{1, 1}, {1, 1, 1, 1}} {
		if _, err := Solve(ctx, c, power(7, 99)); !errors.Is(err, context.Canceled) {
			t.Errorf("%v: %v", c, err)
		}
	}
}
