package graph_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/bidicat/bidicat/graph"
	"github.com/bidicat/bidicat/internal/testkit"
)

func ExampleGraph_Inc() {
	g, _ := graph.Parse("1->2, 2->3, 1<->2")
	w, _ := graph.ParseWalk("(u3, 2, u2, 1, u1, 3, u2, 2, u3)", nil)
	fmt.Println(g.Inc(w))
	// Output: [-1 -2 -1] -1 <nil>
}

func ExampleGraph_FindWalk() {
	g, _ := graph.Parse("1->2, 2->3, 1<->2")
	fmt.Println(g.FindWalk([]int64{-1, -1, -1}))
	// Output: (u2, 1, u1, 3, u2, 2, u3) false <nil>
}

func TestWalksOfThePaper(t *testing.T) {
	const (
		oneTree = "1->2, 2->3, 1<->2"
		c4      = "1<->1, 1->2, 2->3, 3->4"
		loops   = "1|-|1, 1<->1, 1<->1"
		around  = " 2 2 1 1 3 2 2 3"
	)
	for _, c := range []struct {
		graph, walk string
		want        []int64
	}{
		{oneTree, "(u_3, 2, u_2, 3, u_1, 1, u_2)", []int64{-1, -1, -1}},
		{"1->2, 2->3, 3->4", "(u_4, 3, u_3, 2, u_2, 1, u_1)", []int64{-1, -1, -1}},
		{oneTree, "3" + around, []int64{-1, -2, -1}},
		{oneTree, "3" + around + around, []int64{0, 0, 0}},
		{oneTree, "3" + around + around + around, []int64{-1, -2, -1}},
		{oneTree, "3 2 2 3 1 1 2 2 3", []int64{-1, -2, -1}},
		{loops, "u1,1,u1,2,u1", []int64{1, 1, 0}},
		{loops, "u1,1,u1,3,u1", []int64{1, 0, 1}},
		{c4, "u1,2,u2", []int64{0, 1, 0, 0}},
		{c4, "u1,2,u2,3,u3", []int64{0, 1, 1, 0}},
		{c4, "u1,2,u2,3,u3,4,u4", []int64{0, 1, 1, 1}},
		{c4, "u1,1,u1,2,u2", []int64{-1, -1, 0, 0}},
		{"1<-1, 1<-1", "v1 1 v1 2^{-1} v1", []int64{1, -1}},
	} {
		got, _, err := testkit.Graph(c.graph).Inc(testkit.Must(graph.ParseWalk(c.walk, nil)))
		if err != nil || !slices.Equal(got, c.want) {
			t.Errorf("inc of %s in %s = %v, %v; want %v", c.walk, c.graph, got, err, c.want)
		}
	}
}

func randomWalk(r *rand.Rand, g graph.Graph, length int) graph.Walk {
	w := graph.Walk{Start: r.IntN(g.NumVertices())}
	for len(w.Steps) < length {
		i, k := r.IntN(g.NumArrows()), r.IntN(2)
		if a := g.Arrow(i); a[k].Vertex == w.End() {
			w.Steps = append(w.Steps, graph.WalkStep{Arrow: i, To: a[1-k].Vertex, Inverse: a.Loop() && a.Directed() && k == 1})
		}
	}
	return w
}

func TestRandomWalks(t *testing.T) {
	r := testkit.Rand(1)
	for range 3000 {
		m := 1 + r.IntN(7)
		g := testkit.RandomGraph(r, m+r.IntN(5), m)
		w := randomWalk(r, g, r.IntN(40))
		if again := testkit.Must(graph.ParseWalk(w.String(), nil)); again.Start != w.Start || !slices.Equal(again.Steps, w.Steps) {
			t.Fatalf("%v was read as %v", w, again)
		}
		x, sign, err := g.Inc(w)
		if err != nil {
			t.Fatal(err)
		}
		rest := make([]int64, m)
		rest[w.Start]--
		rest[w.End()] += int64(sign)
		for i, row := range g.Incidence() {
			for v, entry := range row {
				rest[v] += x[i] * entry
			}
		}
		if !slices.Equal(rest, make([]int64, m)) {
			t.Fatalf("%v in %v: Iᵀ·inc is off by %v", w, g, rest)
		}
		for range 2 {
			found, negated, err := g.FindWalk(x)
			if err != nil {
				t.Fatalf("%v in %v: %v", x, g, err)
			}
			got, _, err := g.Inc(found)
			if negated {
				got = opposite(got)
			}
			if err != nil || !slices.Equal(got, x) {
				t.Fatalf("%v in %v: found %v, with inc %v, %v", x, g, found, got, err)
			}
			x = opposite(x)
		}
	}
}

func opposite(x []int64) []int64 {
	y := make([]int64, len(x))
	for i := range x {
		y[i] = -x[i]
	}
	return y
}

func TestVectorsWithoutWalks(t *testing.T) {
	for _, c := range []struct {
		graph  string
		x      []int64
		noWalk bool
	}{
		{"1->2, 2->3, 3->4", []int64{1, 0, 1}, true},
		{"1->2", []int64{2}, true},
		{"1->2, 3->3", []int64{1, 1}, true},
		{"1->1, 2->2", []int64{1, 1}, true},
		{"1->2", []int64{1, 0}, false},
		{"1->1", []int64{math.MinInt64}, false},
		{"1->1, 1->1", []int64{math.MaxInt64, 1}, false},
	} {
		if _, _, err := testkit.Graph(c.graph).FindWalk(c.x); err == nil || errors.Is(err, graph.ErrNoWalk) != c.noWalk {
			t.Errorf("%v in %s: %v", c.x, c.graph, err)
		}
	}
}

func TestBadWalks(t *testing.T) {
	g := testkit.Graph("1->2, 2->3")
	for text, want := range map[string]string{
		"":          "0 entries",
		"1 1":       "2 entries",
		"0":         "not a vertex",
		"1 u1 2":    `entry 2 of the walk is "u1", not an arrow`,
		"4":         "starts at vertex 4",
		"1 3 2":     "no arrow 3",
		"1 1 2 2 1": "step 2 of the walk: arrow 2 is 2->3, and does not join vertices 2 and 1",
		"1 2 3":     "does not join vertices 1 and 3",
		"2 1^-1 1":  "only a directed loop",
	} {
		w, err := graph.ParseWalk(text, nil)
		if err == nil {
			_, _, err = g.Inc(w)
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestWalksWithNames(t *testing.T) {
	names := []string{"0", "1", "v_1", "top"}
	w := testkit.Must(graph.ParseWalk("0 1 u1 2 v_1 3 top", names))
	if got, want := w.String()+w.Text(names), "(u1, 1, u2, 2, u3, 3, u4)(u0, 1, u1, 2, v_1, 3, top)"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if w, err := graph.ParseWalk("2", names); err == nil {
		t.Errorf("a number that is no name was read as %v", w)
	}
}

func FuzzParseWalk(f *testing.F) {
	for _, seed := range []string{"(u_1, 1, u_{2})", "v2 3^{-1} v2", "[1,2,2,1,1]", "1 1", "99999999999999999999"} {
		f.Add(seed)
	}
	g := testkit.Graph("1->2, 1<->2, 2->2")
	f.Fuzz(func(t *testing.T, text string) {
		w, err := graph.ParseWalk(text, nil)
		if err != nil {
			return
		}
		if again, err := graph.ParseWalk(w.String(), nil); err != nil || again.String() != w.String() {
			t.Fatalf("%v was read as %v, %v", w, again, err)
		}
		if x, _, err := g.Inc(w); err == nil {
			if _, _, err := g.FindWalk(x); err != nil {
				t.Fatalf("%v: %v", w, err)
			}
		}
	})
}
