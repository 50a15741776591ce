package roots_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/bidicat/bidicat/graph"
	"github.com/bidicat/bidicat/incidence"
	"github.com/bidicat/bidicat/incidence/roots"
	"github.com/bidicat/bidicat/internal/testkit"
)

func ExampleReflection() {
	g, _ := graph.Parse("1->2, 2->3")
	matrix, switching, _ := roots.Reflection(g, []int64{1, 0})
	switched, _ := g.Switch(switching)
	fmt.Println(matrix, switched)
	// Output: [[-1 1] [0 1]] 2->1, 1->3
}

func ExampleSystem() {
	g, _ := graph.D(4, 0)
	fmt.Println(roots.System(g), incidence.Form(g).Dynkin())
	// Output: C4 D4
}

func column(matrix [][]int64, j int) (c []int64) {
	for _, row := range matrix {
		c = append(c, row[j])
	}
	return c
}

func TestReflections(t *testing.T) {
	r := testkit.Rand(4)
	for range 80 {
		m := 1 + r.IntN(5)
		g := testkit.RandomGraph(r, m+r.IntN(3), m)
		s, gram := roots.OfGraph(g), incidence.Form(g).Gram()
		for _, root := range slices.Concat(list(t, s, 0), testkit.Must(s.Radical()), list(t, s, 1), list(t, s, 2)) {
			products := apply(gram, root.X)
			norm := dot(products, root.X)
			matrix, switching, err := roots.Reflection(g, root.X)
			if (err == nil) != (norm > 0 && root.Walk != nil) {
				t.Fatalf("%v at %v: %v", g, root.X, err)
			}
			if err != nil {
				continue
			}
			switched := testkit.Must(g.Switch(switching)).Incidence()
			for j := range gram {
				image := column(matrix, j)
				for v := range m {
					if dot(image, column(g.Incidence(), v)) != switched[j][v] {
						t.Fatalf("%v at %v: %v is not the switching %v", g, root.X, matrix, switching)
					}
				}
				image[j]--
				for i := range image {
					if image[i]*norm != -2*products[j]*root.X[i] {
						t.Fatalf("%v at %v: %v is not the reflection", g, root.X, matrix)
					}
				}
			}
		}
	}
}

func TestSystemsAtTheEdge(t *testing.T) {
	for text, want := range map[string]string{
		"1->2": "A1", "1<->1": "A1", "1->1": "", "1->2, 1<->2": "C2", "1->2, 1->2": "", "1<->1, 2<->2": "", "1->2, 3->4": "",
	} {
		if got := roots.System(testkit.Graph(text)); got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}
