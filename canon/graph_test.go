package canon

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/bidicat/bidicat/graph"
	"github.com/bidicat/bidicat/internal/testkit"
)

// allArrows lists every arrow on the given number of vertices.
func allArrows(vertices int) []graph.Arrow {
	var arrows []graph.Arrow
	for x := range int32(2 * vertices) {
		for y := range x + 1 {
			arrows = append(arrows, graph.Arrow{endOf(y), endOf(x)})
		}
	}
	return arrows
}

// allGraphs lists the multisets of n arrows that cover exactly the given vertices.
func allGraphs(n, vertices int) []graph.Graph {
	var graphs []graph.Graph
	var extend func(chosen, choices []graph.Arrow)
	extend = func(chosen, choices []graph.Arrow) {
		if len(chosen) < n {
			for i, a := range choices {
				extend(append(chosen, a), choices[i:])
			}
		} else if g, err := graph.New(chosen); err == nil && g.NumVertices() == vertices {
			graphs = append(graphs, g)
		}
	}
	extend(nil, allArrows(vertices))
	return graphs
}

func allPermutations(n int) [][]int {
	if n == 0 {
		return [][]int{{}}
	}
	var all [][]int
	for _, p := range allPermutations(n - 1) {
		for i := range n {
			all = append(all, slices.Insert(slices.Clone(p), i, n-1))
		}
	}
	return all
}

func allSwitchings(vertices int) []graph.Switching {
	var all []graph.Switching
	for _, p := range allPermutations(vertices) {
		for signs := range 1 << vertices {
			s := make(graph.Switching, vertices)
			for v := range s {
				s[v] = graph.End{Vertex: p[v], Sign: graph.Sign(1 - 2*(signs>>v&1))}
			}
			all = append(all, s)
		}
	}
	return all
}

// multiset spells the arrows without regard to their order or, if signed, their signs.
func multiset(g graph.Graph, signed bool) string {
	code := func(a graph.Arrow) int {
		x, y := int(nodeOf(a[0])), int(nodeOf(a[1]))
		return min(x, y)<<15 | max(x, y)
	}
	codes := make([]int, g.NumArrows())
	for i, a := range g.Arrows() {
		codes[i] = code(a)
		if signed {
			codes[i] = min(codes[i], code(a.Negated()))
		}
	}
	slices.Sort(codes)
	var text []byte
	for _, c := range codes {
		text = append(text, byte(c>>24), byte(c>>16), byte(c>>8), byte(c))
	}
	return string(text)
}

// labelled calls Graph or SignedGraph, and checks that the way given leads to
// the canonical form.
func labelled(t testing.TB, g graph.Graph, signed bool) (graph.Graph, *big.Int, []graph.Switching) {
	t.Helper()
	if !signed {
		l := testkit.Must(Graph(g))
		if got := testkit.Must(testkit.Must(g.Switch(l.Switching)).Permute(l.Permutation)); !got.Equal(l.Graph) {
			t.Fatalf("%v: the way leads to %v, not to %v", g, got, l.Graph)
		}
		return l.Graph, l.Order(), l.Generators()
	}
	l := testkit.Must(SignedGraph(g))
	arrows := testkit.Must(testkit.Must(g.Switch(l.Switching)).Permute(l.Permutation)).Arrows()
	for i, a := range arrows {
		if l.Negated[i] {
			arrows[i] = a.Negated()
		}
	}
	if got := testkit.Must(graph.New(arrows)); !got.Equal(l.Graph) {
		t.Fatalf("%v: the signed way leads to %v, not to %v", g, got, l.Graph)
	}
	return l.Graph, l.Order(), l.Generators()
}

// Each graph is equivalent to its canonical form, as labelled checks, so it is
// enough that the form is constant on each orbit.
func TestSmallGraphsAgainstBruteForce(t *testing.T) {
	sizes := [][2]int{{1, 1}, {1, 2}, {2, 1}, {2, 2}, {2, 3}, {2, 4}, {3, 1}, {3, 2}, {3, 3}, {3, 4}, {3, 5},
		{4, 1}, {4, 2}, {4, 3}, {4, 4}, {5, 1}, {5, 2}, {6, 2}}
	for _, size := range sizes {
		graphs, switchings := allGraphs(size[0], size[1]), allSwitchings(size[1])
		for _, signed := range []bool{false, true} {
			t.Run(fmt.Sprint(size, signed), func(t *testing.T) {
				type class struct {
					canonical graph.Graph
					order     int64
				}
				classes := map[string]*class{}
				for _, g := range graphs {
					canonical, order, _ := labelled(t, g, signed)
					key := multiset(g, signed)
					if classes[key] == nil {
						c := &class{canonical: canonical}
						for _, s := range switchings {
							image := multiset(testkit.Must(g.Switch(s)), signed)
							classes[image] = c
							if image == key {
								c.order++
							}
						}
					}
					if c := classes[key]; !canonical.Equal(c.canonical) || order.Int64() != c.order {
						t.Fatalf("%v: got %v with order %v, want %v with order %d", g, canonical, order, c.canonical, c.order)
					}
				}
			})
		}
	}
}

// grow returns the classes that one more arrow makes of the given ones. It
// makes a new component only if apart is set.
func grow(classes []graph.Graph, signed, apart bool) []graph.Graph {
	var grown []graph.Graph
	seen := map[string]bool{}
	for _, g := range classes {
		for _, a := range allArrows(g.NumVertices() + 2) {
			h, err := graph.New(append(g.Arrows(), a))
			if err != nil || !apart && !h.Connected() {
				continue
			}
			if signed {
				h = testkit.Must(SignedGraph(h)).Graph
			} else {
				h = testkit.Must(Graph(h)).Graph
			}
			if key := h.String(); !seen[key] {
				seen[key] = true
				grown = append(grown, h)
			}
		}
	}
	return grown
}

func TestClassCounts(t *testing.T) {
	for signed, counts := range map[bool][]int{false: {3, 12, 58, 352, 2489}, true: {3, 8, 26, 92, 368}} {
		classes := []graph.Graph{{}}
		for i, want := range counts {
			if classes = grow(classes, signed, false); len(classes) != want {
				t.Errorf("signed %v, %d arrows: %d classes, want %d", signed, i+1, len(classes), want)
			}
		}
	}
}

func TestIDProperties(t *testing.T) {
	r := testkit.Rand(1)
	for range 2000 {
		vertices := 1 + r.IntN(12)
		g := testkit.RandomGraph(r, vertices+r.IntN(6), vertices)
		id := testkit.Must(ID(g))
		if other := testkit.Must(ID(testkit.Scramble(r, g))); other != id {
			t.Fatalf("%v has the IDs %s and %s", g, id, other)
		}
		canonical, _, _ := labelled(t, g, false)
		if got, err := ParseID(id); err != nil || !got.Equal(canonical) || !LooksLikeID(id) {
			t.Fatalf("%s decodes to %v, %v; want %v", id, got, err, canonical)
		}
	}
}
