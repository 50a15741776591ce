// Package graph holds bidirected graphs, as defined by Jiménez González and
// Mróz in "Bidirected graphs, integral quadratic forms and some Diophantine
// equations" (arXiv:2304.12555), called "the paper" throughout this module.
//
// An arrow is an unordered pair of signed ends: a tail is +1 and a head is -1.
// Loops and parallel arrows are allowed; isolated vertices are not. Vertices
// and arrows count from 0 in Go values, and from 1 in text and error messages.
//
// A [Graph] is immutable, so it can be shared between goroutines, and every
// slice that a method returns belongs to the caller.
package graph

import (
	"errors"
	"fmt"
	"slices"
)

// Sign tells the two kinds of end apart. It is the end's entry in the
// incidence matrix.
type Sign int8

// The two signs.
const (
	Tail Sign = +1
	Head Sign = -1
)

// End is one end of an arrow.
type End struct {
	Vertex int
	Sign   Sign
}

// Arrow is a pair of ends. Their order matters only to how it is printed.
type Arrow [2]End

// Loop reports whether both ends are at one vertex.
func (a Arrow) Loop() bool { return a[0].Vertex == a[1].Vertex }

// Directed reports whether the arrow has one tail and one head.
func (a Arrow) Directed() bool { return a[0].Sign != a[1].Sign }

// Negated returns the arrow with heads and tails exchanged.
func (a Arrow) Negated() Arrow {
	return Arrow{{a[0].Vertex, -a[0].Sign}, {a[1].Vertex, -a[1].Sign}}
}

// Graph is a bidirected graph with numbered vertices and arrows. The zero
// value has neither.
type Graph struct {
	vertices int // each of 0..vertices-1 is an end of some arrow
	arrows   []Arrow
}

// New returns the graph with the given arrows, whose ends must cover the
// vertices 0..m-1 for some m.
func New(arrows []Arrow) (Graph, error) {
	if len(arrows) == 0 {
		return Graph{}, errors.New("a graph needs at least one arrow")
	}
	// n arrows touch at most 2n vertices, so a larger number leaves a gap below it.
	used := make([]bool, 2*len(arrows)+1)
	last := 0
	for i, a := range arrows {
		for _, e := range a {
			if e.Sign != Tail && e.Sign != Head {
				return Graph{}, fmt.Errorf("arrow %d has an end of sign %d, not +1 or -1", i+1, e.Sign)
			}
			if e.Vertex < 0 {
				return Graph{}, fmt.Errorf("arrow %d has an end at the negative index %d", i+1, e.Vertex)
			}
			if e.Vertex < len(used) {
				used[e.Vertex] = true
			}
			last = max(last, e.Vertex)
		}
	}
	if gap := slices.Index(used, false); gap < last {
		return Graph{}, fmt.Errorf("vertex %d is isolated: no arrow ends there", gap+1)
	}
	return Graph{last + 1, slices.Clone(arrows)}, nil
}

// NumArrows returns n, the number of arrows.
func (g Graph) NumArrows() int { return len(g.arrows) }

// NumVertices returns m, the number of vertices.
func (g Graph) NumVertices() int { return g.vertices }

// Arrow returns arrow i. Like a slice index, i must be in range.
func (g Graph) Arrow(i int) Arrow { return g.arrows[i] }

// Arrows returns the arrows in order.
func (g Graph) Arrows() []Arrow { return slices.Clone(g.arrows) }

// Equal reports whether g and h have the same arrows in the same order.
func (g Graph) Equal(h Graph) bool {
	return slices.EqualFunc(g.arrows, h.arrows, func(a, b Arrow) bool {
		return a == b || a == Arrow{b[1], b[0]}
	})
}

// Incidence returns the incidence matrix: a row for each arrow and a column
// for each vertex. The row of a directed loop is zero.
func (g Graph) Incidence() [][]int64 {
	rows := make([][]int64, len(g.arrows))
	for i, a := range g.arrows {
		rows[i] = make([]int64, g.vertices)
		for _, e := range a {
			rows[i][e.Vertex] += int64(e.Sign)
		}
	}
	return rows
}
