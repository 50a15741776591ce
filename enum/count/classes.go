package count

// A class of graphs is a multiset of connected ones. So if C_m(x) counts the
// connected classes on m vertices and T_m(x) all of them, the logarithmic
// derivative of the Euler product gives
//
//	m T_m = Σ_{k=1..m} D_k T_{m-k},  where  D_k(x) = Σ_{d|k} d C_d(x^(k/d)).
//
// This is solved for C in connected, and for T in unions.

import (
	"context"
	"math/big"

	"github.com/bidicat/bidicat/enum/scope"
)

// classes is the method that counts up to switching.
type classes struct{}

func (classes) connected(ctx context.Context, md model, b bounds) (grid, error) {
	all, err := burnside(ctx, md, b)
	if err != nil {
		return nil, err
	}
	parts, derivative := newGrid(b), newGrid(b)
	for m := 1; m <= b.vertices; m++ {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		derivative[m].addStretched(m, all[m], 1)
		for k := 1; k < m; k++ {
			derivative[m].addProduct(big.NewInt(-1), derivative[k], all[m-k])
		}
		parts[m].set(derivative[m])
		for d := 1; d < m; d++ {
			if m%d == 0 {
				parts[m].addStretched(-d, parts[d], m/d)
			}
		}
		parts[m].divide(big.NewInt(int64(m)))
	}
	return parts, nil
}

func (classes) unions(ctx context.Context, parts grid, vertices int) (grid, error) {
	b := bounds{parts.bounds().arrows, vertices}
	all, derivative := newGrid(b), newGrid(b)
	all[0][0].SetInt64(1)
	for m := 1; m <= vertices; m++ {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		for d := 1; d <= m && d < len(parts); d++ {
			if m%d == 0 {
				derivative[m].addStretched(d, parts[d], m/d)
			}
		}
		for k := 1; k <= m; k++ {
			all[m].addProduct(big.NewInt(1), derivative[k], all[m-k])
		}
		all[m].divide(big.NewInt(int64(m)))
	}
	return all, nil
}

// balanced uses that a connected balanced graph switches to a quiver, and that
// the only sign changes which leave that a quiver are 1 and -1. So the classes
// are the quivers, each taken together with its converse; as signed classes
// they are just the multigraphs.
func (c classes) balanced(ctx context.Context, upTo scope.UpTo, f scope.Filter, b bounds) (grid, error) {
	if upTo == scope.Signed {
		return c.connected(ctx, balancedMultigraphs(f), b)
	}
	all, err := c.connected(ctx, quivers(f, false), b)
	if err != nil {
		return nil, err
	}
	// A self-converse quiver is a multiset of pieces: connected self-converse
	// quivers, and pairs of another connected quiver and its converse.
	pieces, err := c.connected(ctx, quivers(f, true), b)
	if err != nil {
		return nil, err
	}
	pairs := newGrid(b)
	for m := 1; m <= b.vertices; m++ {
		selfConverse := pieces[m]
		if m%2 == 0 {
			selfConverse.addStretched(-1, pairs[m/2], 2)
		}
		pairs[m].set(all[m])
		pairs[m].subtract(selfConverse)
		pairs[m].divide(big.NewInt(2))
		all[m].subtract(pairs[m])
	}
	return all, nil
}
