// Package lookup answers a query by form, for the command and for the web page:
// the form's invariants, its switching classes, and which of them a catalog
// holds. Only that last part comes from the catalog.
package lookup

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/bidicat/bidicat/canon"
	"github.com/bidicat/bidicat/form"
	"github.com/bidicat/bidicat/graph"
	"github.com/bidicat/bidicat/incidence"
)

// Answer is what is known about a form. Its JSON keys are those of query form.
type Answer struct {
	Gram        [][]int64 `json:"gram"`
	NonNegative bool      `json:"non_negative"`
	Dynkin      *string   `json:"dynkin"` // nil if there is none
	Rank        int       `json:"rank"`
	Corank      int       `json:"corank"`

	Connected    bool `json:"form_connected"`
	Irreducible  bool `json:"irreducible"`
	Unit         bool `json:"unit"`
	CoxRegular   bool `json:"cox_regular"`
	FullyRegular bool `json:"fully_regular"`
	Classic      bool `json:"classic"`

	SW        *big.Int `json:"sw"`
	Classes   []Class  `json:"classes"`
	Truncated bool     `json:"truncated"` // there are more classes than are listed
	// Reason says why SW is 0, and Witness is a vector of negative value, if any.
	Reason  string     `json:"reason,omitempty"`
	Witness []*big.Int `json:"witness,omitempty"`

	// CompleteFor is the coverage of the catalog, once one has been read.
	CompleteFor string `json:"complete_for,omitempty"`
}

// Class is a switching class, or a connected component of one.
type Class struct {
	// Graph has the variables as its arrows, in order; for a component, the
	// variables that Arrows lists, counting from 1.
	Graph  graph.Graph `json:"-"`
	Text   string      `json:"graph"`
	Arrows []int       `json:"arrows,omitempty"`
	ID     string      `json:"id"`
	// InCatalog is nil if there is a catalog that cannot be read. A disconnected
	// graph counts as held if each of its components is. Note says why it is not true.
	InCatalog *bool  `json:"in_catalog"`
	Note      string `json:"note,omitempty"`
	// Components is empty if the graph is connected.
	Components []Class `json:"components,omitempty"`
}

// maxListedArrows keeps an answer within about a gigabyte.
const maxListedArrows = 2_000_000

// Form answers for q as if there were no catalog; see [Answer.Consult]. It lists
// at most limit classes, or all if that is 0.
func Form(ctx context.Context, q form.Form, limit int) (*Answer, error) {
	a := &Answer{
		Gram: q.Gram(), NonNegative: true, Rank: q.Rank(), SW: incidence.SW(q), Classes: []Class{},
		Connected: q.Connected(), Irreducible: q.Irreducible(), Unit: q.Unit(),
		CoxRegular: q.CoxRegular(), FullyRegular: q.FullyRegular(), Classic: q.Classic(),
	}
	a.Corank = q.NumVariables() - a.Rank
	if dynkin := q.Dynkin(); dynkin != "" {
		a.Dynkin = &dynkin
	}
	listed := big.NewInt(int64(limit))
	if a.Truncated = limit > 0 && listed.Cmp(a.SW) < 0; !a.Truncated {
		listed = a.SW
	}
	if most := maxListedArrows / max(q.NumVariables(), 1); listed.Cmp(big.NewInt(int64(most))) > 0 {
		return nil, fmt.Errorf("at most %d classes of a form this size can be listed, and it has more: give a limit up to that", most)
	}

	ids := make(map[string]string) // components recur from class to class
	for g, err := range incidence.Classes(q) {
		if none, ok := errors.AsType[*incidence.NotIncidenceError](err); ok {
			a.Reason, a.Witness, a.NonNegative = none.Reason, none.Witness, none.Obstacle != incidence.Indefinite
			break
		}
		if err != nil {
			return nil, err
		}
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		class, err := newClass(g, ids)
		if err != nil {
			return nil, err
		}
		if a.Classes = append(a.Classes, class); a.Truncated && len(a.Classes) == limit {
			break
		}
	}
	// The formula knows only Dynkin types and the listing only coefficients.
	if listed.Cmp(big.NewInt(int64(len(a.Classes)))) != 0 {
		return nil, fmt.Errorf("internal error: sw is %v by formula, but %d classes were found", a.SW, len(a.Classes))
	}
	a.markAll(new(false), "there is no catalog")
	return a, nil
}

func newClass(g graph.Graph, ids map[string]string) (c Class, err error) {
	c = Class{Graph: g, Text: g.String()}
	if c.ID = ids[c.Text]; c.ID == "" {
		if c.ID, err = canon.ID(g); err != nil {
			return Class{}, err
		}
		ids[c.Text] = c.ID
	}
	if g.Connected() {
		return c, nil
	}
	for _, part := range g.Components() {
		component, err := newClass(part.Graph, ids)
		if err != nil {
			return Class{}, err
		}
		for _, i := range part.Arrows {
			component.Arrows = append(component.Arrows, i+1)
		}
		c.Components = append(c.Components, component)
	}
	return c, nil
}

// Unreadable records that there is a catalog, but that it cannot be read.
func (a *Answer) Unreadable() {
	a.CompleteFor = ""
	a.markAll(nil, "the catalog cannot be read")
}

func (a *Answer) markAll(held *bool, note string) {
	for k := range a.Classes {
		c := &a.Classes[k]
		c.InCatalog, c.Note = held, note
		for l := range c.Components {
			c.Components[l].InCatalog, c.Components[l].Note = held, note
		}
	}
}
