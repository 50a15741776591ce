package graph

import (
	"fmt"
	"slices"
)

// Switching is a signed permutation of the vertices: a tail at vertex v becomes
// the end s[v], and a head at v becomes its opposite.
type Switching []End

// Switch applies a switching, which leaves the incidence form as it is.
func (g Graph) Switch(s Switching) (Graph, error) {
	targets := make([]int, len(s))
	for v, e := range s {
		targets[v] = e.Vertex
		if e.Sign != Tail && e.Sign != Head {
			return Graph{}, fmt.Errorf("the switching gives vertex %d the sign %d, not +1 or -1", v+1, e.Sign)
		}
	}
	if err := checkPermutation(targets, g.vertices); err != nil {
		return Graph{}, fmt.Errorf("the switching is no permutation of the vertices: %w", err)
	}
	arrows := slices.Clone(g.arrows)
	for i := range arrows {
		for k, e := range arrows[i] {
			arrows[i][k] = End{s[e.Vertex].Vertex, s[e.Vertex].Sign * e.Sign}
		}
	}
	return Graph{g.vertices, arrows}, nil
}

// Permute renumbers the arrows: arrow i of the result is arrow p[i] of g.
func (g Graph) Permute(p []int) (Graph, error) {
	if err := checkPermutation(p, len(g.arrows)); err != nil {
		return Graph{}, fmt.Errorf("no permutation of the arrows: %w", err)
	}
	arrows := make([]Arrow, len(p))
	for i, from := range p {
		arrows[i] = g.arrows[from]
	}
	return Graph{g.vertices, arrows}, nil
}

// Negate exchanges the heads and tails of arrow i: the paper's sign inversion.
func (g Graph) Negate(i int) (Graph, error) {
	if err := g.checkArrow(i); err != nil {
		return Graph{}, err
	}
	arrows := slices.Clone(g.arrows)
	arrows[i] = arrows[i].Negated()
	return Graph{g.vertices, arrows}, nil
}

func (g Graph) checkArrow(i int) error {
	if i < 0 || i >= len(g.arrows) {
		return fmt.Errorf("there is no arrow %d: the graph has %d", i+1, len(g.arrows))
	}
	return nil
}

func checkPermutation(p []int, n int) error {
	if len(p) != n {
		return fmt.Errorf("it has %d entries, not %d", len(p), n)
	}
	seen := make([]bool, n)
	for _, x := range p {
		if x < 0 || x >= n {
			return fmt.Errorf("%d is not in 1..%d", x+1, n)
		}
		if seen[x] {
			return fmt.Errorf("%d occurs twice", x+1)
		}
		seen[x] = true
	}
	return nil
}
