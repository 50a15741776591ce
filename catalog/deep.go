package catalog

// Every stored value again, by a route that the build does not take.
//
//	value             the build                     here
//	rank, type        theorems, from the graph      package form, from the Gram matrix
//	sw                search for realisations       the closed formula
//	graphs            Burnside's lemma              listing the orientations
//	symmetries        stabilisers, layer by layer   package canon

import (
	"context"
	"fmt"
	"math/big"
	"math/bits"

	"github.com/bidicat/bidicat/canon"
	"github.com/bidicat/bidicat/enum/scope"
	"github.com/bidicat/bidicat/form"
	"github.com/bidicat/bidicat/graph"
	"github.com/bidicat/bidicat/incidence"
	"github.com/bidicat/bidicat/internal/gen"
)

// deepCheck remembers the last form, which the next class often shares.
type deepCheck struct {
	worker gen.Worker
	form   form.Form
	rank   int
	dynkin string
	sw     *big.Int
}

func (d *deepCheck) check(ctx context.Context, c *Class, filter scope.Filter) error {
	g := c.Graph()
	if reason := filter.Excludes(g); reason != "" {
		return c.mismatch("the filter excludes it: " + reason)
	}
	if q := incidence.Form(g); !q.Equal(d.form) {
		d.form, d.rank, d.dynkin, d.sw = q, q.Rank(), q.Dynkin(), incidence.SW(q)
	}
	if c.Rank != d.rank || c.Dynkin != d.dynkin {
		return c.mismatch(fmt.Sprintf("type %s and rank %d are stored, and the Gram matrix has %s and %d", c.Dynkin, c.Rank, d.dynkin, d.rank))
	}
	if !d.sw.IsUint64() || d.sw.Uint64() != c.SW {
		return c.mismatch(fmt.Sprintf("sw = %d is stored, and the formula gives %v", c.SW, d.sw))
	}
	if err := d.checkGraphs(ctx, c); err != nil {
		return err
	}
	return checkGroup(c, g)
}

func (d *deepCheck) checkGraphs(ctx context.Context, c *Class) error {
	if err := d.worker.Load(c.shape, c.record.code()); err != nil {
		return c.mismatch(err.Error())
	}
	var graphs uint64
	for batch := range d.worker.Graphs() {
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		graphs += uint64(bits.OnesCount64(batch.Lanes))
	}
	return c.checkCount(graphs)
}

func checkGroup(c *Class, g graph.Graph) error {
	labelled, err := canon.SignedGraph(g)
	if err != nil {
		return err
	}
	stored := groupSize{c.Vertices, c.record[colSymmetries], c.shape.SignSymmetries(c.record[colSigns])}.order()
	if found := labelled.Order(); found.Cmp(stored) != 0 {
		return c.mismatch(fmt.Sprintf("%v automorphisms are stored and %v are found", stored, found))
	}
	return nil
}
