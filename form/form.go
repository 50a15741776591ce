// Package form works with integral quadratic forms from their coefficients
// alone. It knows nothing of graphs, which makes it an independent witness for
// what is computed from them.
//
// A form is given by its Gram matrix G, symmetric with an even diagonal, and
// q(x) = ½xᵀGx. Variables count from 0 in Go values, and from 1 in text and
// error messages. A [Form] is immutable, and every slice that a method returns
// belongs to the caller. All arithmetic is exact.
package form

import (
	"errors"
	"fmt"
	"slices"
)

// MaxEntry bounds the absolute value of an entry of a Gram matrix.
const MaxEntry = 1_000_000_000_000_000_000

// Form is an integral quadratic form. The zero value has no variables.
type Form struct {
	n    int
	gram []int64 // n×n by rows: symmetric, even diagonal, entries within ±MaxEntry
}

// New returns the form with the given Gram matrix.
func New(gram [][]int64) (Form, error) {
	n := len(gram)
	if n == 0 {
		return Form{}, errors.New("a form needs at least one variable")
	}
	for i, row := range gram {
		if len(row) != n {
			return Form{}, fmt.Errorf("row %d has %d entries, not %d", i+1, len(row), n)
		}
	}
	for i, row := range gram {
		for j, x := range row[:i+1] {
			switch {
			case x > MaxEntry || x < -MaxEntry:
				return Form{}, fmt.Errorf("entry (%d,%d) is past the limit of 10^18 in absolute value", i+1, j+1)
			case x != gram[j][i]:
				return Form{}, fmt.Errorf("entries (%d,%d) and (%d,%d) differ, and a Gram matrix is symmetric", j+1, i+1, i+1, j+1)
			case i == j && x%2 != 0:
				return Form{}, fmt.Errorf("entry (%d,%d) is odd, and a Gram matrix has an even diagonal", i+1, i+1)
			}
		}
	}
	return Form{n, slices.Concat(gram...)}, nil
}

// NumVariables returns n, the number of variables.
func (q Form) NumVariables() int { return q.n }

// At returns entry (i,j) of the Gram matrix: the coefficient of x_i·x_j, or
// twice that of x_i² if i = j. Like slice indices, i and j must be in range.
func (q Form) At(i, j int) int64 { return q.row(i)[j] }

func (q Form) row(i int) []int64 { return q.gram[i*q.n : (i+1)*q.n] }

// Gram returns the Gram matrix.
func (q Form) Gram() [][]int64 {
	rows := make([][]int64, q.n)
	for i := range rows {
		rows[i] = slices.Clone(q.row(i))
	}
	return rows
}

// Equal reports whether q and p have the same coefficients.
func (q Form) Equal(p Form) bool { return slices.Equal(q.gram, p.gram) }
