package lookup

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/bidicat/bidicat/catalog"
	"github.com/bidicat/bidicat/graph"
	"github.com/bidicat/bidicat/incidence"
)

// Consult finds out which of the listed graphs a catalog holds. After an error
// the answer stays valid, as after [Answer.Unreadable].
func (a *Answer) Consult(c *catalog.Catalog) error {
	notes := make(map[string]string) // by ID: why the graph is absent, or "" if it is held
	for k := range a.Classes {
		if err := a.Classes[k].consult(c, notes); err != nil {
			a.Unreadable()
			return err
		}
	}
	a.CompleteFor = c.Info().Coverage()
	return nil
}

func (class *Class) consult(c *catalog.Catalog, notes map[string]string) (err error) {
	class.Note = ""
	absent := 0
	for k := range class.Components {
		part := &class.Components[k]
		if err := part.consult(c, notes); err != nil {
			return err
		}
		if part.Note != "" {
			absent++
			class.Note = fmt.Sprintf("the catalog lacks %d of its %d components", absent, len(class.Components))
		}
	}
	if len(class.Components) == 0 {
		var known bool
		if class.Note, known = notes[class.ID]; !known {
			class.Note, err = class.find(c)
			notes[class.ID] = class.Note
		}
	}
	class.InCatalog = new(class.Note == "")
	return err
}

// find returns why the catalog does not hold a connected graph, or "" if it
// does, and with the values that the form gives.
func (class *Class) find(c *catalog.Catalog) (string, error) {
	stored, err := c.Lookup(class.Graph)
	if absent, ok := errors.AsType[*catalog.AbsentError](err); ok {
		return absent.Reason, nil
	}
	if err != nil {
		return "", err
	}
	return "", compare(class.Graph, stored.Dynkin, stored.SW)
}

// compare sets the values that the catalog has for g against those of its form.
func compare(g graph.Graph, dynkin string, sw uint64) error {
	q := incidence.Form(g)
	if want := incidence.SW(q); dynkin != q.Dynkin() || want.Cmp(new(big.Int).SetUint64(sw)) != 0 {
		return fmt.Errorf("%w: it gives %v the type %s and sw = %d, where its form gives %s and %v",
			catalog.ErrMismatch, g, dynkin, sw, q.Dynkin(), want)
	}
	return nil
}
