package canon

import (
	"math/big"
	"slices"
)

// group is a permutation group on the nodes of a network. A generator lists only
// the nodes it moves, and the order stays in factors until it is asked for.
type group struct {
	moves   []move
	ends    []int // generator k ends at moves[ends[k]]
	factors []int32
}

type move struct{ from, to int32 }

func (g *group) reset() { g.rewind(mark{}) }

func (g *group) clone() group {
	return group{slices.Clone(g.moves), slices.Clone(g.ends), slices.Clone(g.factors)}
}

// mark is the extent of a group at some time.
type mark struct{ moves, ends, factors int }

func (g *group) mark() mark { return mark{len(g.moves), len(g.ends), len(g.factors)} }

func (g *group) rewind(m mark) {
	g.moves, g.ends, g.factors = g.moves[:m.moves], g.ends[:m.ends], g.factors[:m.factors]
}

// move adds to the generator that the next endGenerator completes.
func (g *group) move(from, to int32) {
	if from != to {
		g.moves = append(g.moves, move{from, to})
	}
}

func (g *group) endGenerator() { g.ends = append(g.ends, len(g.moves)) }

// addMap adds the generator that sends from[i] to to[i].
func (g *group) addMap(from, to []int32) {
	for i, x := range from {
		g.move(x, to[i])
	}
	g.endGenerator()
}

// addMirror adds the generator that exchanges nodes 2i and 2i+1 for all i.
func (g *group) addMirror(nodes int32) {
	for x := range nodes {
		g.move(x, x^1)
	}
	g.endGenerator()
}

func (g *group) generators() int { return len(g.ends) }

func (g *group) generator(k int) []move {
	if k == 0 {
		return g.moves[:g.ends[0]]
	}
	return g.moves[g.ends[k-1]:g.ends[k]]
}

// expand calls convert on each generator, written as the image of every node.
func expand[T any](g group, nodes int, convert func(image []int32) T) []T {
	list := make([]T, g.generators())
	for k := range list {
		image := identity(nodes)
		for _, m := range g.generator(k) {
			image[m.from] = m.to
		}
		list[k] = convert(image)
	}
	return list
}

func identity(n int) []int32 {
	p := make([]int32, n)
	for x := range p {
		p[x] = int32(x)
	}
	return p
}

func (g *group) multiply(factor int32) {
	if factor > 1 {
		g.factors = append(g.factors, factor)
	}
}

// product multiplies by halves, which keeps large factorials quick.
func product(factors []int32) *big.Int {
	small := int64(1)
	for _, f := range factors {
		if small >= 1<<32 { // below this, one more factor fits
			half := len(factors) / 2
			left := product(factors[:half])
			return left.Mul(left, product(factors[half:]))
		}
		small *= int64(f)
	}
	return big.NewInt(small)
}
