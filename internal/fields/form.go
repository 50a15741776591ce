package fields

import (
	"math/big"
	"strings"

	"github.com/bidicat/bidicat/form"
	"github.com/bidicat/bidicat/graph"
	"github.com/bidicat/bidicat/incidence"
)

var (
	// maxCached bounds the memory of a cache, which starts afresh when it is full.
	maxCached = 1 << 15
	// maxListed is the most variables for which the roots are listed, far more
	// than a catalog has. The list takes up to n³ bytes.
	maxListed = 200
)

// classForm computes the fields of the level Gram. It sees the graph only to
// multiply out I·Iᵀ, so that these fields can test what was read off the graph.
//
// The costly ones are computed for the reduced matrix and cached under it, as
// many classes differ only in directed loops and repeated arrows.
type classForm struct {
	filled     bool
	full, core gram
	facts      *coreFacts // of core; nil until full is reduced

	key      []byte
	byCore   map[string]*coreFacts
	swByType map[string]Value
}

// coreFacts holds what is known so far of a reduced matrix.
type coreFacts struct {
	known       Set
	rank, roots int
	dynkin      string
}

func (c *classForm) reset() { c.filled, c.facts = false, nil }

func (c *classForm) fill(g graph.Graph) {
	c.full.fill(g)
	c.filled = true
}

func (c *classForm) get(f Field) (Value, error) {
	switch f {
	case FormConnected:
		return boolean(c.full.connected()), nil
	case Irreducible:
		return boolean(c.full.irreducible()), nil
	case Unit:
		return boolean(c.full.countDiagonal(1) == c.full.n), nil
	case Positive:
		positive, err := c.positive()
		return boolean(positive), err
	case Det:
		return c.det()
	case SWFormula:
		return c.swFormula()
	}
	if err := c.learn(f); err != nil {
		return Value{}, err
	}
	switch f {
	case GramRank:
		return integer(c.facts.rank), nil
	case Roots:
		return integer(c.facts.roots), nil
	}
	return Value{Text: strings.TrimPrefix(c.facts.dynkin+strings.Repeat("+0", c.full.countDiagonal(0)), "+")}, nil
}

// learn fills in GramRank, GramDynkin or Roots of the reduced matrix.
func (c *classForm) learn(f Field) error {
	if c.facts == nil {
		c.full.reduce(&c.core)
		c.facts = c.lookUp()
	}
	if c.facts.known.Has(f) || c.core.n == 0 {
		return nil
	}
	if f == Roots && c.core.n <= maxListed {
		c.facts.roots, c.facts.known = c.core.countRoots(), c.facts.known.With(f)
		return nil
	}
	q, err := c.core.form()
	if err != nil {
		return err
	}
	switch f {
	case GramRank:
		c.facts.rank = q.Rank()
	case GramDynkin:
		c.facts.dynkin = q.Dynkin()
	case Roots:
		c.facts.roots = rootsOfTypes(q.Types())
	}
	c.facts.known = c.facts.known.With(f)
	return nil
}

func (c *classForm) lookUp() *coreFacts {
	c.key = c.key[:0]
	for i := range c.core.n {
		for _, x := range c.core.row(i)[:i+1] {
			c.key = append(c.key, byte(x))
		}
	}
	facts, ok := c.byCore[string(c.key)]
	if !ok {
		if c.byCore == nil || len(c.byCore) >= maxCached {
			c.byCore = make(map[string]*coreFacts)
		}
		facts = new(coreFacts)
		c.byCore[string(c.key)] = facts
	}
	return facts
}

// rootsOfTypes gives the number of roots of a form that is too large to list them.
func rootsOfTypes(types []form.Type) (roots int) {
	for _, t := range types {
		switch t.Family {
		case form.A:
			roots += t.Rank * (t.Rank + 1)
		case form.C, form.D:
			roots += 2 * t.Rank * (t.Rank - 1)
		}
	}
	return roots
}

func (c *classForm) positive() (bool, error) {
	if c.full.reduce(&c.core); c.core.n < c.full.n { // a zero or repeated row
		return false, nil
	}
	err := c.learn(GramRank)
	return c.facts.rank == c.full.n, err
}

func (c *classForm) det() (Value, error) {
	if positive, err := c.positive(); !positive || err != nil {
		return Value{}, err
	}
	return c.ofWholeForm(form.Form.Det)
}

// swFormula evaluates the formula once for each type, which is all that it looks at.
func (c *classForm) swFormula() (Value, error) {
	dynkin, err := c.get(GramDynkin)
	sw, ok := c.swByType[dynkin.Text]
	if ok || err != nil {
		return sw, err
	}
	if sw, err = c.ofWholeForm(incidence.SW); err == nil {
		if c.swByType == nil {
			c.swByType = make(map[string]Value)
		}
		c.swByType[dynkin.Text] = sw
	}
	return sw, err
}

func (c *classForm) ofWholeForm(compute func(form.Form) *big.Int) (Value, error) {
	q, err := c.full.form()
	if err != nil {
		return Value{}, err
	}
	return bigInteger(compute(q)), nil
}
