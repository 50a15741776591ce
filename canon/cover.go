package canon

// A graph becomes a network with two nodes for each vertex, its tail and its
// head, which an edge of odd multiplicity marks as partners. Each arrow adds 2
// to the multiplicity between its ends, or 1 to the colour if they are one node.
// The isomorphisms of such networks are exactly the switchings. For a signed
// class, each arrow is entered together with its negative.

import (
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/bidicat/bidicat/graph"
)

// maxArrows bounds the work that reading an ID can ask for. A later release may
// raise it, but not lower it.
const maxArrows = 100_000

// workspace is all the storage that one call needs besides its results.
type workspace struct {
	labeller
	pairs      [][2]int32 // the ends of the arrows, as nodes
	fill       []int      // by node: where its row goes on
	visited    []int32    // by new vertex: the node that becomes its tail
	neighbours []int32
	keys       []uint64
	arrows     []graph.Arrow
}

var workspaces = sync.Pool{New: func() any { return new(workspace) }}

func nodeOf(e graph.End) int32 { return int32(2*e.Vertex) + int32(1-e.Sign)/2 }

func endOf(x int32) graph.End {
	return graph.End{Vertex: int(x / 2), Sign: graph.Sign(1 - 2*(x&1))}
}

func labelGraph(g graph.Graph, signed bool) (LabelledSignedGraph, error) {
	switch n := g.NumArrows(); {
	case n == 0:
		return LabelledSignedGraph{}, errors.New("a graph needs at least one arrow")
	case n > maxArrows:
		return LabelledSignedGraph{}, fmt.Errorf("the graph has %d arrows, and the limit for canonical forms and IDs is %d", n, maxArrows)
	}
	w := workspaces.Get().(*workspace)
	w.loadGraph(g, signed)
	w.label()
	l := LabelledSignedGraph{Switching: w.traverse(), group: w.group.clone()}
	err := w.sortArrows(&l, g, signed)
	workspaces.Put(w)
	return l, err
}

func (w *workspace) loadGraph(g graph.Graph, signed bool) {
	n := 2 * g.NumVertices()
	w.mirrored = signed
	w.pairs = w.pairs[:0]
	for i := range g.NumArrows() {
		a := g.Arrow(i)
		x, y := nodeOf(a[0]), nodeOf(a[1])
		w.pairs = append(w.pairs, [2]int32{x, y})
		if signed {
			w.pairs = append(w.pairs, [2]int32{x ^ 1, y ^ 1})
		}
	}

	// Lay out rows with the partner first, and then an edge for each arrow.
	w.colour, w.start, w.fill = zeroed(w.colour, n), zeroed(w.start, n+1), zeroed(w.fill, n)
	for _, p := range w.pairs {
		if p[0] != p[1] {
			w.fill[p[0]]++
			w.fill[p[1]]++
		}
	}
	w.edges = zeroed(w.edges, n+2*len(w.pairs))
	for x := range n {
		w.start[x+1] = w.start[x] + 1 + w.fill[x]
		w.edges[w.start[x]] = edge{int32(x ^ 1), 1}
		w.fill[x] = w.start[x] + 1
	}
	for _, p := range w.pairs {
		if p[0] == p[1] {
			w.colour[p[0]]++
			continue
		}
		for k, x := range p {
			w.edges[w.fill[x]] = edge{p[1-k], 2}
			w.fill[x]++
		}
	}
	w.mergeParallelEdges()
}

// mergeParallelEdges adds up the multiplicities in each row and mixes them.
func (w *workspace) mergeParallelEdges() {
	after := w.fill // by node: the place after the latest edge to it
	clear(after)
	kept := 0
	for x := range w.size() {
		row := w.row(x)
		w.start[x] = kept
		for _, e := range row {
			if after[e.to] > w.start[x] {
				w.edges[after[e.to]-1].weight += e.weight
				continue
			}
			w.edges[kept] = e
			kept++
			after[e.to] = kept
		}
	}
	w.start[w.size()], w.edges = kept, w.edges[:kept]
	for i := range w.edges {
		w.edges[i].weight = mix(w.edges[i].weight)
	}
}

// traverse renames the vertices breadth first, with the canonical order of the
// nodes making every choice, and switches each so that the arrow that found it
// is directed. That makes graphs easy to read and their IDs short.
func (w *workspace) traverse() graph.Switching {
	s := make(graph.Switching, w.size()/2)
	w.visited = w.visited[:0]
	visit := func(tail int32) {
		if e := endOf(tail); s[e.Vertex].Sign == 0 {
			s[e.Vertex] = graph.End{Vertex: len(w.visited), Sign: e.Sign}
			w.visited = append(w.visited, tail)
		}
	}
	next := 0
	for _, root := range w.best.order {
		for visit(root); next < len(w.visited); next++ {
			for side := range int32(2) {
				w.neighbours = w.neighbours[:0]
				for _, e := range w.row(w.visited[next] ^ side) {
					if s[e.to/2].Sign == 0 {
						w.neighbours = append(w.neighbours, e.to)
					}
				}
				sortNodes(w.neighbours, w.best.index)
				for _, y := range w.neighbours {
					visit(y ^ side ^ 1)
				}
			}
		}
	}
	return s
}

// sortArrows completes l, which has its switching.
func (w *workspace) sortArrows(l *LabelledSignedGraph, g graph.Graph, signed bool) error {
	const width = 20 // bits for the number of a vertex or an arrow, both below 2·maxArrows
	w.keys = w.keys[:0]
	for i := range g.NumArrows() {
		a, _ := switched(g.Arrow(i), l.Switching, signed)
		key := uint64(a[0].Vertex)<<width | uint64(a[1].Vertex)
		key = key<<1 | bit(!a.Directed())
		key = key<<1 | bit(a[0].Sign == graph.Head)
		w.keys = append(w.keys, key<<width|uint64(i))
	}
	slices.Sort(w.keys)

	l.Permutation = make([]int, len(w.keys))
	if signed {
		l.Negated = make([]bool, len(w.keys))
	}
	w.arrows = w.arrows[:0]
	for i, key := range w.keys {
		l.Permutation[i] = int(key & (1<<width - 1))
		a, negated := switched(g.Arrow(l.Permutation[i]), l.Switching, signed)
		w.arrows = append(w.arrows, a)
		if negated {
			l.Negated[i] = true
		}
	}
	var err error
	l.Graph, err = graph.New(w.arrows)
	return err
}

// switched returns a after the switching, with its lower vertex first, or in a
// loop its tail. For a signed class, it is negated if it starts with a head.
func switched(a graph.Arrow, s graph.Switching, signed bool) (_ graph.Arrow, negated bool) {
	for k, e := range a {
		a[k] = graph.End{Vertex: s[e.Vertex].Vertex, Sign: s[e.Vertex].Sign * e.Sign}
	}
	if nodeOf(a[0]) > nodeOf(a[1]) {
		a[0], a[1] = a[1], a[0]
	}
	if signed && a[0].Sign == graph.Head {
		return a.Negated(), true
	}
	return a, false
}

func bit(b bool) uint64 {
	if b {
		return 1
	}
	return 0
}
