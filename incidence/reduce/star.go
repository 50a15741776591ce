package reduce

// Reduction on a graph, after the paper's Algorithm 2, for types A, C and D.
//
// A Gabrielov transformation slides one arrow along another. We slide a
// spanning tree into a star, whose spokes exchange the centre with any vertex.
// That brings each other arrow to its place in a few moves, and one more move
// for each spoke unfolds the star into a path that ends at the centre. There
// are O(n) moves, each of constant cost.

import (
	"slices"

	"github.com/bidicat/bidicat/form"
	"github.com/bidicat/bidicat/graph"
)

type star struct {
	arrows []graph.Arrow
	steps  []Step
	centre int
	leaves []int // the other vertices, in the order of the path to come
	spoke  []int // by vertex: the arrow that joins it to the centre
}

// reduceGraph returns steps that take a connected graph to the canonical
// extension of its type, up to switching, and the order in which to number the
// arrows after them. In type A the graph must be balanced.
func reduceGraph(g graph.Graph, family form.Family) (steps []Step, order []int) {
	s := star{arrows: g.Arrows()}
	loop := slices.IndexFunc(s.arrows, graph.Arrow.Loop)
	if loop >= 0 {
		s.centre = s.arrows[loop][0].Vertex
	}
	others := s.gather(g.NumVertices())
	var links, loops []int
	first, last := s.leaves[0], s.leaves[len(s.leaves)-1]
	switch family {
	case form.A:
		for _, j := range others {
			s.bring(j, first)
			s.orient(j, graph.Tail)
		}
		links = others
	case form.C:
		s.orient(loop, graph.Head)
		order = []int{loop}
		for _, j := range others {
			switch {
			case j == loop:
				continue
			case s.arrows[j].Loop():
				loops = append(loops, j)
			default:
				links = append(links, j)
			}
			if s.bring(j, last); s.arrows[j].Directed() {
				s.reflect(loop, j)
			}
			s.orient(j, graph.Tail)
		}
	default:
		// Sliding along directed spokes keeps an arrow directed or bidirected.
		k := slices.IndexFunc(others, func(j int) bool { return !s.arrows[j].Directed() })
		fork := others[k]
		order, links = []int{fork}, slices.Delete(others, k, k+1)
		s.bring(fork, first)
		s.orient(fork, graph.Head)
		for _, j := range links {
			if s.bring(j, last); s.arrows[j].Directed() {
				s.reflect(fork, j)
				s.reflect(s.spoke[first], j)
			}
			s.orient(j, graph.Tail)
		}
		s.reflect(s.spoke[s.leaves[1]], fork)
	}
	if loop >= 0 {
		s.reflect(s.spoke[first], loop)
	}
	for k, v := range s.leaves {
		if order = append(order, s.spoke[v]); v != last {
			s.reflect(s.spoke[s.leaves[k+1]], s.spoke[v])
		}
	}
	return s.steps, slices.Concat(order, links, loops)
}

// gather makes a star whose spokes all point at the centre, and returns the
// arrows that are not in it.
func (s *star) gather(vertices int) (others []int) {
	incident := make([][]int, vertices)
	for j, a := range s.arrows {
		for _, e := range a {
			incident[e.Vertex] = append(incident[e.Vertex], j)
		}
	}
	s.spoke = slices.Repeat([]int{-1}, vertices)
	inStar := make([]bool, len(s.arrows))
	queue := []int{s.centre}
	for next := 0; next < len(queue); next++ {
		u := queue[next]
		for _, j := range incident[u] {
			v := s.across(j, u)
			if inStar[j] || v == s.centre || s.spoke[v] >= 0 {
				continue
			}
			if u != s.centre {
				s.reflect(s.spoke[u], j)
			}
			s.orient(j, graph.Head)
			s.spoke[v], inStar[j], queue = j, true, append(queue, v)
		}
	}
	s.leaves = queue[1:]

	// A switching at the leaves, which the form does not see, makes the spokes directed.
	flip := make([]bool, vertices)
	for _, v := range s.leaves {
		flip[v] = !s.arrows[s.spoke[v]].Directed()
	}
	for j := range s.arrows {
		for k, e := range s.arrows[j] {
			if flip[e.Vertex] {
				s.arrows[j][k].Sign = -e.Sign
			}
		}
		if !inStar[j] {
			others = append(others, j)
		}
	}
	return others
}

// bring slides arrow j along spokes until it joins the centre and the given
// leaf, or is a loop at the centre.
func (s *star) bring(j, leaf int) {
	if a := s.arrows[j]; !s.touches(j, s.centre) {
		from := a[0].Vertex
		if from == leaf {
			from = a[1].Vertex
		}
		s.reflect(s.spoke[from], j)
	}
	if v := s.across(j, s.centre); v != s.centre && v != leaf {
		s.reflect(s.spoke[leaf], j)
		s.reflect(s.spoke[v], j)
	}
}

func (s *star) touches(j, v int) bool {
	return s.arrows[j][0].Vertex == v || s.arrows[j][1].Vertex == v
}

// across returns the vertex at the other end of arrow j from v.
func (s *star) across(j, v int) int {
	if s.arrows[j][0].Vertex == v {
		return s.arrows[j][1].Vertex
	}
	return s.arrows[j][0].Vertex
}

// orient negates arrow j unless it has the given end at the centre.
func (s *star) orient(j int, sign graph.Sign) {
	if !slices.Contains(s.arrows[j][:], graph.End{Vertex: s.centre, Sign: sign}) {
		s.arrows[j] = s.arrows[j].Negated()
		s.steps = append(s.steps, Step{Kind: SignInversion, I: j})
	}
}

func (s *star) reflect(i, j int) {
	s.arrows[j] = s.arrows[j].Reflected(s.arrows[i])
	s.steps = append(s.steps, Step{Kind: Reflection, I: i, J: j})
}
