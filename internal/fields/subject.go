package fields

import (
	"errors"
	"math"
	"math/big"
	"strings"

	"github.com/bidicat/bidicat/canon"
	"github.com/bidicat/bidicat/catalog"
	"github.com/bidicat/bidicat/graph"
	"github.com/bidicat/bidicat/incidence"
)

// ErrOrientation is returned for a field that depends on the orientation, while
// the subject is a whole signed class.
var ErrOrientation = errors.New("the field depends on the orientation")

// Subject is the signed class or the graph whose fields are wanted. It computes
// a field when it is first asked for, and keeps caches from one subject to the
// next, so use one Subject for each goroutine. The zero value is ready for
// SetClass or SetGraph.
type Subject struct {
	class  *catalog.Class // nil for a graph on its own
	graph  graph.Graph    // the zero Graph while the subject is a whole class
	known  Set
	values [numFields]Value

	form     classForm
	oriented gram // of graph, if hasGram
	hasGram  bool
}

// SetClass makes a signed class of the catalog the subject. c must stay as it
// is until the next SetClass or SetGraph.
func (s *Subject) SetClass(c *catalog.Class) {
	s.class, s.graph, s.known = c, graph.Graph{}, 0
	s.form.reset()
}

// Orient narrows the subject to g, a graph of the class that was set last.
func (s *Subject) Orient(g graph.Graph) {
	s.graph, s.hasGram = g, false
	s.known &= 1<<Aut - 1
}

// SetGraph makes any graph the subject, with no catalog. Rank, corank and type
// then come from the Gram matrix, and sw from the closed formula.
func (s *Subject) SetGraph(g graph.Graph) {
	s.SetClass(nil)
	s.Orient(g)
}

// Graph returns the subject, or one graph of it if it is a whole class.
func (s *Subject) Graph() graph.Graph {
	if s.graph.NumArrows() == 0 {
		return s.class.Graph()
	}
	return s.graph
}

// Get returns the value of a field.
func (s *Subject) Get(f Field) (v Value, err error) {
	if s.known.Has(f) {
		return s.values[f], nil
	}
	switch level := f.Level(); {
	case level == Orientation:
		v, err = s.ofOrientation(f)
	case level == Gram:
		if !s.form.filled {
			s.form.fill(s.Graph())
		}
		v, err = s.form.get(f)
	case s.class != nil:
		return stored(s.class, f), nil
	default:
		v, err = s.ofGraph(f)
	}
	if err == nil {
		s.values[f], s.known = v, s.known.With(f)
	}
	return v, err
}

func stored(c *catalog.Class, f Field) Value {
	switch f {
	case Arrows:
		return integer(c.Arrows)
	case Vertices:
		return integer(c.Vertices)
	case Balanced:
		return boolean(c.Balanced)
	case Simple:
		return boolean(c.Simple)
	case Tree:
		return boolean(c.Arrows == c.Vertices-1) // the graph is connected
	case Loops:
		return integer(c.DirectedLoops + c.BidirectedLoops)
	case BidirectedLoops:
		return integer(c.BidirectedLoops)
	case DirectedLoops:
		return integer(c.DirectedLoops)
	case Rank:
		return integer(c.Rank)
	case Corank:
		return integer(c.Corank)
	case Dynkin:
		return Value{Text: c.Dynkin}
	case Family:
		return family(c.Dynkin)
	}
	if c.SW > math.MaxInt64 {
		return Value{Big: new(big.Int).SetUint64(c.SW)}
	}
	return Value{Int: int64(c.SW)}
}

// family returns the letter of a type that is one letter and a rank.
func family(dynkin string) Value {
	if len(dynkin) < 2 || strings.IndexByte(dynkin, '+') >= 0 || dynkin[len(dynkin)-1] == ')' {
		return Value{}
	}
	return Value{Text: dynkin[:1]}
}

// ofGraph stands in for the catalog's record.
func (s *Subject) ofGraph(f Field) (Value, error) {
	g := s.graph
	switch f {
	case Tree:
		return boolean(g.Tree()), nil
	case Rank:
		return s.Get(GramRank)
	case Corank:
		rank, err := s.Get(GramRank)
		return integer(g.NumArrows() - int(rank.Int)), err
	case Dynkin:
		return s.Get(GramDynkin)
	case Family:
		dynkin, err := s.Get(GramDynkin)
		return family(dynkin.Text), err
	case SW:
		return s.Get(SWFormula)
	}
	c := catalog.Class{Arrows: g.NumArrows(), Vertices: g.NumVertices(), Balanced: g.Balanced(), Simple: g.Simple()}
	c.DirectedLoops, c.BidirectedLoops = g.Loops()
	return stored(&c, f), nil
}

func (s *Subject) ofOrientation(f Field) (Value, error) {
	switch {
	case s.graph.NumArrows() == 0:
		return Value{}, ErrOrientation
	case f == Aut:
		l, err := canon.Graph(s.graph)
		if err != nil {
			return Value{}, err
		}
		return bigInteger(l.ArrowOrder()), nil
	case f == FormAut:
		l, err := canon.Form(incidence.Form(s.graph))
		if err != nil {
			return Value{}, err
		}
		return bigInteger(l.Order()), nil
	}
	m := &s.oriented
	if !s.hasGram {
		m.fill(s.graph)
		s.hasGram = true
	}
	solid, dotted := m.edges()
	switch f {
	case SolidEdges:
		return integer(solid + m.countDiagonal(0)), nil
	case DottedEdges:
		return integer(dotted + m.countDiagonal(2)), nil
	}
	// An incidence form without zero variables is Cox-regular.
	return boolean(dotted == 0 && m.countDiagonal(0) == 0), nil
}
