package canon

import (
	"fmt"
	"math/big"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/bidicat/bidicat/graph"
	"github.com/bidicat/bidicat/internal/testkit"
)

// checkGenerated sifts random products of the permutations into a table with a
// row for each point: the elements that move it, and none before it. The rows
// bound the order of the group from below, and reach it when they are full.
func checkGenerated(t *testing.T, generators [][]int, order *big.Int) {
	t.Helper()
	r := testkit.Rand(11)
	inverses, rows := map[[2]int][]int{}, map[int]int64{}
	found := big.NewInt(1)
	words := slices.Concat(generators, generators, generators) // for product replacement
	for quiet := 0; len(words) > 0 && (quiet < 10 || quiet < 5000 && found.Cmp(order) < 0); quiet++ {
		i := r.IntN(len(words))
		factor := words[(i+1+r.IntN(len(words)-1))%len(words)]
		p := make([]int, len(factor))
		for x := range p {
			p[x] = factor[words[i][x]]
		}
		words[i] = slices.Clone(p)
		for x := range p {
			if p[x] == x {
				continue
			}
			inverse := inverses[[2]int{x, p[x]}]
			if inverse == nil {
				inverse = make([]int, len(p))
				for y, z := range p {
					inverse[z] = y
				}
				inverses[[2]int{x, p[x]}], quiet = inverse, 0
				rows[x]++
				found.Mul(found.Div(found, big.NewInt(rows[x])), big.NewInt(rows[x]+1))
			}
			for y, z := range p {
				p[y] = inverse[z]
			}
		}
	}
	if found.Cmp(order) != 0 {
		t.Fatalf("the generators give %v elements, not %v", found, order)
	}
}

// checkGraph checks the generators of g, and that a scrambled copy has the same
// canonical form and order. It returns the order.
func checkGraph(t *testing.T, g graph.Graph, signed bool, seed uint64) *big.Int {
	t.Helper()
	canonical, order, generators := labelled(t, g, signed)
	arrows := multiset(g, signed)
	var onNodes [][]int
	for _, s := range generators {
		if multiset(testkit.Must(g.Switch(s)), signed) != arrows {
			t.Fatalf("%v is no automorphism of %v (signed %v)", s, g, signed)
		}
		var p []int
		for _, e := range s {
			p = append(p, int(nodeOf(e)), int(nodeOf(e)^1))
		}
		onNodes = append(onNodes, p)
	}
	checkGenerated(t, onNodes, order)

	r := testkit.Rand(seed)
	list := testkit.Scramble(r, g).Arrows()
	for i, a := range list {
		if signed && r.IntN(2) == 0 {
			list[i] = a.Negated()
		}
	}
	other, otherOrder, _ := labelled(t, testkit.Must(graph.New(list)), signed)
	if !other.Equal(canonical) || otherOrder.Cmp(order) != 0 {
		t.Fatalf("%v (signed %v) gives %v of order %v, but scrambled %v of order %v", g, signed, canonical, order, other, otherOrder)
	}
	return order
}

func TestSymmetricGraphs(t *testing.T) {
	atBothDepths(t, func(t *testing.T) {
		r := testkit.Rand(5)
		for seed := range uint64(400) {
			g := symmetric(r, 1+r.IntN(16))
			checkGraph(t, g, false, seed)
			checkGraph(t, g, true, seed)
		}
	})
}

func factorial(n int64) *big.Int { return new(big.Int).MulRange(1, n) }

func power(base, exponent int64) *big.Int {
	return new(big.Int).Exp(big.NewInt(base), big.NewInt(exponent), nil)
}

func times(factors ...*big.Int) *big.Int {
	result := big.NewInt(1)
	for _, f := range factors {
		result.Mul(result, f)
	}
	return result
}

// The orders are the classical ones of the underlying graphs.
func TestKnownGroups(t *testing.T) {
	n := big.NewInt
	triangles := copies(2, cycle(3))
	cases := []struct {
		name  string
		edges edges
		order *big.Int
	}{
		{"star", star(40), factorial(40)},
		{"cycle", cycle(100), n(200)},
		{"complete", complete(20), factorial(20)},
		{"bipartite", bipartite(7, 7), times(n(2), factorial(7), factorial(7))},
		{"spider", spider(30, 3), factorial(30)},
		{"binary tree", binaryTree(6), power(2, 63)},
		{"cube", cube(6), times(power(2, 6), factorial(6))},
		{"rook", rook(4), n(1152)},
		{"large rook", rook(10), times(n(2), factorial(10), factorial(10))},
		{"Shrikhande", shrikhande(), n(192)},
		{"rooks and Shrikhandes", cone(copies(3, rook(4), shrikhande())), times(power(1152*192, 3), n(36))},
		{"Paley", paley(29), n(29 * 14)},
		{"Heawood", plane(0, 1, 3), n(336)},
		{"plane of order 4", plane(0, 1, 4, 14, 16), n(2 * 120960)},
		{"cycles", copies(5, cycle(6), triangles), times(power(12, 5), factorial(5), power(6, 10), factorial(10))},
		{"subdivided", subdivided(complete(18)), factorial(18)},
		{"decorated", decorated(subdivided(complete(12)), 12, cycle(6), triangles), times(power(12*72, 6), factorial(6), factorial(6))},
		// The cycle space of the prism, by its 28 symmetries.
		{"CFI", cfi(prism(7), false), n(28 << 8)},
		{"twisted CFI", cfi(prism(7), true), n(28 << 8)},
	}
	atBothDepths(t, func(t *testing.T) {
		for _, c := range cases {
			t.Run(c.name, func(t *testing.T) {
				g := c.edges.tails()
				if got := checkGraph(t, g, false, 1); got.Cmp(c.order) != 0 {
					t.Errorf("graph: order %v, want %v", got, c.order)
				}
				// The signed class may also change all signs in any component.
				want := new(big.Int).Lsh(c.order, uint(len(g.Components())))
				if got := checkGraph(t, c.edges.quiver(), true, 2); got.Cmp(want) != 0 {
					t.Errorf("signed class: order %v, want %v", got, want)
				}
				if got := checkForm(t, c.edges.form(), false, 3); got.Cmp(c.order) != 0 {
					t.Errorf("form: order %v, want %v", got, c.order)
				}
				checkForm(t, c.edges.form(), true, 4)
			})
		}
	})
}

func TestRefinementTwinsGetDifferentIDs(t *testing.T) {
	for name, pair := range map[string][2]edges{
		"strongly regular": {rook(4), shrikhande()},
		"Latin squares":    {latin("01234", "12340", "23401", "34012", "40123"), latin("01234", "10342", "23401", "34120", "42013")},
		"CFI":              {cfi(prism(5), false), cfi(prism(5), true)},
		"cycles":           {cycle(6), copies(2, cycle(3))},
	} {
		for _, es := range pair {
			checkGraph(t, es.tails(), false, 1)
		}
		if testkit.Must(ID(pair[0].tails())) == testkit.Must(ID(pair[1].tails())) {
			t.Errorf("%s: one ID for two graphs", name)
		}
	}
}

// Regular graphs give refinement nothing to start from. nauty lists each once,
// and finds its group.
func TestRegularGraphsAgainstNauty(t *testing.T) {
	geng, countg := testkit.Tool(t, "nauty-geng"), testkit.Tool(t, "nauty-countg")
	for _, class := range [][]string{{"-d3", "-D3", "12"}, {"-d4", "-D4", "10"}, {"-d5", "-D5", "10"}} {
		listed := string(testkit.Must(exec.Command(geng, append([]string{"-q"}, class...)...).Output()))
		count := exec.Command(countg, "-q", "--a")
		count.Stdin = strings.NewReader(listed)
		want := map[string]string{}
		for _, m := range regexp.MustCompile(`(\d+) graphs? : groupsize=(\d+)`).FindAllSubmatch(testkit.Must(count.Output()), -1) {
			want[string(m[2])] = string(m[1])
		}
		ids, byOrder := map[string]bool{}, map[string]int{}
		for line := range strings.FieldsSeq(listed) {
			g := where(int(line[0]-63), func(u, v int) bool {
				i := v*(v-1)/2 + u
				return (line[1+i/6]-63)>>(5-i%6)&1 == 1
			}).tails()
			ids[testkit.Must(ID(g))] = true
			byOrder[checkGraph(t, g, false, 1).String()]++
		}
		if fmt.Sprint(byOrder) != fmt.Sprint(want) || len(ids) != strings.Count(listed, "\n") || len(ids) == 0 {
			t.Errorf("%v: %d IDs, and graphs by order %v; nauty has %v", class, len(ids), byOrder, want)
		}
	}
}

// allClasses lists the canonical graphs with n arrows, connected or not.
func allClasses(n int) []graph.Graph {
	classes := []graph.Graph{{}}
	for range n {
		classes = grow(classes, false, true)
	}
	return classes
}

// numbered spells g up to switching but not renumbering: it names the vertices as
// they come, and takes the least result over the ways round to read each arrow.
func numbered(g graph.Graph) string {
	var spellings []string
	for turned := range 1 << g.NumArrows() {
		s, met := make(graph.Switching, g.NumVertices()), 0
		var text []byte
		for i, a := range g.Arrows() {
			for k := range 2 {
				e := a[k^turned>>i&1]
				if s[e.Vertex].Sign == 0 {
					s[e.Vertex] = graph.End{Vertex: met, Sign: e.Sign}
					met++
				}
				text = append(text, byte(s[e.Vertex].Vertex), byte(s[e.Vertex].Sign*e.Sign))
			}
		}
		spellings = append(spellings, string(text))
	}
	return slices.Min(spellings)
}

func TestArrowOrderAgainstBruteForce(t *testing.T) {
	r := testkit.Rand(6)
	for n := 1; n <= 4; n++ {
		permutations := allPermutations(n)
		for _, g := range allClasses(n) {
			var want int64
			class := numbered(g)
			for _, p := range permutations {
				if numbered(testkit.Must(g.Permute(p))) == class {
					want++
				}
			}
			if got := testkit.Must(Graph(testkit.Scramble(r, g))).ArrowOrder(); got.Int64() != want {
				t.Fatalf("%v: %v, want %d", g, got, want)
			}
		}
	}
}

func TestSwitchingClassesByOrbitStabiliser(t *testing.T) {
	for _, c := range []struct {
		name, graph string
		sw          int64
	}{
		{"A3", "1->2, 2->3, 3->4", 2},
		{"A4", "1->2, 2->3, 3->4, 4->5", 1},
		{"D4", "1<->2, 1->2, 2->3, 3->4", 3},
		{"four squares: the matchings", "1->2, 3->4, 5->6, 7->8", 10},
		{"zero: the set partitions", "1->1, 1->1, 1->1, 1->1", 15},
		{"A1+0: a new vertex, or either end", "1->2, 1->1", 2},
	} {
		g := testkit.Graph(c.graph)
		q := testkit.Must(Form(gramOf(g)))
		sw := new(big.Rat)
		for _, h := range allClasses(g.NumArrows()) {
			if testkit.Must(Form(gramOf(h))).Form.Equal(q.Form) {
				sw.Add(sw, new(big.Rat).SetFrac(q.Order(), testkit.Must(Graph(h)).ArrowOrder()))
			}
		}
		if sw.Cmp(big.NewRat(c.sw, 1)) != 0 {
			t.Errorf("%s: sw = %v, want %d", c.name, sw, c.sw)
		}
	}
}

func TestLargeOrders(t *testing.T) {
	for name, c := range map[string]struct {
		graph         graph.Graph
		order, arrows *big.Int
	}{
		"star":   {star(2000).quiver(), factorial(2000), factorial(2000)},
		"bundle": {bundle(2000).quiver(), big.NewInt(2), factorial(2000)},
		"cycle":  {cycle(2000).quiver(), big.NewInt(4000), big.NewInt(4000)},
		"links":  {copies(1000, path(1)).quiver(), times(power(2, 1000), factorial(1000)), factorial(1000)},
		"loops":  {testkit.Must(graph.L(5, 300, 300)), big.NewInt(2), times(big.NewInt(2*120), factorial(300), factorial(300))},
	} {
		l := testkit.Must(Graph(c.graph))
		if l.Order().Cmp(c.order) != 0 || l.ArrowOrder().Cmp(c.arrows) != 0 {
			t.Errorf("%s: orders %v and %v, want %v and %v", name, l.Order(), l.ArrowOrder(), c.order, c.arrows)
		}
	}
}

// Sums of weights may collide or wrap round to 0, which mixing makes too rare to
// meet. Networks with the weights 1, 2 and -1 meet it all the time.
func TestCollidingSums(t *testing.T) {
	const n = 6
	r := testkit.Rand(7)
	weights, permutations := []uint64{0, 0, 1, 1<<64 - 1, 1, 1<<64 - 1, 2}, allPermutations(n)
	var l labeller
	for range 300 {
		s := plainState{weight: make([][]uint64, n)}
		for x := range n {
			s.weight[x] = make([]uint64, n)
			for y := range x {
				s.weight[x][y] = weights[r.IntN(len(weights))]
				if x >= n/2 && y >= n/2 { // repeat the first half, for symmetry
					s.weight[x][y] = s.weight[x-n/2][y-n/2]
				}
				s.weight[y][x] = s.weight[x][y]
			}
		}
		l.reset(0)
		for _, row := range s.weight {
			for y, w := range row {
				if w != 0 {
					l.edges = append(l.edges, edge{int32(y), w})
				}
			}
			l.addNode(0)
		}
		l.label()
		got := s.matrix(permutation(l.best.order))
		want := s.matrix(plainOrder(s.weight, permutations[0], make([]uint64, n)))
		var order int64
		for _, p := range permutations {
			if slices.Equal(s.matrix(p), want) {
				order++
			}
		}
		if !slices.Equal(got, want) || product(l.group.factors).Int64() != order {
			t.Fatalf("%v: got %v of order %v, want %v of order %d", s.weight, got, product(l.group.factors), want, order)
		}
	}
}
