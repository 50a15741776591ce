package reduce

import (
	"errors"
	"fmt"
	"math/bits"
	"slices"

	"github.com/bidicat/bidicat/form"
	"github.com/bidicat/bidicat/graph"
	"github.com/bidicat/bidicat/incidence"
)

// Equivalence takes a form with the Gram matrix G to another. Every Equivalence
// that this package returns has been checked by multiplying matrices: TᵀGT is
// the Gram matrix of Target, and T has an integer inverse, so det T = ±1.
type Equivalence struct {
	Target form.Form
	Matrix [][]int64 // T, by rows: the product of the steps, the first on the left
	Steps  []Step
}

// Replay applies steps to a form, each in time proportional to the number of
// variables, or to its square for a permutation.
func Replay(q form.Form, steps []Step) (Equivalence, error) {
	b := newBasis(q)
	for k, s := range steps {
		if err := b.apply(s); err != nil {
			return Equivalence{}, stepError(k, s, err)
		}
	}
	return b.certify(q, steps)
}

// ReplayGraph applies steps to a graph, and returns with the new graph what
// they do to its incidence form. A shear must leave a row that an arrow can have.
func ReplayGraph(g graph.Graph, steps []Step) (graph.Graph, Equivalence, error) {
	q := incidence.Form(g)
	b := newBasis(q)
	for k, s := range steps {
		var err error
		if g, err = move(g, s); err == nil && s.Kind != Switching {
			err = b.apply(s)
		}
		if err != nil {
			return graph.Graph{}, Equivalence{}, stepError(k, s, err)
		}
	}
	e, err := b.certify(q, steps)
	if err == nil && !incidence.Form(g).Equal(e.Target) {
		err = errors.New("internal error: the new graph does not have the new form")
	}
	if err != nil {
		return graph.Graph{}, Equivalence{}, err
	}
	return g, e, nil
}

func stepError(k int, s Step, err error) error {
	return fmt.Errorf("step %d (%.40s): %w", k+1, s, err)
}

func move(g graph.Graph, s Step) (graph.Graph, error) {
	switch s.Kind {
	case Reflection:
		return g.Gabrielov(s.I, s.J)
	case SignInversion:
		return g.Negate(s.I)
	case Permutation:
		return g.Permute(s.Order)
	case Switching:
		return g.Switch(s.Vertices)
	}
	if err := s.check(g.NumArrows(), "arrow"); err != nil {
		return graph.Graph{}, err
	}
	arrows := g.Arrows()
	ends := slices.Clone(arrows[s.J][:])
	for _, e := range arrows[s.I] {
		ends = append(ends, graph.End{Vertex: e.Vertex, Sign: -graph.Sign(s.Sign) * e.Sign})
	}
	var left []graph.End // once opposite ends have cancelled
	for _, e := range ends {
		if k := slices.Index(left, graph.End{Vertex: e.Vertex, Sign: -e.Sign}); k >= 0 {
			left = slices.Delete(left, k, k+1)
		} else {
			left = append(left, e)
		}
	}
	switch len(left) {
	case 0: // a directed loop, which the paper puts at the head of the old arrow
		at := ends[1].Vertex
		if ends[0].Sign == graph.Head {
			at = ends[0].Vertex
		}
		arrows[s.J] = graph.Arrow{{Vertex: at, Sign: graph.Tail}, {Vertex: at, Sign: graph.Head}}
	case 2:
		arrows[s.J] = graph.Arrow(left)
	default:
		return graph.Graph{}, fmt.Errorf("arrow %d would have four ends; apply the step to the form instead", s.J+1)
	}
	used := make([]bool, g.NumVertices())
	for _, a := range arrows {
		used[a[0].Vertex], used[a[1].Vertex] = true, true
	}
	if v := slices.Index(used, false); v >= 0 {
		return graph.Graph{}, fmt.Errorf("vertex %d would be isolated; apply the step to the form instead", v+1)
	}
	return graph.New(arrows)
}

// check reports a step that cannot apply to n variables or arrows.
func (s Step) check(n int, noun string) error {
	var indices []int
	switch s.Kind {
	case SignInversion:
		indices = []int{s.I}
	case Reflection, Shear:
		if indices = []int{s.I, s.J}; s.Kind == Shear && s.Sign != 1 && s.Sign != -1 {
			return fmt.Errorf("its sign is %d, not +1 or -1", s.Sign)
		}
	case Permutation:
		if indices = slices.Sorted(slices.Values(s.Order)); len(indices) != n {
			return fmt.Errorf("a permutation must list all %d %ss, and this has %d entries", n, noun, len(indices))
		}
	case Switching:
		return errors.New("a switching applies to a graph, and a form has no vertices")
	default:
		return errors.New("no such kind of step")
	}
	for k, i := range indices {
		if i < 0 || i >= n {
			return fmt.Errorf("there is no %s %d: the last is %d", noun, i+1, n)
		}
		if k > 0 && i == indices[k-1] {
			return fmt.Errorf("%s %d is named twice", noun, i+1)
		}
	}
	return nil
}

var errOverflow = errors.New("an entry would pass the limit of 10^18 in absolute value")

// basis is a basis of Zⁿ that steps change in place. No entry of its matrices
// is past form.MaxEntry.
type basis struct {
	gram    matrix // of the form in this basis
	vectors matrix // Tᵀ
	dual    matrix // T⁻¹
}

func newBasis(q form.Form) *basis {
	return &basis{q.Gram(), identity(q.NumVariables()), identity(q.NumVariables())}
}

func (b *basis) apply(s Step) error {
	if err := s.check(len(b.gram), "variable"); err != nil {
		return err
	}
	switch s.Kind {
	case Reflection:
		qi, qij := b.gram[s.I][s.I]/2, b.gram[s.I][s.J]
		if qi == 0 {
			return nil
		}
		if qij%qi != 0 {
			return fmt.Errorf("it is not integral: q_%d = %d does not divide q_%d,%d = %d", s.I+1, qi, s.I+1, s.J+1, qij)
		}
		return b.add(s.J, -qij/qi, s.I, b.gram[s.J][s.J])
	case Shear:
		times := int64(-s.Sign)
		return b.add(s.J, times, s.I, b.gram[s.J][s.J]+2*times*b.gram[s.I][s.J]+b.gram[s.I][s.I])
	case SignInversion:
		for k := range b.gram {
			b.gram[s.I][k] *= -1
			b.gram[k][s.I] *= -1
			b.vectors[s.I][k] *= -1
			b.dual[s.I][k] *= -1
		}
	default:
		b.vectors, b.dual = b.vectors.reordered(s.Order), b.dual.reordered(s.Order)
		b.gram = b.gram.reordered(s.Order).transposed().reordered(s.Order)
	}
	return nil
}

// add adds a multiple of vector i to vector j, which then has the given norm.
func (b *basis) add(j int, times int64, i int, norm int64) error {
	row, pivot := b.gram[j], b.gram[i]
	if max(norm, -norm) > form.MaxEntry || !addRow(row[:j], times, pivot[:j]) || !addRow(row[j+1:], times, pivot[j+1:]) ||
		!addRow(b.vectors[j], times, b.vectors[i]) || !addRow(b.dual[i], -times, b.dual[j]) {
		return errOverflow
	}
	row[j] = norm
	for k, g := range row {
		b.gram[k][j] = g
	}
	return nil
}

// certify checks the basis against the form that it started from.
func (b *basis) certify(q form.Form, steps []Step) (Equivalence, error) {
	half, ok1 := b.vectors.times(q.Gram())
	congruent, ok2 := b.vectors.times(half.transposed())
	one, ok3 := b.vectors.times(b.dual.transposed())
	if !ok1 || !ok2 || !ok3 {
		return Equivalence{}, fmt.Errorf("the result cannot be checked: %w", errOverflow)
	}
	if !congruent.equal(b.gram) || !one.equal(identity(len(one))) {
		return Equivalence{}, errors.New("internal error: the matrix of the steps fails its check")
	}
	target, err := form.New(b.gram)
	return Equivalence{target, b.vectors.transposed(), slices.Clone(steps)}, err
}

// matrix is square, and held by rows.
type matrix [][]int64

func zero(n int) matrix {
	m := make(matrix, n)
	for i := range m {
		m[i] = make([]int64, n)
	}
	return m
}

func identity(n int) matrix {
	m := zero(n)
	for i := range m {
		m[i][i] = 1
	}
	return m
}

func (m matrix) equal(other matrix) bool { return slices.EqualFunc(m, other, slices.Equal) }

func (m matrix) reordered(order []int) matrix {
	rows := make(matrix, len(order))
	for k, i := range order {
		rows[k] = m[i]
	}
	return rows
}

func (m matrix) transposed() matrix {
	t := zero(len(m))
	for i, row := range m {
		for j, x := range row {
			t[j][i] = x
		}
	}
	return t
}

// times returns the product, quickly if m is sparse, and whether it is in range.
func (m matrix) times(other matrix) (matrix, bool) {
	product := zero(len(m))
	for i, row := range m {
		for k, x := range row {
			if x != 0 && !addRow(product[i], x, other[k]) {
				return product, false
			}
		}
	}
	return product, true
}

// addRow adds times·x to y, and returns false if an entry passes form.MaxEntry.
func addRow(y []int64, times int64, x []int64) bool {
	size := uint64(max(times, -times))
	for k, xk := range x {
		over, term := bits.Mul64(size, uint64(max(xk, -xk)))
		y[k] += times * xk
		if over != 0 || term > 2*form.MaxEntry || max(y[k], -y[k]) > form.MaxEntry {
			return false
		}
	}
	return true
}
