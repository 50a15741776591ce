package form_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/bidicat/bidicat/form"
	"github.com/bidicat/bidicat/internal/testkit"
)

// The slow twins: textbook algorithms over the rationals and the integers.

func rationals(q form.Form) [][]*big.Rat {
	m := make([][]*big.Rat, q.NumVariables())
	for i, row := range q.Gram() {
		for _, g := range row {
			m[i] = append(m[i], big.NewRat(g, 1))
		}
	}
	return m
}

// clearBelow subtracts multiples of row r so that column c is zero below it.
func clearBelow(m [][]*big.Rat, r, c int) {
	for _, row := range m[r+1:] {
		if row[c].Sign() == 0 {
			continue
		}
		times := new(big.Rat).Quo(row[c], m[r][c])
		for j := c; j < len(row); j++ {
			row[j].Sub(row[j], new(big.Rat).Mul(times, m[r][j]))
		}
	}
}

func slowRankDet(q form.Form) (rank int, det *big.Int) {
	m, product := rationals(q), big.NewRat(1, 1)
	for c := range m {
		k := slices.IndexFunc(m[rank:], func(row []*big.Rat) bool { return row[c].Sign() != 0 })
		if k < 0 {
			product.SetInt64(0)
			continue
		}
		if k > 0 {
			m[rank], m[rank+k] = m[rank+k], m[rank]
			product.Neg(product)
		}
		product.Mul(product, m[rank][c])
		clearBelow(m, rank, c)
		rank++
	}
	return rank, product.Num()
}

// slowNonNegative completes squares.
func slowNonNegative(q form.Form) bool {
	m := rationals(q)
	for i, row := range m {
		switch row[i].Sign() {
		case -1:
			return false
		case 0:
			if slices.ContainsFunc(row, func(x *big.Rat) bool { return x.Sign() != 0 }) {
				return false
			}
		default:
			clearBelow(m, i, i)
		}
	}
	return true
}

// primitive reports whether the vectors are part of a basis of Zⁿ: whether
// Euclid's algorithm on the columns leaves a triangle with ±1 on its diagonal.
func primitive(vectors [][]*big.Int) bool {
	for k, pivot := range vectors {
		for j := k + 1; j < len(pivot); j++ {
			for pivot[j].Sign() != 0 {
				times := new(big.Int).Quo(pivot[k], pivot[j])
				for _, x := range vectors[k:] {
					x[k], x[j] = x[j], new(big.Int).Sub(x[k], new(big.Int).Mul(times, x[j]))
				}
			}
		}
		if pivot[k].BitLen() != 1 {
			return false
		}
	}
	return true
}

// compareWithTwins checks all the linear algebra on q.
func compareWithTwins(t *testing.T, q form.Form) {
	t.Helper()
	rank, det := slowRankDet(q)
	if q.Rank() != rank || q.Det().Cmp(det) != 0 {
		t.Fatalf("%v: rank %d and det %v, want %d and %v", q, q.Rank(), q.Det(), rank, det)
	}
	ok, x := q.NonNegative()
	if ok != slowNonNegative(q) || ok != (x == nil) || !ok && testkit.Must(q.Value(x)).Sign() >= 0 {
		t.Fatalf("%v: NonNegative = %v, %v", q, ok, x)
	}
	if q.Positive() != (ok && det.Sign() != 0) {
		t.Fatalf("%v: Positive = %v", q, q.Positive())
	}
	if typed := q.Dynkin() != ""; typed && !ok || q.Unit() && ok && !typed {
		t.Fatalf("%v: non-negative is %v, and the type is %q", q, ok, q.Dynkin())
	}
	radical := q.Radical()
	for _, x := range radical {
		for _, row := range q.Gram() {
			sum := new(big.Int)
			for j, g := range row {
				sum.Add(sum, new(big.Int).Mul(big.NewInt(g), x[j]))
			}
			if sum.Sign() != 0 {
				t.Fatalf("%v: %v is not radical", q, x)
			}
		}
	}
	if len(radical) != q.NumVariables()-rank || !primitive(radical) {
		t.Fatalf("%v: %v is no basis of the radical", q, q.Radical())
	}
}
