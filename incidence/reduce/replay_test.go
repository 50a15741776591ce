package reduce_test

import (
	"strings"
	"testing"

	"github.com/bidicat/bidicat/form"
	"github.com/bidicat/bidicat/graph"
	"github.com/bidicat/bidicat/incidence"
	"github.com/bidicat/bidicat/incidence/reduce"
	"github.com/bidicat/bidicat/internal/testkit"
)

// replayStages applies each list of steps in turn, and expects the graph after it.
func replayStages(t *testing.T, start string, stages ...[2]string) graph.Graph {
	t.Helper()
	g := testkit.Graph(start)
	for _, stage := range stages {
		h, _, err := reduce.ReplayGraph(g, steps(stage[0]))
		if err != nil || !h.Equal(testkit.Graph(stage[1])) {
			t.Fatalf("%s takes %v to %v, %v; want %s", stage[0], g, h, err, stage[1])
		}
		g = h
	}
	return g
}

func TestPaperExampleOfTransformations(t *testing.T) {
	g := replayStages(t, "1|-|2, 1|-|2, 1|-|3, 2|-|4, 1|-|2",
		[2]string{"T3,5", "1|-|2, 1|-|2, 1|-|3, 2|-|4, 2->3"},
		[2]string{"T4,5", "1|-|2, 1|-|2, 1|-|3, 2|-|4, 3<->4"},
		[2]string{"T1 T2", "1<->2, 1<->2, 1|-|3, 2|-|4, 3<->4"},
		[2]string{"P3,5,4,2,1", "1|-|3, 3<->4, 2|-|4, 1<->2, 1<->2"},
		[2]string{"O1,-4,-2,3", "1->2, 2->3, 3->4, 4->1, 4->1"})
	if !g.Equal(testkit.Must(graph.A(3, 2))) {
		t.Errorf("%v is not A(3,2)", g)
	}
}

func TestPaperExamplesOfAlgorithms(t *testing.T) {
	const star, found = "1<->1, 2->1, 3->1, 1<->2", "1<->1, 1->2, 3->1, 2<->3"
	q := testkit.Must(form.New([][]int64{{4, -2, 2, 0}, {-2, 2, -1, 1}, {2, -1, 2, -1}, {0, 1, -1, 2}}))
	if p := testkit.Must(reduce.Replay(q, steps("T3,4 T2"))).Target; !p.Equal(incidence.Form(testkit.Graph(star))) {
		t.Errorf("T3,4 T2 gives %v", p)
	}
	g := replayStages(t, star, [2]string{"T2", "1<->1, 1->2, 3->1, 1<->2"}, [2]string{"T3,4", found})
	if !incidence.Form(g).Equal(q) {
		t.Errorf("%v does not have the form %v", g, q)
	}

	replayStages(t, star,
		[2]string{"T1,4 T4", "1<->1, 2->1, 3->1, 2->1"},
		[2]string{"P1,3,2,4", "1<->1, 3->1, 2->1, 2->1"},
		[2]string{"T1,4", "1<->1, 3->1, 2->1, 2|-|1"},
		[2]string{"T2,1 T3,2 O3,2,1", testkit.Must(graph.C(3, 1, 0)).String()})
	e := testkit.Must(reduce.Replay(q, steps("T3,4 T2 T1,4 T4 P1,3,2,4 T1,4 T2,1 T3,2")))
	ours := testkit.Must(reduce.Form(q, reduce.Gabrielov))
	if want := named("C(3,1,0)"); !e.Target.Equal(want) || !ours.Target.Equal(want) {
		t.Errorf("the paper's steps give %v, and ours %v; want %v", e.Target, ours.Target, want)
	}
}

func TestPaperTableOfShears(t *testing.T) {
	replayStages(t, "2->1, 2->1", [2]string{"S+1,2", "2->1, 1->1"})
	replayStages(t, "1<->1, 1<->1", [2]string{"S+1,2", "1<->1, 1->1"})
	replayStages(t, "1->2, 1<->1", [2]string{"S-1,2", "1->2, 1<->2"})
}

func TestBadSteps(t *testing.T) {
	q := testkit.Must(form.New([][]int64{{4, 1, 0}, {1, 2, 2e9}, {0, 2e9, 2}}))
	g := testkit.Graph("1->2, 3->4, 5->5")
	for _, c := range []struct{ steps, onForm, onGraph string }{
		{"T1 T4", "step 2 (T4): there is no variable 4", "step 2 (T4): there is no arrow 4"},
		{"T2,2", "variable 2 is named twice", "2 is named twice"},
		{"S+1,9", "there is no variable 9", "there is no arrow 9"},
		{"P1,2", "all 3 variables", "2 entries, not 3"},
		{"P1,2,1", "variable 1 is named twice", "1 occurs twice"},
		{"O1", "a form has no vertices", "no permutation of the vertices"},
		{"T1,2 S+1,2", "q_1 = 2 does not divide q_1,2 = 1", "four ends"},
		{"T2,3 T3,2 S+1,3", "limit of 10^18", "vertex 5 would be isolated"},
	} {
		if _, err := reduce.Replay(q, steps(c.steps)); err == nil || !strings.Contains(err.Error(), c.onForm) {
			t.Errorf("%s on a form: got %v, want %q", c.steps, err, c.onForm)
		}
		if _, _, err := reduce.ReplayGraph(g, steps(c.steps)); err == nil || !strings.Contains(err.Error(), c.onGraph) {
			t.Errorf("%s on a graph: got %v, want %q", c.steps, err, c.onGraph)
		}
	}
	for _, s := range []reduce.Step{{}, {Kind: reduce.Shear, J: 1}} {
		if _, err := reduce.Replay(q, []reduce.Step{s}); err == nil {
			t.Errorf("%#v is applied", s)
		}
	}
	for _, word := range []string{"", "T", "S", "T0", "T1,2,3", "T-1", "T+1", "S1,2", "S+1", "P", "P1,", "O0", "X1", "T99999999999999999999"} {
		if s, err := reduce.ParseStep(word); err == nil {
			t.Errorf("%q is read as %v", word, s)
		}
	}
}

func FuzzSteps(f *testing.F) {
	for _, text := range []string{"T3,4 T2", "P1,3,2,4", "S+2,1 S-2,1", "O1,-3,2", "T01"} {
		f.Add(text)
	}
	g := testkit.Must(graph.C(3, 1, 0))
	f.Fuzz(func(t *testing.T, text string) {
		var list []reduce.Step
		for word := range strings.FieldsSeq(text) {
			s, err := reduce.ParseStep(word)
			if err != nil {
				return
			}
			if again := testkit.Must(reduce.ParseStep(s.String())); again.String() != s.String() {
				t.Fatalf("%v is read back as %v", s, again)
			}
			list = append(list, s)
		}
		if _, _, err := reduce.ReplayGraph(g, list); err != nil && !strings.HasPrefix(err.Error(), "step ") {
			t.Fatal(err)
		}
	})
}

// The paper's forms that are equivalent over the integers, but not by G-transformations.
func TestPaperFormsOfTypesCAndD(t *testing.T) {
	for _, pair := range [][2]string{{"C(4,0,0)", "D(4,0)"}, {"C(5,0,1)", "D(5,1)"}, {"C(5,1,0)", "D(5,1)"}, {"C(4,0,1)", "C(4,1,0)"}} {
		p, q := named(pair[0]), named(pair[1])
		e, err := reduce.Between(p, q, reduce.Integers)
		if err != nil || !testkit.Must(reduce.Replay(p, e.Steps)).Target.Equal(q) {
			t.Errorf("%v over the integers: %v, %v", pair, e.Steps, err)
		}
		if _, err := reduce.Between(p, q, reduce.Gabrielov); err == nil {
			t.Errorf("%v are G-equivalent", pair)
		}
	}
}
