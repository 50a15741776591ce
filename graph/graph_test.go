package graph_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/bidicat/bidicat/graph"
	"github.com/bidicat/bidicat/internal/testkit"
)

// The paper's first graph with the form A3.
func ExampleGraph_Incidence() {
	g, _ := graph.Parse("1->2, 2->3, 1<->2")
	fmt.Println(g.Incidence(), g.Balanced())
	// Output: [[1 -1 0] [0 1 -1] [-1 -1 0]] false
}

func TestBadGraphsAreRefused(t *testing.T) {
	for text, cause := range map[string]string{
		"":                        "arrow 1",
		"1->2, 2=>3":              "arrow 2",
		"1->3":                    "vertex 2 is isolated",
		"1->2, 1->1000000000":     "vertex 3 is isolated",
		"0->1":                    "count from 1",
		"1->99999999999999999999": "out of range",
	} {
		if _, err := graph.Parse(text); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%q: got %v, want %q", text, err, cause)
		}
	}
	for _, arrows := range [][]graph.Arrow{nil, {{}}, {{{Vertex: -1, Sign: 1}, {Vertex: 0, Sign: 1}}}} {
		if _, err := graph.New(arrows); err == nil {
			t.Errorf("%v was accepted", arrows)
		}
	}
}

func TestProperties(t *testing.T) {
	type properties struct {
		Connected, Balanced, Simple, Tree bool
		Directed, Bidirected              int
	}
	for text, want := range map[string]properties{
		"1|-|2, 3<-2":        {true, true, true, true, 0, 0},
		"1->2, 2<->3, 3|-|1": {true, true, true, false, 0, 0},
		"1->2, 2->3, 3|-|1":  {true, false, true, false, 0, 0},
		"1->2, 2->1":         {true, true, false, false, 0, 0},
		"1->1, 2->3":         {false, true, false, false, 1, 0},
		"1<->1, 1|-|1, 1<-1": {true, false, false, false, 1, 2},
		"1->2, 3->4, 3<->4":  {false, false, false, false, 0, 0},
		"1->2, 3->4, 2|-|3":  {true, true, true, true, 0, 0},
	} {
		g := testkit.Graph(text)
		directed, bidirected := g.Loops()
		if got := (properties{g.Connected(), g.Balanced(), g.Simple(), g.Tree(), directed, bidirected}); got != want {
			t.Errorf("%s: got %+v, want %+v", text, got, want)
		}
		if g.String() != text {
			t.Errorf("%s is printed as %v", text, g)
		}
	}
}

func TestBalancedMeansThatSomeSwitchingIsAQuiver(t *testing.T) {
	r := testkit.Rand(1)
	for range 500 {
		m := 1 + r.IntN(5)
		g, want := testkit.RandomGraph(r, m+r.IntN(2), m), false
		for signs := range 1 << m {
			quiver := true
			for _, a := range g.Arrows() {
				quiver = quiver && a.Directed() == (signs>>a[0].Vertex&1 == signs>>a[1].Vertex&1)
			}
			want = want || quiver
		}
		if g.Balanced() != want {
			t.Fatalf("%v: balanced is %v", g, !want)
		}
	}
}

func TestComponents(t *testing.T) {
	var got []string
	for _, c := range testkit.Graph("4->2, 1|-|3, 2<->2, 5->5, 3->1").Components() {
		got = append(got, fmt.Sprint(c.Graph, c.Arrows))
	}
	if diff := cmp.Diff([]string{"2->1, 1<->1 [0 2]", "1|-|2, 2->1 [1 4]", "1->1 [3]"}, got); diff != "" {
		t.Error(diff)
	}
}

func TestMoves(t *testing.T) {
	g := testkit.Graph("1->2, 2|-|3")
	switching := graph.Switching{{Vertex: 2, Sign: 1}, {Vertex: 0, Sign: -1}, {Vertex: 1, Sign: 1}}
	for want, got := range map[string]graph.Graph{
		"3|-|1, 1<-2": testkit.Must(g.Switch(switching)),
		"2|-|3, 1->2": testkit.Must(g.Permute([]int{1, 0})),
		"1->2, 3<->2": testkit.Must(g.Negate(1)),
	} {
		if !got.Equal(testkit.Graph(want)) {
			t.Errorf("got %v, want %s", got, want)
		}
	}
	_, short := g.Switch(switching[:2])
	_, repeated := g.Permute([]int{1, 1})
	_, missing := g.Negate(2)
	if short == nil || repeated == nil || missing == nil {
		t.Errorf("a bad move was accepted: %v, %v, %v", short, repeated, missing)
	}
}

func TestFamiliesAreThoseOfThePaper(t *testing.T) {
	for want, got := range map[string]graph.Graph{
		"1->2, 2->3, 3->1, 3->1":          testkit.Must(graph.A(2, 2)),
		"1<->2, 1->2, 2->3, 3->4, 3|-|4":  testkit.Must(graph.D(4, 1)),
		"1<->1, 1->2, 2->3, 2|-|3, 3|-|3": testkit.Must(graph.C(3, 1, 1)),
		"1->1, 1|-|1, 1<->1, 1<->1":       testkit.Must(graph.L(1, 1, 2)),
	} {
		if got.String() != want {
			t.Errorf("got %v, want %s", got, want)
		}
	}
	for _, build := range []func() (graph.Graph, error){
		func() (graph.Graph, error) { return graph.A(0, 0) },
		func() (graph.Graph, error) { return graph.D(2, 0) },
		func() (graph.Graph, error) { return graph.C(2, -1, 0) },
		func() (graph.Graph, error) { return graph.L(0, 0, 0) },
		func() (graph.Graph, error) { return graph.A(1<<30, 0) },
	} {
		if g, err := build(); err == nil {
			t.Errorf("bad parameters gave %v", g)
		}
	}
}
