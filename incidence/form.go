// Package incidence is where graphs and forms meet: the incidence form of a
// graph, and the graphs that have a given form.
package incidence

import (
	"github.com/bidicat/bidicat/form"
	"github.com/bidicat/bidicat/graph"
)

// Form returns the incidence form of g, whose Gram matrix is I·Iᵀ. Variable i
// belongs to arrow i.
func Form(g graph.Graph) form.Form {
	arrows := g.Arrows()
	gram := make([][]int64, len(arrows))
	for i, a := range arrows {
		gram[i] = make([]int64, len(arrows))
		for j, b := range arrows {
			gram[i][j] = product(a, b)
		}
	}
	// I·Iᵀ is always a Gram matrix; only the zero Graph fails, and gives the zero Form.
	q, _ := form.New(gram)
	return q
}

// product returns the scalar product of the rows of two arrows.
func product(a, b graph.Arrow) (sum int64) {
	for _, e := range a {
		for _, f := range b {
			if e.Vertex == f.Vertex {
				sum += int64(e.Sign * f.Sign)
			}
		}
	}
	return sum
}
