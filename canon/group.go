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

func (g *group) reset() {
	g.moves, g.ends, g.factors = g.moves[:0], g.ends[:0], g.factors[:0]
}

func (g *group) clone() group {
	return group{slices.Clone(g.moves), slices.Clone(g.ends), slices.Clone(g.factors)}
}

// move adds to the generator that the next endGenerator completes.
func (g *group) move(from, to int32) {
	if from != to {
		g.moves = append(g.moves, move{from, to})
	}
}

func (g *group) endGenerator() { g.ends = append(g.ends, len(g.moves)) }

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
	image := make([]int32, nodes)
	for k := range list {
		for x := range image {
			image[x] = int32(x)
		}
		for _, m := range g.generator(k) {
			image[m.from] = m.to
		}
		list[k] = convert(image)
	}
	return list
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
