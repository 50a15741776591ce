package canon

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/bidicat/bidicat/form"
	"github.com/bidicat/bidicat/graph"
	"github.com/bidicat/bidicat/internal/testkit"
)

func changed(q form.Form, s SignedPermutation) form.Form {
	sign := func(i int) int64 { return 1 - 2*int64(bit(s.Negated[i])) }
	gram := square(q.NumVariables())
	for i, row := range gram {
		for j := range row {
			row[j] = sign(i) * sign(j) * q.At(s.Permutation[i], s.Permutation[j])
		}
	}
	return testkit.Must(form.New(gram))
}

// labelledForm calls Form or SignedForm, and checks that the way given leads to
// the canonical form.
func labelledForm(t *testing.T, q form.Form, signed bool) (form.Form, *big.Int, []SignedPermutation) {
	t.Helper()
	if signed {
		l := testkit.Must(SignedForm(q))
		if !changed(q, l.SignedPermutation).Equal(l.Form) {
			t.Fatalf("%v: the signed way does not lead to %v", q.Gram(), l.Form.Gram())
		}
		return l.Form, l.Order(), l.Generators()
	}
	l, none := testkit.Must(Form(q)), make([]bool, q.NumVariables())
	if !changed(q, SignedPermutation{l.Permutation, none}).Equal(l.Form) {
		t.Fatalf("%v: the way does not lead to %v", q.Gram(), l.Form.Gram())
	}
	var generators []SignedPermutation
	for _, p := range l.Generators() {
		generators = append(generators, SignedPermutation{p, none})
	}
	return l.Form, l.Order(), generators
}

// checkForm is checkGraph for forms.
func checkForm(t *testing.T, q form.Form, signed bool, seed uint64) *big.Int {
	t.Helper()
	canonical, order, generators := labelledForm(t, q, signed)
	var onNodes [][]int
	for _, s := range generators {
		if !changed(q, s).Equal(q) {
			t.Fatalf("%v is no automorphism of %v", s, q.Gram())
		}
		var p []int
		for i, j := range s.Permutation {
			x := 2*j + int(bit(s.Negated[i]))
			p = append(p, x, x^1)
		}
		onNodes = append(onNodes, p)
	}
	checkGenerated(t, onNodes, order)

	r := testkit.Rand(seed)
	s := SignedPermutation{r.Perm(q.NumVariables()), make([]bool, q.NumVariables())}
	for i := range s.Negated {
		s.Negated[i] = signed && r.IntN(2) == 0
	}
	if other, otherOrder, _ := labelledForm(t, changed(q, s), signed); !other.Equal(canonical) || otherOrder.Cmp(order) != 0 {
		t.Fatalf("%v (signed %v) has another canonical form or order after %v", q.Gram(), signed, s)
	}
	return order
}

// allForms lists the Gram matrices with entries from the given lists.
func allForms(n int, diagonal, mixed []int64) []form.Form {
	var forms []form.Form
	gram := square(n)
	var fill func(i, j int)
	fill = func(i, j int) {
		switch i {
		case n:
			forms = append(forms, testkit.Must(form.New(gram)))
		case j:
			for _, gram[i][i] = range diagonal {
				fill(i+1, 0)
			}
		default:
			for _, entry := range mixed {
				gram[i][j], gram[j][i] = entry, entry
				fill(i, j+1)
			}
		}
	}
	fill(0, 0)
	return forms
}

func TestSmallFormsAgainstBruteForce(t *testing.T) {
	const huge = form.MaxEntry
	for _, c := range []struct {
		n               int
		diagonal, mixed []int64
	}{
		{1, []int64{-2, 0, 2}, nil},
		{2, []int64{-huge, 0, 2, huge}, []int64{-huge, -1, 0, 1, huge - 1, huge}},
		{3, []int64{-2, 0, 2}, []int64{-2, -1, 0, 1, 2}},
		{4, []int64{2, 4}, []int64{-1, 0, 1}},
		{5, []int64{2}, []int64{-1, 0}},
		{5, []int64{2}, []int64{-1, 1}},
	} {
		for _, signed := range []bool{false, true} {
			var changes []SignedPermutation
			for _, s := range allSwitchings(c.n) {
				change, plain := SignedPermutation{}, true
				for _, e := range s {
					change.Permutation = append(change.Permutation, e.Vertex)
					change.Negated = append(change.Negated, e.Sign == graph.Head)
					plain = plain && e.Sign == graph.Tail
				}
				if signed || plain {
					changes = append(changes, change)
				}
			}
			t.Run(fmt.Sprint(c.n, signed), func(t *testing.T) { compareWithOrbits(t, allForms(c.n, c.diagonal, c.mixed), changes, signed) })
		}
	}
}

func compareWithOrbits(t *testing.T, forms []form.Form, changes []SignedPermutation, signed bool) {
	type class struct {
		canonical form.Form
		order     int64
	}
	key := func(q form.Form) (entries [25]int64) {
		for i, row := range q.Gram() {
			copy(entries[5*i:], row)
		}
		return entries
	}
	classes := map[[25]int64]*class{}
	for _, q := range forms {
		canonical, order, _ := labelledForm(t, q, signed)
		if classes[key(q)] == nil {
			c := &class{canonical: canonical}
			for _, s := range changes {
				image := changed(q, s)
				classes[key(image)] = c
				if image.Equal(q) {
					c.order++
				}
			}
		}
		if c := classes[key(q)]; !canonical.Equal(c.canonical) || order.Int64() != c.order {
			t.Fatalf("%v: got %v with order %v, want %v with order %d", q.Gram(), canonical.Gram(), order, c.canonical.Gram(), c.order)
		}
	}
}

func TestSymmetricForms(t *testing.T) {
	atBothDepths(t, func(t *testing.T) {
		r := testkit.Rand(8)
		for seed := range uint64(200) {
			q := gramOf(symmetric(r, 1+r.IntN(10)))
			checkForm(t, q, false, seed)
			checkForm(t, q, true, seed)
		}
	})
}

func TestEmptyInputsAreRefused(t *testing.T) {
	_, errGraph := Graph(graph.Graph{})
	_, errSignedGraph := SignedGraph(graph.Graph{})
	_, errID := ID(graph.Graph{})
	_, errForm := Form(form.Form{})
	_, errSignedForm := SignedForm(form.Form{})
	for i, err := range []error{errGraph, errSignedGraph, errID, errForm, errSignedForm} {
		if err == nil {
			t.Errorf("function %d accepts the zero value", i)
		}
	}
}
