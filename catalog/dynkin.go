package catalog

import (
	"strconv"
	"strings"

	"github.com/bidicat/bidicat/internal/gen"
)

// family is the Dynkin type of the form of a connected graph, without its rank
// and its zero variables. The numbers are stored.
type family uint8

const (
	familyZero    family = iota // only directed loops
	familyA                     // A_r
	familyD                     // D_r
	familyC                     // C_r
	familyDoubled               // A1(2): one vertex with bidirected loops
	familyPair                  // A1+A1: two vertices joined by links of both signs
	numFamilies
)

// classify reads the type and the rank off the graph, by Theorems A and B of the
// paper. Package form finds them from the Gram matrix, which tests those theorems.
func classify(vertices int, c gen.Class) (f family, rank int) {
	_, bidirected := c.Loops()
	switch {
	case c.Balanced() && vertices == 1:
		return familyZero, 0
	case c.Balanced():
		return familyA, vertices - 1
	case vertices == 1:
		return familyDoubled, 1
	case bidirected > 0:
		return familyC, vertices
	case vertices == 2:
		return familyPair, 2
	case vertices == 3:
		return familyA, 3
	}
	return familyD, vertices
}

func (f family) spell(rank, zeros int) string {
	name := [numFamilies]string{"", "A", "D", "C", "A1(2)", "A1+A1"}[f]
	if len(name) == 1 {
		name += strconv.Itoa(rank)
	}
	return strings.TrimPrefix(name+strings.Repeat("+0", zeros), "+")
}

// speller remembers the types that it has spelled.
type speller map[uint32]string

func (s speller) spell(f family, rank, zeros int) string {
	key := uint32(f)<<16 | uint32(rank)<<8 | uint32(zeros)
	name, ok := s[key]
	if !ok {
		name = f.spell(rank, zeros)
		s[key] = name
	}
	return name
}
