package enum

// A disconnected graph is a multiset of connected ones. Its last component, in
// the order of the list, comes from the generator. Every other has at most half
// of the arrows, and those are few enough to be kept in a table.

import (
	"context"
	"fmt"

	"github.com/bidicat/bidicat/enum/scope"
	"github.com/bidicat/bidicat/graph"
)

// maxSmallComponents bounds the table. With no filters it allows 15 arrows.
const maxSmallComponents = 500_000

type components struct {
	set    scope.Set
	graphs []graph.Graph // by number of arrows
	place  map[string]int
}

// componentSet returns the connected graphs that can be components in s.
func componentSet(s scope.Set) scope.Set {
	s.Disconnected = false
	s.Filter.Vertices.Min = min(s.Filter.Vertices.Min, 1)
	if s.Filter.Balance == scope.Unbalanced {
		s.Filter.Balance = scope.AnyBalance
	}
	return s
}

func smallComponents(ctx context.Context, o Options) (*components, error) {
	c := &components{set: o.Set, place: map[string]int{}}
	small := componentSet(o.Set)
	if small.Arrows = (scope.Range{Min: 1, Max: o.Set.Arrows.Max / 2}); small.Arrows.Max == 0 {
		return c, nil
	}
	for g, err := range Graphs(ctx, Options{Set: small, Workers: o.Workers}) {
		if err != nil {
			return nil, err
		}
		if len(c.graphs) == maxSmallComponents {
			return nil, fmt.Errorf("disconnected graphs with %d arrows are past the limit: more than %d components have at most %d",
				o.Set.Arrows.Max, maxSmallComponents, small.Arrows.Max)
		}
		c.place[g.String()] = len(c.graphs)
		c.graphs = append(c.graphs, g)
	}
	return c, nil
}

// complete yields the members of the set that have the given last component,
// and rest more arrows.
func (c *components) complete(last graph.Graph, rest int, yield func(graph.Graph) bool) bool {
	choices := c.graphs
	if last.NumArrows() <= rest {
		choices = choices[:c.place[last.String()]+1]
	}
	return c.extend(last.Arrows(), last.NumVertices(), rest, choices, yield)
}

// extend adds components with rest arrows in all, each no later in choices than the one before.
func (c *components) extend(arrows []graph.Arrow, vertices, rest int, choices []graph.Graph, yield func(graph.Graph) bool) bool {
	if vertices > c.set.Vertices().Max {
		return true
	}
	if rest == 0 {
		g, ok := c.member(arrows)
		return !ok || yield(g)
	}
	for i, part := range choices {
		if part.NumArrows() > rest {
			break
		}
		more := arrows
		for k := range part.NumArrows() {
			a := part.Arrow(k)
			a[0].Vertex += vertices
			a[1].Vertex += vertices
			more = append(more, a)
		}
		if !c.extend(more, vertices+part.NumVertices(), rest-part.NumArrows(), choices[:i+1], yield) {
			return false
		}
	}
	return true
}

// member applies the filters that concern the graph as a whole.
func (c *components) member(arrows []graph.Arrow) (graph.Graph, bool) {
	g, _ := graph.New(arrows) // components side by side leave no vertex isolated
	if g.NumVertices() < c.set.Filter.Vertices.Min {
		return g, false
	}
	if c.set.Filter.Balance != scope.Unbalanced || !g.Balanced() {
		return g, true
	}
	// A multigraph needs only to carry an unbalanced graph: try each arrow as the bidirected one.
	for i := 0; c.set.UpTo == scope.Underlying && i < len(arrows); i++ {
		other := g.Arrows()
		other[i][1].Sign = -other[i][1].Sign
		if h, _ := graph.New(other); !h.Balanced() {
			return h, true
		}
	}
	return g, false
}
