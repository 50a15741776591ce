package enum_test

// The naive twin: every labelled graph, under every signed permutation.

import (
	"maps"
	"math/big"
	"slices"
	"testing"

	"github.com/bidicat/bidicat/canon"
	"github.com/bidicat/bidicat/enum"
	"github.com/bidicat/bidicat/enum/count"
	"github.com/bidicat/bidicat/enum/scope"
	"github.com/bidicat/bidicat/graph"
	"github.com/bidicat/bidicat/internal/testkit"
)

// A labelled graph is spelled as its sorted arrows, each a byte with two ends of
// four bits: twice the vertex, plus one for a head.
func spell(arrows []byte, switching []byte, u scope.UpTo) string {
	out := make([]byte, len(arrows))
	pair := func(e, f byte) byte { return min(e, f)<<4 | max(e, f) }
	for i, a := range arrows {
		e, f := switching[a>>5]^a>>4&1, switching[a>>1&7]^a&1
		switch out[i] = pair(e, f); u {
		case scope.Signed:
			out[i] = min(out[i], pair(e^1, f^1))
		case scope.Underlying:
			out[i] = pair(e&^1, f&^1)
		}
	}
	slices.Sort(out)
	return string(out)
}

func switchings(m int) [][]byte {
	if m == 0 {
		return [][]byte{nil}
	}
	var all [][]byte
	for _, s := range switchings(m - 1) {
		for k := range 2 * m {
			all = append(all, slices.Insert(slices.Clone(s), k/2, byte(2*(m-1)+k%2)))
		}
	}
	return all
}

func encode(g graph.Graph) (arrows []byte) {
	end := func(e graph.End) byte { return byte(2*e.Vertex + int(1-e.Sign)/2) }
	for _, a := range g.Arrows() {
		arrows = append(arrows, end(a[0])<<4|end(a[1]))
	}
	return arrows
}

func decode(arrows []byte) (graph.Graph, error) {
	end := func(e byte) graph.End { return graph.End{Vertex: int(e / 2), Sign: 1 - 2*graph.Sign(e%2)} }
	var list []graph.Arrow
	for _, a := range arrows {
		list = append(list, graph.Arrow{end(a >> 4), end(a & 15)})
	}
	return graph.New(list)
}

// eachLabelled visits each multiset of up to n more arrows on m vertices.
func eachLabelled(arrows []byte, n, m int, from int, visit func([]byte)) {
	visit(arrows)
	for a := from; n > 0 && a>>4 < 2*m; a++ {
		if a>>4 <= a&15 && a&15 < 2*m {
			eachLabelled(append(arrows, byte(a)), n-1, m, a, visit)
		}
	}
}

type twin struct {
	class  [3]map[string]int // by equivalence: the class of a labelled graph
	graphs []graph.Graph     // one from each class up to switching
	fixed  []byte            // the switching that does nothing
}

func newTwin(n, maxVertices int) *twin {
	tw := &twin{class: [3]map[string]int{{}, {}, {}}, fixed: []byte{0, 2, 4, 6, 8, 10, 12, 14}}
	for m := 1; m <= maxVertices; m++ {
		group := switchings(m)
		eachLabelled(nil, n, m, 0, func(arrows []byte) {
			if _, known := tw.class[scope.Switching][string(arrows)]; known {
				return
			}
			g, err := decode(arrows)
			if err != nil || g.NumVertices() != m {
				return
			}
			tw.graphs = append(tw.graphs, g)
			for u, class := range tw.class {
				if _, known := class[spell(arrows, tw.fixed, scope.UpTo(u))]; known {
					continue
				}
				for _, s := range group {
					class[spell(arrows, s, scope.UpTo(u))] = len(tw.graphs)
				}
			}
		})
	}
	return tw
}

func (tw *twin) classOf(g graph.Graph, u scope.UpTo) int {
	return tw.class[u][spell(encode(g), tw.fixed, u)]
}

func TestSameClassesAsTheNaiveTwin(t *testing.T) {
	tw := newTwin(4, 5)
	for _, s := range everySet(4, upTo(5), scope.Range{Min: 3, Max: 4}) {
		if s.Disconnected && s.Filter.Vertices == (scope.Range{}) {
			continue // these have up to 8 vertices
		}
		want := map[int]bool{}
		for _, g := range tw.graphs {
			if s.Filter.Excludes(g) == "" && (s.Disconnected || g.Connected()) {
				want[tw.classOf(g, s.UpTo)] = true
			}
		}
		var got []int
		for _, g := range collect(t, enum.Options{Set: s}) {
			if reason := s.Filter.Excludes(g); reason != "" {
				t.Fatalf("%+v: %v is listed, but %s", s, g, reason)
			}
			got = append(got, tw.classOf(g, s.UpTo))
		}
		if slices.Sort(got); !slices.Equal(got, slices.Sorted(maps.Keys(want))) {
			t.Errorf("%+v: the %d listed classes are not the twin's %d", s, len(got), len(want))
		}
	}
}

// The orbits of the listed graphs hold all labelled connected graphs.
func TestMass(t *testing.T) {
	s := scope.Set{Arrows: upTo(6)}
	got := map[[2]int]*big.Int{}
	for _, g := range collect(t, enum.Options{Set: s}) {
		m, cell := g.NumVertices(), [2]int{g.NumArrows(), g.NumVertices()}
		orbit := new(big.Int).Lsh(new(big.Int).MulRange(1, int64(m)), uint(m))
		orbit.Div(orbit, testkit.Must(canon.Graph(g)).Order())
		if got[cell] != nil {
			orbit.Add(orbit, got[cell])
		}
		got[cell] = orbit
	}
	want := testkit.Must(count.Labelled(t.Context(), s))
	if len(got) != len(want) {
		t.Fatalf("%d cells, want %d", len(got), len(want))
	}
	for _, c := range want {
		if mass := got[[2]int{c.Arrows, c.Vertices}]; mass.Cmp(c.Graphs) != 0 {
			t.Errorf("%d arrows, %d vertices: the orbits hold %v graphs, want %v", c.Arrows, c.Vertices, mass, c.Graphs)
		}
	}
}
