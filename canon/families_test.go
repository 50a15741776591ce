package canon

import (
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/bidicat/bidicat/form"
	"github.com/bidicat/bidicat/graph"
	"github.com/bidicat/bidicat/internal/testkit"
)

// edges is a multigraph, from which the tests make quivers, two-tail graphs and forms.
type edges [][2]int

func (es edges) size() int {
	size := 0
	for _, e := range es {
		size = max(size, e[0]+1, e[1]+1)
	}
	return size
}

func (es edges) withSecondEnd(sign graph.Sign) graph.Graph {
	arrows := make([]graph.Arrow, len(es))
	for i, e := range es {
		arrows[i] = graph.Arrow{{Vertex: e[0], Sign: graph.Tail}, {Vertex: e[1], Sign: sign}}
	}
	return testkit.Must(graph.New(arrows))
}

func (es edges) quiver() graph.Graph { return es.withSecondEnd(graph.Head) }

// tails has the automorphisms of the multigraph, unless a component is one bundle.
func (es edges) tails() graph.Graph { return es.withSecondEnd(graph.Tail) }

// form has a variable for each vertex, and the automorphisms of the multigraph.
func (es edges) form() form.Form {
	gram := square(es.size())
	for i := range gram {
		gram[i][i] = 2
	}
	for _, e := range es {
		gram[e[0]][e[1]]--
		gram[e[1]][e[0]]--
	}
	return testkit.Must(form.New(gram))
}

func square(n int) [][]int64 {
	rows := make([][]int64, n)
	for i := range rows {
		rows[i] = make([]int64, n)
	}
	return rows
}

// gramOf is the incidence form of g, which this package cannot import.
func gramOf(g graph.Graph) form.Form {
	rows, gram := g.Incidence(), square(g.NumArrows())
	for i, a := range g.Arrows() {
		for j, row := range rows {
			gram[i][j] = int64(a[0].Sign)*row[a[0].Vertex] + int64(a[1].Sign)*row[a[1].Vertex]
		}
	}
	return testkit.Must(form.New(gram))
}

func where(n int, adjacent func(u, v int) bool) edges {
	var es edges
	for v := range n {
		for u := range v {
			if adjacent(u, v) {
				es = append(es, [2]int{u, v})
			}
		}
	}
	return es
}

func sequence(n int, edge func(i int) (u, v int)) edges {
	es := make(edges, n)
	for i := range es {
		es[i][0], es[i][1] = edge(i)
	}
	return es
}

func star(n int) edges     { return sequence(n, func(i int) (int, int) { return 0, i + 1 }) }
func path(n int) edges     { return sequence(n, func(i int) (int, int) { return i, i + 1 }) }
func cycle(n int) edges    { return sequence(n, func(i int) (int, int) { return i, (i + 1) % n }) }
func bundle(n int) edges   { return slices.Repeat(path(1), n) }
func complete(n int) edges { return where(n, func(int, int) bool { return true }) }

func binaryTree(depth int) edges {
	return sequence(2<<depth-2, func(i int) (int, int) { return i / 2, i + 1 })
}

func spider(legs, length int) edges {
	return sequence(legs*length, func(i int) (int, int) { return max(0, i+1-legs), i + 1 })
}

func bipartite(a, b int) edges {
	return where(a+b, func(u, v int) bool { return u < a && v >= a })
}

func cube(dimension int) edges {
	return where(1<<dimension, func(u, v int) bool { return bits.OnesCount(uint(u^v)) == 1 })
}

func rook(n int) edges {
	return where(n*n, func(u, v int) bool { return u/n == v/n || u%n == v%n })
}

// shrikhande has the parameters of rook(4), so refinement cannot tell them apart.
func shrikhande() edges {
	return where(16, func(u, v int) bool {
		x, y := (v/4-u/4)&3, (v-u)&3
		return x == 0 && y%2 == 1 || y == 0 && x%2 == 1 || x == y && x%2 == 1
	})
}

func paley(p int) edges {
	return where(p, func(u, v int) bool { return big.Jacobi(big.NewInt(int64(v-u)), big.NewInt(int64(p))) == 1 })
}

// plane joins the points and lines of the projective plane with a difference set.
func plane(differences ...int) edges {
	k := len(differences)
	n := k*k - k + 1
	return sequence(n*k, func(i int) (int, int) { return i / k, n + (i/k+differences[i%k])%n })
}

// latin joins the cells of a Latin square that share a row, a column or a symbol.
func latin(rows ...string) edges {
	n := len(rows)
	return where(n*n, func(u, v int) bool { return u/n == v/n || u%n == v%n || rows[u/n][u%n] == rows[v/n][v%n] })
}

func union(parts ...edges) edges {
	var es edges
	offset := 0
	for _, p := range parts {
		for _, e := range p {
			es = append(es, [2]int{e[0] + offset, e[1] + offset})
		}
		offset += p.size()
	}
	return es
}

func copies(n int, parts ...edges) edges { return union(slices.Repeat(parts, n)...) }

// cone adds a vertex that is joined to all others.
func cone(es edges) edges {
	apex := es.size()
	return slices.Concat(es, sequence(apex, func(i int) (int, int) { return apex, i }))
}

func subdivided(es edges) edges {
	n := es.size()
	return sequence(2*len(es), func(i int) (int, int) { return es[i/2][i%2], n + i/2 })
}

// decorated hangs a cone over one of the gadgets, in turn, on each of the first n vertices.
func decorated(es edges, n int, gadgets ...edges) edges {
	for v := range n {
		es = union(es, gadgets[v%len(gadgets)])
		for i := range gadgets[v%len(gadgets)].size() {
			es = append(es, [2]int{v, es.size() - 1 - i})
		}
	}
	return es
}

// regular lays random cycles over one another.
func regular(r *rand.Rand, vertices, cycles int) edges {
	var es edges
	for range cycles {
		p := r.Perm(vertices)
		es = append(es, sequence(vertices, func(i int) (int, int) { return p[i], p[(i+1)%vertices] })...)
	}
	return es
}

// prism is a cubic graph on 2n vertices.
func prism(n int) edges {
	return slices.Concat(copies(2, cycle(n)), sequence(n, func(i int) (int, int) { return i, n + i }))
}

// cfi is the graph of Cai, Fürer and Immerman over a cubic graph. Refinement
// cannot see whether an edge is twisted.
func cfi(base edges, twisted bool) edges {
	const gadget = 10 // four middle vertices, and two for each edge
	var es edges
	for v := range base.size() {
		for middle, subset := range []int{0b000, 0b011, 0b101, 0b110} {
			for k := range 3 {
				es = append(es, [2]int{gadget*v + middle, gadget*v + 4 + 2*k + subset>>k&1})
			}
		}
	}
	degree := make([]int, base.size())
	for i, e := range base {
		u, v := gadget*e[0]+4+2*degree[e[0]], gadget*e[1]+4+2*degree[e[1]]
		degree[e[0]]++
		degree[e[1]]++
		twist := int(bit(twisted && i == 0))
		es = append(es, [2]int{u, v + twist}, [2]int{u + 1, v + 1 - twist})
	}
	return es
}

// symmetric returns a random graph that tends to have many automorphisms: a few
// arrows and their images under the powers of a random switching.
func symmetric(r *rand.Rand, vertices int) graph.Graph {
	s := make(graph.Switching, vertices)
	for length, from := 1+r.IntN(vertices), 0; from < vertices; from += length {
		length = min(length, vertices-from)
		for i := range length {
			s[from+i] = graph.End{Vertex: from + (i+1)%length, Sign: graph.Tail}
		}
		if r.IntN(4) == 0 {
			s[from].Sign = graph.Head
		}
	}
	var arrows []graph.Arrow
	covered := make([]bool, vertices)
	for extra := r.IntN(3); slices.Contains(covered, false) || extra > 0; {
		u := slices.Index(covered, false)
		if u < 0 {
			u = r.IntN(vertices)
			extra--
		}
		first := graph.Arrow{{Vertex: u, Sign: graph.Tail}, endOf(r.Int32N(int32(2 * vertices)))}
		for a, done := first, false; !done; done = a == first {
			arrows = append(arrows, a)
			for k, e := range a {
				covered[e.Vertex] = true
				a[k] = graph.End{Vertex: s[e.Vertex].Vertex, Sign: s[e.Vertex].Sign * e.Sign}
			}
		}
	}
	return testkit.Scramble(r, testkit.Must(graph.New(arrows)))
}

// cubic is a cycle with a random perfect matching.
func cubic(r *rand.Rand, vertices int) edges {
	p := r.Perm(vertices)
	return slices.Concat(cycle(vertices), sequence(vertices/2, func(i int) (int, int) { return p[2*i], p[2*i+1] }))
}
