package notation

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/bidicat/bidicat/graph"
)

// Graph is a graph as the user gave it.
type Graph struct {
	Graph graph.Graph
	Names []string // of the vertices, in order: "1", "2", ... unless the user chose others
	Notes []string // what the user should know about how the text was read
}

// ReadGraph reads a list of arrows or a family such as D(4,1).
func ReadGraph(text string) (Graph, error) {
	if _, err := newSource(text, "graph"); err != nil {
		return Graph{}, err
	}
	var g graph.Graph
	var err error
	if m := regexp.MustCompile(`^(?:([AD])\((\d+),(\d+)|([CL])\((\d+),(\d+),(\d+))\)$`).FindStringSubmatch(strings.Join(strings.Fields(text), "")); m != nil {
		p := func(i int) int { x, _ := strconv.Atoi(m[i]); return x }
		switch m[1] + m[4] {
		case "A":
			g, err = graph.A(p(2), p(3))
		case "D":
			g, err = graph.D(p(2), p(3))
		case "C":
			g, err = graph.C(p(5), p(6), p(7))
		default:
			g, err = graph.L(p(5), p(6), p(7))
		}
	} else {
		g, err = graph.Parse(text)
	}
	return Graph{Graph: g, Names: indexedNames("", 1, g.NumVertices())}, err
}

// Either is a graph or a form: exactly one of its fields is set.
type Either struct {
	Graph *Graph
	Form  *Form
}

// ReadEither reads a graph or a form.
func ReadEither(text string, kind MatrixKind) (Either, error) {
	if kind == Incidence || regexp.MustCompile(`->|<-|\|-\||^\s*[ACDL]\(`).MatchString(text) {
		g, err := ReadGraph(text)
		if err != nil {
			return Either{}, err
		}
		return Either{Graph: &g}, nil
	}
	f, err := ReadForm(text, kind)
	if err != nil {
		return Either{}, err
	}
	return Either{Form: &f}, nil
}
