package notation

import (
	"bytes"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/bidicat/bidicat/form"
)

// MatrixKind says what a matrix stands for. Its values are those of --matrix.
type MatrixKind string

// The kinds of matrix. The zero value means Auto.
const (
	Auto      MatrixKind = "auto"      // symmetric: Gram; triangular: coefficients; else refused
	Gram      MatrixKind = "gram"      // q = ½xᵀMx
	Bilinear  MatrixKind = "bilinear"  // q = xᵀMx
	Incidence MatrixKind = "incidence" // a graph: a row for each arrow, a column for each vertex
)

// Form is a form as the user gave it.
type Form struct {
	Form  form.Form
	Names []string // of the variables, in order
	Notes []string // what the user should know about how the text was read
}

// ReadForm reads a polynomial, a matrix, or a name such as D4.
func ReadForm(text string, kind MatrixKind) (Form, error) {
	s, err := newSource(text, "form")
	if err != nil {
		return Form{}, err
	}
	if !bytes.ContainsFunc(s.text, func(r rune) bool { return r < 128 && isLetter(byte(r)) }) {
		rows, err := s.matrix()
		if err != nil {
			return Form{}, err
		}
		if kind == Bilinear {
			sum := newRows(len(rows), len(rows))
			for i, row := range rows {
				for j, x := range row {
					if len(row) != len(rows) || !fits(x) {
						return Form{}, fmt.Errorf("row %d has the wrong length, or too large an entry", i+1)
					}
					sum[i][j] += x
					sum[j][i] += x
				}
			}
			rows = sum
		}
		q, err := form.New(rows)
		return Form{Form: q, Names: indexedNames("x", 1, len(rows))}, err
	}
	if regexp.MustCompile(`^\s*[A-E]\d+(\(2\))?(\s*\+\s*([A-E]\d+(\(2\))?|0))*\s*$`).Match(s.text) {
		return s.namedForm()
	}
	return s.polynomial()
}

func (s *source) matrix() ([][]int64, error) {
	var rows [][]int64
	for _, line := range strings.FieldsFunc(string(s.text), func(r rune) bool { return strings.ContainsRune("]};\n", r) }) {
		var row []int64
		for _, cell := range strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune("[{, \t", r) }) {
			x, err := strconv.ParseInt(cell, 10, 64)
			if err != nil {
				return nil, err
			}
			row = append(row, x)
		}
		if row != nil {
			rows = append(rows, row)
		}
	}
	return rows, nil
}

func indexedNames(stem string, first, n int) []string {
	names := make([]string, n)
	for i := range names {
		names[i] = stem + strconv.Itoa(first+i)
	}
	return names
}

// Polynomial spells the form in the user's variables, squares first. A variable
// that occurs in no term is written as 0*x^2, so the text reads back the same.
func (f Form) Polynomial() string {
	return string(appendPolynomial(nil, f.Form, f.Names, "*"))
}

func appendPolynomial(b []byte, q form.Form, names []string, times string) []byte {
	start := len(b)
	coefficient := func(c int64) {
		switch {
		case c < 0 && len(b) == start:
			b = append(b, '-')
		case c < 0:
			b = append(b, " - "...)
		case len(b) > start:
			b = append(b, " + "...)
		}
		if c = max(c, -c); c != 1 {
			b = append(strconv.AppendInt(b, c, 10), times...)
		}
	}
	n := q.NumVariables()
	for i := range n {
		if q.At(i, i) != 0 || isZeroVariable(q, i) {
			coefficient(q.At(i, i) / 2)
			b = append(append(b, names[i]...), "^2"...)
		}
	}
	for i := range n {
		for j := i + 1; j < n; j++ {
			if c := q.At(i, j); c != 0 {
				coefficient(c)
				b = append(append(append(b, names[i]...), times...), names[j]...)
			}
		}
	}
	return b
}

func isZeroVariable(q form.Form, i int) bool {
	for j := range q.NumVariables() {
		if q.At(i, j) != 0 {
			return false
		}
	}
	return true
}

func newRows(rows, columns int) [][]int64 {
	all := make([]int64, rows*columns)
	m := make([][]int64, rows)
	for i := range m {
		m[i] = all[i*columns : (i+1)*columns]
	}
	return m
}
