package canon

import (
	"math/big"

	"github.com/bidicat/bidicat/graph"
)

// LabelledGraph is the canonical form of a graph g, the way to it, and the
// automorphisms of g: the switchings that map its multiset of arrows to itself.
type LabelledGraph struct {
	// Graph is g after Switch(Switching) and Permute(Permutation). Its
	// components come one after another, and the balanced ones are quivers.
	Graph       graph.Graph
	Switching   graph.Switching
	Permutation []int

	group group
}

// Graph returns the canonical form of g up to switching and renumbering arrows.
func Graph(g graph.Graph) (LabelledGraph, error) {
	l, err := labelGraph(g, false)
	return LabelledGraph{l.Graph, l.Switching, l.Permutation, l.group}, err
}

// Order returns the number of automorphisms, as switchings.
func (l LabelledGraph) Order() *big.Int { return product(l.group.factors) }

// Generators returns switchings that generate all automorphisms.
func (l LabelledGraph) Generators() []graph.Switching {
	return switchings(l.group, len(l.Switching))
}

// ArrowOrder returns the number of ways to renumber the arrows that a switching
// undoes, exchanges of equal arrows included. Directed loops are equal only if
// they are at one vertex. If q is the form of g, then the order of the group of
// q over this number is how many switching classes of q are renumberings of g.
func (l LabelledGraph) ArrowOrder() *big.Int {
	factors := append([]int32(nil), l.group.factors...)
	var flips uint
	for rest := l.Graph.Arrows(); len(rest) > 0; {
		size, last, run := 1, rest[0][1].Vertex, int32(1)
		for ; size < len(rest) && rest[size][0].Vertex <= last; size++ {
			last = max(last, rest[size][1].Vertex)
			if rest[size] == rest[size-1] {
				run++
				factors = append(factors, run)
			} else {
				run = 1
			}
		}
		if flipsInPlace(rest[:size]) {
			flips++
		}
		rest = rest[size:]
	}
	order := product(factors)
	return order.Rsh(order, flips)
}

// flipsInPlace reports whether a component of a canonical form has a switching,
// other than the identity, that fixes every arrow. Such a switching exchanges
// the two ends of each, so there is at most one, and the arrows are directed
// loops at one vertex or directed links between two.
func flipsInPlace(component []graph.Arrow) bool {
	first := component[0]
	for _, a := range component {
		if !a.Directed() || a[0].Vertex != first[0].Vertex || a[1].Vertex != first[1].Vertex {
			return false
		}
	}
	return true
}

// LabelledSignedGraph is the canonical form of the signed class of a graph g,
// the way to it, and the automorphisms of the class: the switchings that map the
// multiset of arrows of g to itself if each arrow is identified with its negative.
type LabelledSignedGraph struct {
	// Graph is g after Switch(Switching), Permute(Permutation) and then
	// Negate(i) for each i with Negated[i].
	Graph       graph.Graph
	Switching   graph.Switching
	Permutation []int
	Negated     []bool

	group group
}

// SignedGraph returns the canonical form of g up to switching, renumbering
// arrows and negating single arrows.
func SignedGraph(g graph.Graph) (LabelledSignedGraph, error) { return labelGraph(g, true) }

// Order returns the number of automorphisms, as switchings. It is even, since
// changing all signs is one.
func (l LabelledSignedGraph) Order() *big.Int { return product(l.group.factors) }

// Generators returns switchings that generate all automorphisms.
func (l LabelledSignedGraph) Generators() []graph.Switching {
	return switchings(l.group, len(l.Switching))
}

func switchings(g group, vertices int) []graph.Switching {
	return expand(g, 2*vertices, func(image []int32) graph.Switching {
		s := make(graph.Switching, vertices)
		for v := range s {
			s[v] = endOf(image[2*v])
		}
		return s
	})
}
