package reduce

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/bidicat/bidicat/graph"
)

// Kind is a kind of step.
type Kind uint8

// The kinds of step, each with its spelling. The first three make up the
// G-transformations.
const (
	Reflection    Kind = iota + 1 // T3,4: the Gabrielov transformation e_J ↦ e_J - (q_IJ/q_I)·e_I
	SignInversion                 // T2: e_I ↦ -e_I
	Permutation                   // P1,3,2: the new variable k is the old variable Order[k]
	Shear                         // S+2,1 or S-2,1: e_J ↦ e_J - Sign·e_I
	Switching                     // O1,-3,2: of a graph only; vertex 2 becomes vertex 3, with its ends negated
)

// Step is one transformation of a form or a graph. It uses only the fields
// that its Kind names.
type Step struct {
	Kind     Kind
	I, J     int
	Sign     int // +1 or -1
	Order    []int
	Vertices graph.Switching
}

// String spells the step with the paper's letter, in a word that needs no
// quotes in a shell.
func (s Step) String() string {
	word := func(prefix string, numbers ...int) string {
		items := make([]string, len(numbers))
		for k, x := range numbers {
			items[k] = strconv.Itoa(x)
		}
		return prefix + strings.Join(items, ",")
	}
	var numbers []int
	switch s.Kind {
	case Reflection:
		return word("T", s.I+1, s.J+1)
	case SignInversion:
		return word("T", s.I+1)
	case Permutation:
		for _, i := range s.Order {
			numbers = append(numbers, i+1)
		}
		return word("P", numbers...)
	case Shear:
		if s.Sign < 0 {
			return word("S-", s.I+1, s.J+1)
		}
		return word("S+", s.I+1, s.J+1)
	case Switching:
		for _, e := range s.Vertices {
			numbers = append(numbers, int(e.Sign)*(e.Vertex+1))
		}
		return word("O", numbers...)
	}
	return fmt.Sprintf("unknown (%d)", s.Kind)
}

// ParseStep reads what [Step.String] writes.
func ParseStep(word string) (Step, error) {
	bad := fmt.Errorf("%.40q is no step: write T3,4 (Gabrielov), T2 (sign inversion), P1,3,2 (permutation), "+
		"S+2,1 or S-2,1 (shear) or O1,-3,2 (switching), counting from 1", word)
	prefix := word[:min(1, len(word))]
	if prefix == "S" {
		prefix = word[:min(2, len(word))]
	}
	var indices []int
	var ends graph.Switching
	for item := range strings.SplitSeq(word[len(prefix):], ",") {
		sign := graph.Tail
		if digits, negative := strings.CutPrefix(item, "-"); negative && prefix == "O" {
			item, sign = digits, graph.Head
		}
		number, err := strconv.ParseUint(item, 10, 31)
		if err != nil || number == 0 {
			return Step{}, bad
		}
		indices = append(indices, int(number)-1)
		ends = append(ends, graph.End{Vertex: int(number) - 1, Sign: sign})
	}
	switch {
	case prefix == "T" && len(indices) == 1:
		return Step{Kind: SignInversion, I: indices[0]}, nil
	case prefix == "T" && len(indices) == 2:
		return Step{Kind: Reflection, I: indices[0], J: indices[1]}, nil
	case prefix == "S+" && len(indices) == 2:
		return Step{Kind: Shear, I: indices[0], J: indices[1], Sign: 1}, nil
	case prefix == "S-" && len(indices) == 2:
		return Step{Kind: Shear, I: indices[0], J: indices[1], Sign: -1}, nil
	case prefix == "P":
		return Step{Kind: Permutation, Order: indices}, nil
	case prefix == "O":
		return Step{Kind: Switching, Vertices: ends}, nil
	}
	return Step{}, bad
}

// inverse returns the step that undoes a valid step on a form. A Gabrielov
// transformation is undone by that of the new form at the same place.
func (s Step) inverse() Step {
	s.Sign = -s.Sign
	if s.Kind == Permutation {
		back := make([]int, len(s.Order))
		for k, i := range s.Order {
			back[i] = k
		}
		s.Order = back
	}
	return s
}
