package count_test

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/bidicat/bidicat/enum/count"
	"github.com/bidicat/bidicat/enum/scope"
	"github.com/bidicat/bidicat/graph"
	"github.com/bidicat/bidicat/internal/testkit"
)

// The twin lists every labelled graph and applies every switching. It numbers
// the ends at vertex v as 2v and 2v+1.

type pair [2]byte

// key spells a multiset of at most 8 arrows.
type key [8]byte

// spell returns the key of the image of some arrows, up to u.
func spell(arrows []pair, image []byte, u scope.UpTo) (k key) {
	code := func(a, b byte) byte { return 1 + min(a, b)<<4 + max(a, b) }
	for i, arrow := range arrows {
		a, b := image[arrow[0]], image[arrow[1]]
		switch u {
		case scope.Switching:
			k[i] = code(a, b)
		case scope.Signed:
			k[i] = min(code(a, b), code(a^1, b^1))
		case scope.Underlying:
			k[i] = code(a/2, b/2)
		}
	}
	slices.Sort(k[:len(arrows)])
	return k
}

// switchings returns the images of the ends under each element of the group,
// the identity first.
func switchings(m int) [][]byte {
	if m == 0 {
		return [][]byte{nil}
	}
	var all [][]byte
	end := byte(2 * (m - 1))
	for _, s := range switchings(m - 1) {
		for at := len(s); at >= 0; at -= 2 {
			all = append(all, slices.Concat(s[:at], []byte{end, end + 1}, s[at:]), slices.Concat(s[:at], []byte{end + 1, end}, s[at:]))
		}
	}
	return all
}

// orbit names the class of a graph by its least key.
type orbit struct {
	least string
	size  int
}

type specimen struct {
	graph  graph.Graph
	orbits [scope.Underlying + 1]orbit
}

// specimens returns one graph of each class with n arrows and m vertices.
func specimens(n, m int) []specimen {
	var kinds []pair
	for a := range byte(2 * m) {
		for b := range a + 1 {
			kinds = append(kinds, pair{b, a})
		}
	}
	group, seen := switchings(m), map[key]bool{}
	var found []specimen
	var grow func(arrows []pair, from int, touched uint)
	grow = func(arrows []pair, from int, touched uint) {
		if len(arrows) < n {
			for i := from; i < len(kinds); i++ {
				grow(append(arrows, kinds[i]), i, touched|1<<(kinds[i][0]/2)|1<<(kinds[i][1]/2))
			}
			return
		}
		if touched != 1<<m-1 || seen[spell(arrows, group[0], scope.Switching)] {
			return
		}
		sp := specimen{graph: toGraph(arrows)}
		for u := range scope.Underlying + 1 {
			keys := map[key]bool{}
			for _, image := range group {
				keys[spell(arrows, image, u)] = true
			}
			if u == scope.Switching {
				maps.Copy(seen, keys)
			}
			least := slices.MinFunc(slices.Collect(maps.Keys(keys)), func(a, b key) int { return slices.Compare(a[:], b[:]) })
			sp.orbits[u] = orbit{string(least[:]), len(keys)}
		}
		found = append(found, sp)
	}
	grow(make([]pair, 0, n), 0, 0)
	return found
}

func toGraph(pairs []pair) graph.Graph {
	arrows := make([]graph.Arrow, len(pairs))
	for i, p := range pairs {
		for j, end := range p {
			arrows[i][j] = graph.End{Vertex: int(end / 2), Sign: graph.Sign(1 - 2*int(end%2))}
		}
	}
	return testkit.Must(graph.New(arrows))
}

// everySet returns the sets with each combination of options but the ranges.
func everySet() []scope.Set {
	var sets []scope.Set
	for u := range scope.Underlying + 1 {
		for loops := range scope.NoLoops + 1 {
			for balance := range scope.Unbalanced + 1 {
				for flags := range 4 {
					f := scope.Filter{Loops: loops, Balance: balance, Simple: flags&1 != 0}
					sets = append(sets, scope.Set{UpTo: u, Filter: f, Disconnected: flags&2 != 0})
				}
			}
		}
	}
	return sets
}

// tally returns the lines that Cells and Labelled should give, from specimens
// that are sorted by size.
func tally(all [][]specimen, s scope.Set) (classes, mass []string) {
	for _, cell := range all {
		members, size := map[orbit]bool{}, 0
		for _, sp := range cell {
			o := sp.orbits[s.UpTo]
			if !members[o] && s.Arrows.Contains(sp.graph.NumArrows()) && s.Filter.Excludes(sp.graph) == "" &&
				(s.Disconnected || sp.graph.Connected()) {
				members[o] = true
				size += o.size
			}
		}
		if size > 0 {
			n, m := cell[0].graph.NumArrows(), cell[0].graph.NumVertices()
			classes = append(classes, fmt.Sprint(n, m, len(members)))
			mass = append(mass, fmt.Sprint(n, m, size))
		}
	}
	return classes, mass
}

func TestAgainstBruteForce(t *testing.T) {
	var all [][]specimen
	for n, most := range []int{1: 2, 2: 4, 3: 6, 4: 5, 5: 3, 6: 2} {
		for m := 1; m <= most; m++ {
			all = append(all, specimens(n, m))
		}
	}
	for _, ranges := range [][2]scope.Range{
		{upTo(3), {}},
		{upTo(4), upTo(5)},
		{{Min: 3, Max: 5}, {Min: 2, Max: 3}},
		{exactly(6), upTo(2)},
		{upTo(6), exactly(1)},
	} {
		for _, s := range everySet() {
			s.Arrows, s.Filter.Vertices = ranges[0], ranges[1]
			classes, mass := tally(all, s)
			compare(t, "Cells", count.Cells, s, classes)
			compare(t, "Labelled", count.Labelled, s, mass)
		}
	}
}

func compare(t *testing.T, name string, f counter, s scope.Set, want []string) {
	t.Helper()
	cells, err := f(t.Context(), s)
	if (err != nil) != (s.Validate() != nil) {
		t.Fatalf("%s(%+v): %v", name, s, cmp.Or(err, s.Validate()))
	}
	var got []string
	for _, c := range cells {
		got = append(got, fmt.Sprint(c.Arrows, c.Vertices, c.Graphs))
	}
	if !slices.Equal(got, want) {
		t.Errorf("%s(%+v):\n got %q\nwant %q", name, s, got, want)
	}
}
