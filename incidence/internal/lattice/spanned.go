package lattice

// For a connected graph on m vertices, 2q(x) = |Iᵀx|², and the kernel of Iᵀ is
// the radical. Switch the graph so that a spanning tree is a quiver. The image
// of Iᵀ is then the set of y in Z^m with sum 0 if the graph is balanced, and
// with even sum if not. To lift y, carry each y_v along the tree to its root.
// What arrives there is the sum of y, and a negative cycle absorbs it two at a
// time. Every y here has at most five small entries, so x has small entries too.

import (
	"iter"
	"math/big"

	"github.com/bidicat/bidicat/graph"
)

// term is an entry of a vector on the vertices, after the switching.
type term struct {
	vertex int
	value  int64
}

// branch joins a vertex to its parent: Iᵀ takes sign·e_variable to e_vertex - e_parent.
type branch struct {
	parent, variable int
	sign             int64
}

// chord is an arrow outside the tree, with its row of I.
type chord struct {
	variable int
	row      [2]term
}

// spanned is the block of a connected graph.
type spanned struct {
	n        int
	tree     []branch // by vertex; vertex 0 is the root
	negative *chord   // closes a negative cycle; nil if the graph is balanced
	chords   []chord  // all the others
}

// graphBlocks takes arrow i of g as variables[i] of a form in n variables.
func graphBlocks(g graph.Graph, variables []int, n int) []Block {
	var blocks []Block
	for _, c := range g.Components() {
		for k, i := range c.Arrows {
			c.Arrows[k] = variables[i]
		}
		blocks = append(blocks, newSpanned(c.Graph, c.Arrows, n))
	}
	return blocks
}

func newSpanned(g graph.Graph, variables []int, n int) *spanned {
	b := &spanned{n: n, tree: make([]branch, g.NumVertices())}
	arrowsAt := make([][]int, g.NumVertices())
	for i, a := range g.Arrows() {
		for _, e := range a {
			arrowsAt[e.Vertex] = append(arrowsAt[e.Vertex], i)
		}
	}
	switching := make([]graph.Sign, g.NumVertices()) // 0 until the tree reaches the vertex
	switching[0] = graph.Tail
	inTree := make([]bool, g.NumArrows())
	for queue := []int{0}; len(queue) > 0; queue = queue[1:] {
		for _, i := range arrowsAt[queue[0]] {
			near, far := g.Arrow(i)[0], g.Arrow(i)[1]
			if near.Vertex != queue[0] {
				near, far = far, near
			}
			if switching[far.Vertex] == 0 {
				sign := -near.Sign * switching[near.Vertex]
				switching[far.Vertex], inTree[i] = sign*far.Sign, true
				b.tree[far.Vertex] = branch{near.Vertex, variables[i], int64(sign)}
				queue = append(queue, far.Vertex)
			}
		}
	}
	for i, a := range g.Arrows() {
		c := chord{variable: variables[i]}
		for k, e := range a {
			c.row[k] = term{e.Vertex, int64(e.Sign * switching[e.Vertex])}
		}
		switch {
		case inTree[i]:
		case b.negative == nil && c.row[0].value == c.row[1].value:
			b.negative = &c
		default:
			b.chords = append(b.chords, c)
		}
	}
	return b
}

// lift returns an x with Iᵀx = y, for a y in the image.
func (b *spanned) lift(y ...term) []int64 {
	x := make([]int64, b.n)
	carry := func(v int, amount int64) {
		for ; v != 0; v = b.tree[v].parent {
			x[b.tree[v].variable] += amount * b.tree[v].sign
		}
	}
	var sum int64
	for _, t := range y {
		carry(t.vertex, t.value)
		sum += t.value
	}
	if sum != 0 {
		x[b.negative.variable] = sum / 2 * b.negative.row[0].value
		for _, t := range b.negative.row {
			carry(t.vertex, -sum/2)
		}
	}
	return x
}

// Half yields, for the value 1, the y with two entries ±1. For the value 2 it
// yields those with one entry 2, and then those with four entries ±1.
func (b *spanned) Half(value int) iter.Seq[[]int64] {
	return func(yield func([]int64) bool) {
		if value == 2 && b.negative != nil {
			for v := range b.tree {
				if !yield(b.lift(term{v, 2})) {
					return
				}
			}
		}
		var extend func(y []term, from int, sum int64) bool
		extend = func(y []term, from int, sum int64) bool {
			if len(y) == 2*value {
				return sum != 0 && b.negative == nil || yield(b.lift(y...))
			}
			for v := from; v < len(b.tree); v++ {
				if len(y) > 0 && !extend(append(y, term{v, -1}), v+1, sum-1) || !extend(append(y, term{v, 1}), v+1, sum+1) {
					return false
				}
			}
			return true
		}
		extend(make([]term, 0, 2*value), 0, 0)
	}
}

func (b *spanned) Count(value int) *big.Int {
	m, entries := int64(len(b.tree)), int64(2*value)
	count := new(big.Int).Binomial(m, entries)
	if b.negative == nil {
		return count.Mul(count, new(big.Int).Binomial(entries, entries/2))
	}
	count.Lsh(count, uint(entries))
	if value == 2 {
		count.Add(count, big.NewInt(2*m))
	}
	return count
}

// Radical has a vector for each chord, which is 1 there and 0 at the other chords.
func (b *spanned) Radical() ([][]int64, error) {
	var basis [][]int64
	for _, c := range b.chords {
		x := b.lift(term{c.row[0].vertex, -c.row[0].value}, term{c.row[1].vertex, -c.row[1].value})
		x[c.variable] = 1
		basis = append(basis, x)
	}
	return basis, nil
}

// Frame loses no value. The lattice A2 takes those of x² + 3y², and A3 those of
// x² + y² + 2z². Four squares take all, and so does x² + y² + 2z² + 10w² in A4.
func (b *spanned) Frame() []Axis {
	var rows [][]int64
	switch m, balanced := len(b.tree), b.negative == nil; {
	case balanced && m <= 3:
		rows = [][]int64{{1, -1}, {1, 1, -2}}[:m-1]
	case balanced:
		rows = [][]int64{{1, -1}, {0, 0, 1, -1}, {1, 1, -1, -1}, {1, 1, 1, 1, -4}}[:min(m-1, 4)]
	case m == 1:
		rows = [][]int64{{2}}
	case m <= 3:
		rows = [][]int64{{1, -1}, {1, 1}, {0, 0, 2}}[:m]
	default:
		rows = [][]int64{{1, -1}, {1, 1}, {0, 0, 1, -1}, {0, 0, 1, 1}}
	}
	var frame []Axis
	for _, row := range rows {
		var y []term
		var norm int64
		for v, value := range row {
			y, norm = append(y, term{v, value}), norm+value*value
		}
		frame = append(frame, Axis{b.lift(y...), norm / 2})
	}
	return frame
}
