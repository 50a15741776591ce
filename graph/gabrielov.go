package graph

import (
	"fmt"
	"slices"
)

// Reflected returns the arrow whose row is that of a, reflected in the row of
// mirror. A link as the mirror exchanges its two vertices, and the signs there
// too if it is bidirected; a bidirected loop negates the ends at its vertex; a
// directed loop does nothing.
func (a Arrow) Reflected(mirror Arrow) Arrow {
	sign := -mirror[0].Sign * mirror[1].Sign
	for k, e := range a {
		switch e.Vertex {
		case mirror[0].Vertex:
			a[k] = End{mirror[1].Vertex, sign * e.Sign}
		case mirror[1].Vertex:
			a[k] = End{mirror[0].Vertex, sign * e.Sign}
		}
	}
	return a
}

// Gabrielov applies the Gabrielov transformation at (i,j): arrow j is reflected
// in arrow i, which slides it along i. Nothing changes if they are not incident.
func (g Graph) Gabrielov(i, j int) (Graph, error) {
	for _, k := range [2]int{i, j} {
		if err := g.checkArrow(k); err != nil {
			return Graph{}, err
		}
	}
	if i == j {
		return Graph{}, fmt.Errorf("a Gabrielov transformation needs two arrows, and %d is named twice", i+1)
	}
	// Arrow j can leave only vertices of arrow i, so none becomes isolated.
	arrows := slices.Clone(g.arrows)
	arrows[j] = arrows[j].Reflected(arrows[i])
	return Graph{g.vertices, arrows}, nil
}
