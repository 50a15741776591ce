package form

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// Family is the letter of a Dynkin type, or one of the cases without a letter.
type Family string

// The families of connected forms.
const (
	NoFamily Family = ""  // not non-negative, or none of the following
	A        Family = "A" // A, D and E are the non-negative unit forms
	D        Family = "D"
	E        Family = "E"
	C        Family = "C"     // non-negative and fully regular, with q_i taking exactly the values 1 and 2
	TwiceA1  Family = "A1(2)" // twice a form of type A1: the bidirected loops of one vertex
	Zero     Family = "0"     // a zero variable
)

// Type is the Dynkin type of a connected form. The zero value stands for none.
type Type struct {
	Family Family
	Rank   int
}

// String spells the type: "A3", "C2", "A1(2)", "0", or "" for none.
func (t Type) String() string {
	if t.Family == NoFamily || t.Family == TwiceA1 || t.Family == Zero {
		return string(t.Family)
	}
	return string(t.Family) + strconv.Itoa(t.Rank)
}

// Compare orders types by letter and then by rank, with A1(2) between A1 and
// A2, and zero variables last. It returns -1, 0 or +1.
func (t Type) Compare(u Type) int {
	letter := func(t Type) Family {
		if t.Family == Zero {
			return "Z"
		}
		return t.Family[:min(1, len(t.Family))]
	}
	return cmp.Or(cmp.Compare(letter(t), letter(u)), cmp.Compare(t.Rank, u.Rank), cmp.Compare(t.Family, u.Family))
}

// Types returns the Dynkin type of each component, in the order of
// [Form.Components]. It finds them by inflations, in time proportional to the
// number of entries of the Gram matrix.
func (q Form) Types() []Type {
	parts := q.spread()
	types := make([]Type, len(parts))
	for k, part := range parts {
		types[k] = q.classify(part).Type
	}
	return types
}

// Dynkin spells the Dynkin type of q: the types of its components, sorted and
// joined by "+", as in "A1+A1+D4+0". It is "" if some component has no type.
func (q Form) Dynkin() string {
	types := q.Types()
	if slices.Contains(types, Type{}) {
		return ""
	}
	if len(types) == 1 {
		return types[0].String()
	}
	slices.SortFunc(types, Type.Compare)
	names := make([]string, len(types))
	for k, t := range types {
		names[k] = t.String()
	}
	return strings.Join(names, "+")
}

// verdict is what inflations say about one component.
type verdict struct {
	Type
	det int64 // of the Dynkin form, if there is a type

	// If the inflations ran and met a negative value, q is positive on basis,
	// and the part of culprit orthogonal to basis is negative, or has the value
	// zero without being radical. Otherwise basis is nil.
	basis   []int
	culprit int
}

// classify takes a component in the order of spread, and may reorder it.
func (q Form) classify(part []int) verdict {
	if len(part) == 1 && q.square(part[0]) == 0 {
		return verdict{Type: Type{Zero, 0}}
	}
	long := -1
	for k, i := range part {
		qi, row := q.square(i), q.row(i)
		if qi != 1 && qi != 2 || slices.ContainsFunc(row[:i], func(qij int64) bool { return abs(qij) > maxProduct }) {
			return verdict{}
		}
		if qi == 2 {
			long = k
			if slices.ContainsFunc(part, func(j int) bool { return row[j]&1 != 0 || row[j]&3 != 0 && q.square(j) == 2 }) {
				return verdict{} // not fully regular
			}
		}
	}
	if long > 0 {
		part[0], part[long] = part[long], part[0]
		q.reach(part)
	}

	d := newDiagram(q, part)
	defer d.release()
	for k := range part {
		if culprit, ok := d.add(k); !ok {
			return verdict{basis: slices.Clone(d.basis), culprit: part[culprit]}
		}
	}
	// A connected Dynkin diagram is known by its size and its determinant.
	rank, family := len(d.nodes), E
	switch {
	case long >= 0 && rank == 1:
		family = TwiceA1
	case long >= 0:
		family = C
	case d.det == int64(rank)+1:
		family = A
	case d.det == 4:
		family = D
	}
	return verdict{Type: Type{family, rank}, det: d.det}
}
