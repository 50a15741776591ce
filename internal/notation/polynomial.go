package notation

import (
	"regexp"
	"strconv"

	"github.com/bidicat/bidicat/form"
)

// polynomial reads a sum of monomials in x1, x2, ...
func (s *source) polynomial() (Form, error) {
	monomial := regexp.MustCompile(`^\s*([+-]?)\s*(?:(\d{1,9})\*?)?x([1-9]\d{0,2})(?:\^2|\*?x([1-9]\d{0,2}))`)
	terms, n := map[[2]int]int64{}, 0
	for at := 0; s.skipSpace(at) < len(s.text); {
		m := monomial.FindSubmatch(s.text[at:])
		if m == nil || at > 0 && len(m[1]) == 0 {
			return Form{}, s.unexpected(s.skipSpace(at), "a term such as -2*x1*x2")
		}
		at += len(m[0])
		c := int64(1)
		if m[2] != nil {
			c, _ = strconv.ParseInt(string(m[2]), 10, 64)
		}
		if string(m[1]) == "-" {
			c = -c
		}
		i, _ := strconv.Atoi(string(m[3]))
		j := i
		if m[4] != nil {
			j, _ = strconv.Atoi(string(m[4]))
		}
		terms[[2]int{i - 1, j - 1}] += c
		n = max(n, i, j)
	}
	gram := newRows(n, n)
	for at, c := range terms {
		gram[at[0]][at[1]] += c
		gram[at[1]][at[0]] += c
	}
	q, err := form.New(gram)
	return Form{Form: q, Names: indexedNames("x", 1, n)}, err
}
