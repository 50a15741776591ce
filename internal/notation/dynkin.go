package notation

import (
	"regexp"
	"strconv"

	"github.com/bidicat/bidicat/form"
)

// summand is one part of a name such as A1(2)+D4+0.
type summand struct {
	family byte // A, C, D, E, or 0 for a zero variable
	rank   int
	scale  int64
}

func (s *source) namedForm() (Form, error) {
	var parts []summand
	n := 0
	for _, m := range regexp.MustCompile(`([A-E])(\d+)(\(2\))?|0`).FindAllSubmatch(s.text, -1) {
		p := summand{0, 1, 1}
		if m[1] != nil {
			p.family = m[1][0]
			p.rank, _ = strconv.Atoi(string(m[2]))
		}
		if m[3] != nil {
			p.scale = 2
		}
		if !p.exists() || p.rank > MaxVariables-n {
			return Form{}, s.errorf(0, "there is no Dynkin form %s within the limits", m[0])
		}
		parts, n = append(parts, p), n+p.rank
	}
	gram, first := newRows(n, n), 0
	for _, p := range parts {
		p.fill(gram, first)
		first += p.rank
	}
	q, err := form.New(gram)
	return Form{Form: q, Names: indexedNames("x", 1, n)}, err
}

func (p summand) exists() bool {
	switch p.family {
	case 0, 'A':
		return p.rank >= 1
	case 'C':
		return p.rank >= 2
	case 'D':
		return p.rank >= 4
	case 'E':
		return p.rank >= 6 && p.rank <= 8
	}
	return false
}

// fill writes the Gram matrix of p from entry (first, first) on. Each diagram
// is a path, but for one edge: D joins 1 and 2 to 3, and E joins 4 and 5 to 3.
func (p summand) fill(gram [][]int64, first int) {
	if p.family == 0 {
		return
	}
	set := func(i, j int, x int64) {
		gram[first+i-1][first+j-1], gram[first+j-1][first+i-1] = x*p.scale, x*p.scale
	}
	for i := 1; i <= p.rank; i++ {
		set(i, i, 2)
		switch {
		case i == 1:
		case p.family == 'C' && i == 2:
			set(1, 1, 4)
			set(1, 2, -2)
		case p.family == 'D' && i == 2:
			set(1, 3, -1)
		case p.family == 'E' && i == 5:
			set(3, 5, -1)
		default:
			set(i-1, i, -1)
		}
	}
}
