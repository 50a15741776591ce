package fields

import (
	"context"
	"encoding/json"
	"fmt"

	"github.com/bidicat/bidicat/canon"
	"github.com/bidicat/bidicat/form"
	"github.com/bidicat/bidicat/graph"
	"github.com/bidicat/bidicat/incidence"
)

// Description is a graph with its form and all its fields.
type Description struct {
	ID     string
	Graph  graph.Graph
	Form   form.Form
	values [numFields]Value
}

// Describe works out every field of any graph, with no catalog. It looks at ctx
// between one field and the next.
func Describe(ctx context.Context, g graph.Graph) (*Description, error) {
	var s Subject
	s.SetGraph(g)
	return s.Describe(ctx)
}

// Describe works out every field of the subject, which must not be a whole class.
func (s *Subject) Describe(ctx context.Context) (d *Description, err error) {
	d = &Description{Graph: s.Graph()}
	if d.ID, err = canon.ID(d.Graph); err != nil {
		return nil, err
	}
	d.Form = incidence.Form(d.Graph)
	for f := range numFields {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		if d.values[f], err = s.Get(f); err != nil {
			return nil, fmt.Errorf("%v: %w", f, err)
		}
	}
	return d, nil
}

// Value returns the value of a field.
func (d *Description) Value(f Field) Value { return d.values[f] }

// MarshalJSON writes an object with the keys id, graph, gram and the fields.
func (d *Description) MarshalJSON() ([]byte, error) {
	gram, err := json.Marshal(d.Form.Gram())
	if err != nil {
		return nil, err
	}
	// IDs and graphs are printable ASCII, for which %q writes JSON.
	b := fmt.Appendf(nil, `{"id":%q,"graph":%q,"gram":%s`, d.ID, d.Graph, gram)
	for f, v := range d.values {
		b = fmt.Appendf(b, `,"%v":%s`, Field(f), Field(f).Literal(v))
	}
	return append(b, '}'), nil
}
