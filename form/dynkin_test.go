package form_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/bidicat/bidicat/form"
	"github.com/bidicat/bidicat/graph"
	"github.com/bidicat/bidicat/incidence"
	"github.com/bidicat/bidicat/internal/testkit"
)

// tree returns the unit form of a path, with one more variable joined to each
// of the given ones.
func tree(path int, leavesAt ...int) form.Form {
	return symmetric(path+len(leavesAt), func(i, j int) int64 {
		switch {
		case i == j:
			return 2
		case i < path && j == i-1, i >= path && j == leavesAt[i-path]:
			return -1
		}
		return 0
	})
}

// scrambled repeats random variables of q, which raises its corank, and applies
// a random G-transformation. It shares no code with the package.
func scrambled(r *rand.Rand, q form.Form, repeats int) form.Form {
	from := r.Perm(q.NumVariables())
	for range repeats {
		from = append(from, r.IntN(q.NumVariables()))
	}
	n := len(from)
	r.Shuffle(n, func(i, j int) { from[i], from[j] = from[j], from[i] })
	g := symmetric(n, func(i, j int) int64 { return q.At(from[i], from[j]) }).Gram()
	for range 20 * n {
		i, j := r.IntN(n), r.IntN(n)
		for tries := 0; g[i][j] == 0 && tries < n; tries++ {
			i = (i + 1) % n
		}
		if g[i][j] > 4 || g[i][j] < -4 {
			break // the entries of an indefinite form would grow without bound
		}
		times := 2 * g[i][j] / g[i][i] // with i = j this is the sign inversion
		for k := range n {
			if k != j {
				g[j][k] -= times * g[i][k]
				g[k][j] = g[j][k]
			}
		}
	}
	return testkit.Must(form.New(g))
}

func TestTypeSurvivesScrambling(t *testing.T) {
	dynkin := map[string]form.Form{
		"E6": tree(5, 2), "E7": tree(6, 2), "E8": tree(7, 2),
		"A1(2)": symmetric(1, func(int, int) int64 { return 4 }),
	}
	names := []string{"E6", "E7", "E7", "E7", "E8", "E8", "E8", "E8", "A1(2)"}
	for _, rank := range []int{1, 2, 3, 4, 5, 6, 7, 8, 9, 17} {
		add := func(letter string, q form.Form) {
			names = append(names, fmt.Sprint(letter, rank))
			dynkin[fmt.Sprint(letter, rank)] = q
		}
		add("A", tree(rank))
		if rank >= 2 {
			add("C", incidence.Form(testkit.Must(graph.C(rank, 0, 0))))
		}
		if rank >= 4 {
			add("D", tree(rank-1, 1))
		}
	}
	r := testkit.Rand(3)
	for _, name := range names {
		for k := range 60 {
			q := scrambled(r, dynkin[name], r.IntN(2)*r.IntN(14))
			if q.Dynkin() != name || q.Rank() != dynkin[name].NumVariables() {
				t.Fatalf("%v: type %q and rank %d, want %s", q, q.Dynkin(), q.Rank(), name)
			}
			if k < 2 {
				compareWithTwins(t, q)
				compareWithTwins(t, perturbed(r, q))
			}
		}
	}
}

// Among the orders of a Euclidean diagram of type E are those that start
// with A7, A8 or D8, whose lattices are too small.
func TestEuclideanDiagramsInAnyOrder(t *testing.T) {
	r := testkit.Rand(4)
	for k, q := range []form.Form{tree(5, 2, 5), tree(7, 3), tree(8, 2)} {
		for range 200 {
			p := scrambled(r, q, r.IntN(3))
			if want := fmt.Sprint("E", 6+k); p.Dynkin() != want || testkit.Must(q.Permute(r.Perm(q.NumVariables()))).Dynkin() != want {
				t.Fatalf("%v or a renumbering of %v is not of type %s", p, q, want)
			}
		}
	}
	for _, q := range []form.Form{tree(6, 2, 6), tree(8, 3), tree(9, 2), tree(30, 2), tree(30, 1, 28, 29)} {
		for range 10 {
			p := testkit.Must(q.Permute(r.Perm(q.NumVariables())))
			if ok, x := p.NonNegative(); p.Dynkin() != "" || ok || testkit.Must(p.Value(x)).Sign() >= 0 {
				t.Fatalf("%v is indefinite, but has type %q and witness %v", p, p.Dynkin(), x)
			}
		}
	}
}

// Theorems A and B of the paper give the type from the graph.
func TestTypeOfAnIncidenceForm(t *testing.T) {
	r := testkit.Rand(5)
	for range 3000 {
		m := 3 + r.IntN(10)
		g := testkit.RandomGraph(r, m-1+r.IntN(5), m)
		directed, bidirected := g.Loops()
		want := form.Type{Family: form.D, Rank: m}
		switch {
		case bidirected > 0:
			want.Family = form.C
		case g.Balanced():
			want = form.Type{Family: form.A, Rank: m - 1}
		case m == 3:
			want.Family = form.A
		}
		types := incidence.Form(g).Types()
		slices.SortFunc(types, form.Type.Compare)
		if !slices.Equal(types, append([]form.Type{want}, slices.Repeat([]form.Type{{Family: form.Zero}}, directed)...)) {
			t.Fatalf("%v has the types %v, want %v and %d zeros", g, types, want, directed)
		}
	}
}

func TestSpellingOfASum(t *testing.T) {
	g := testkit.Graph("1->1, 2<->2, 2->3, 4|-|4, 5->6, 6->7, 8->9, 9->9, " +
		"10->11, 11->12, 12->13, 13->14, 14->15, 15->16, 16->17, 17->18, 18->19, 19->20")
	if got, want := incidence.Form(g).Dynkin(), "A1+A1(2)+A2+A10+C2+0+0"; got != want {
		t.Errorf("Dynkin = %q, want %q", got, want)
	}
}
