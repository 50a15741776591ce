package fields

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"os"
	"strings"
	"testing"

	"github.com/bidicat/bidicat/graph"
	"github.com/bidicat/bidicat/incidence"
	"github.com/bidicat/bidicat/internal/testkit"
)

func TestKnownGraphs(t *testing.T) {
	for _, c := range []struct {
		graph graph.Graph
		want  string
	}{
		{testkit.Graph("1->2, 2->3, 3->4"), `arrows=3 vertices=4 balanced=true simple=true tree=true loops=0 bidirected_loops=0
			directed_loops=0 rank=3 corank=0 dynkin="A3" family="A" sw=2 form_connected=true irreducible=true unit=true positive=true
			gram_rank=3 gram_dynkin="A3" det=4 roots=12 sw_formula=2 aut=2 form_aut=2 classic=true solid_edges=2 dotted_edges=0`},
		{testkit.Must(graph.D(4, 0)), `dynkin="D4" family="D" sw=3 det=4 roots=24 aut=2 form_aut=6 simple=false balanced=false`},
		{testkit.Must(graph.C(3, 0, 0)), `dynkin="C3" family="C" unit=false positive=true roots=12 classic=true solid_edges=3 dotted_edges=1`},
		{testkit.Graph("1->2, 1->3, 1->4"), `classic=false solid_edges=0 dotted_edges=3 aut=6 form_aut=6`},
		{testkit.Graph("1->1"), `rank=0 dynkin="0" family="" sw=1 form_connected=true irreducible=false roots=0 det=0 classic=false solid_edges=1`},
		{testkit.Must(graph.L(2, 1, 1)), `dynkin="A1(2)+0+0" loops=4 bidirected_loops=2 corank=3 irreducible=false roots=0 solid_edges=6 dotted_edges=2`},
		{testkit.Graph("1<->1"), `dynkin="A1(2)" family="" form_connected=true positive=true det=4`},
		{testkit.Graph("1->2, 3->4"), `tree=false dynkin="A1+A1" family="" sw=2 form_connected=false positive=true det=4 roots=4 aut=2`},
		{testkit.Graph("1->2, 2->3, 3->1, 4->4, 5->6"), `tree=false rank=3 corank=2 dynkin="A1+A2+0" roots=8`},
		{testkit.Must(graph.L(0, 21, 0)), `aut=51090942171709440000 form_aut=51090942171709440000`},
		{testkit.Must(graph.D(300, 2)), `rank=300 corank=2 dynkin="D300" roots=179400 det=0`},
	} {
		d := testkit.Must(Describe(t.Context(), c.graph))
		var object map[string]json.RawMessage
		if err := json.Unmarshal(testkit.Must(json.Marshal(d)), &object); err != nil {
			t.Fatal(err)
		}
		for _, pair := range strings.Fields(c.want) {
			name, want, _ := strings.Cut(pair, "=")
			if got := string(object[name]); got != want {
				t.Errorf("%.60v: %s is %s, want %s", c.graph, name, got, want)
			}
		}
	}
}

// randomGraph is connected three times out of four.
func randomGraph(seed uint64, vertices, extra int) graph.Graph {
	r := testkit.Rand(seed)
	m := 1 + r.IntN(vertices)
	g := testkit.RandomGraph(r, max(m-1+r.IntN(extra+1), 1), m)
	if r.IntN(4) > 0 {
		return g
	}
	return testkit.Must(graph.New(append(g.Arrows(), graph.Arrow{{Vertex: m, Sign: graph.Tail}, {Vertex: m + r.IntN(2), Sign: graph.Tail}})))
}

// The short cuts (small entries, reduced matrices, caches) against the package
// form on the whole matrix.
func TestAgainstWholeForm(t *testing.T) {
	defer func(n int) { maxCached = n }(maxCached)
	maxCached = 50
	var s Subject
	for seed := range uint64(3000) {
		g := randomGraph(seed, 7, 5)
		q := incidence.Form(g)
		s.SetGraph(g)
		want := map[Field]Value{ // a map, so that the order of asking varies
			FormConnected: boolean(q.Connected()), Irreducible: boolean(q.Irreducible()), Unit: boolean(q.Unit()),
			Positive: boolean(q.Positive()), GramRank: integer(q.Rank()), GramDynkin: {Text: q.Dynkin()},
			Det: bigInteger(q.Det()), SWFormula: bigInteger(incidence.SW(q)), Classic: boolean(q.Classic()),
			Roots: integer(rootsOfTypes(q.Types())),
		}
		for f, v := range want {
			if got := testkit.Must(s.Get(f)); got != v {
				t.Fatalf("%v: %v is %v, want %v", g, f, got, v)
			}
		}
	}
}

// A 1-root comes from a walk that needs no arrow more than twice, so the box
// [-2,2]ⁿ meets every coset of 1-roots.
func TestRootsByBruteForce(t *testing.T) {
	var s Subject
	for seed := range uint64(150) {
		g := randomGraph(seed, 4, 2)
		gram := incidence.Form(g).Gram()
		n := len(gram)
		cosets := map[string]bool{}
		x, image := make([]int64, n), make([]int64, n)
		for code := range new(big.Int).Exp(big.NewInt(5), big.NewInt(int64(n)), nil).Int64() {
			for i := range x {
				x[i], code = code%5-2, code/5
			}
			var twice int64
			for i, row := range gram {
				image[i] = 0
				for j, entry := range row {
					image[i] += entry * x[j]
				}
				twice += x[i] * image[i]
			}
			if twice == 2 {
				cosets[fmt.Sprint(image)] = true
			}
		}
		s.SetGraph(g)
		if got := testkit.Must(s.Get(Roots)); got != integer(len(cosets)) {
			t.Errorf("%v has %d roots, want %d", g, got.Int, len(cosets))
		}
	}
}

func TestDescribeIsCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Describe(ctx, testkit.Graph("1->2")); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestDocsListTheFields(t *testing.T) {
	doc := strings.ReplaceAll(string(testkit.Must(os.ReadFile("../../docs/fields.md"))), "\r\n", "\n")
	var tables [Orientation + 1]string
	for _, f := range All() {
		tables[f.Level()] += fmt.Sprintf("| `%v` | %s | %s | %s |\n", f, f.Kind(), f.Meaning(), f.Source())
	}
	for level, rows := range tables {
		want := fmt.Sprintf("## %v\n\n| field | type | meaning | comes from |\n|---|---|---|---|\n%s\n", Level(level), rows)
		if !strings.Contains(doc, want) {
			t.Errorf("docs/fields.md should contain\n%s", want)
		}
	}
}
