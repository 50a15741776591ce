package count

// If C_m(x) counts the connected graphs on the vertices 1..m and T_m(x) all of
// them, then by the size k of the component of vertex 1,
//
//	T_m = Σ_{k=1..m} binomial(m-1, k-1) C_k T_{m-k}.
//
// This is solved for C in connected, and for T in unions.

import (
	"context"
	"math/big"

	"github.com/bidicat/bidicat/enum/scope"
)

// labelled is the method that counts graphs on the vertices 1..m.
type labelled struct{}

func binomial(n, k int) *big.Int { return new(big.Int).Binomial(int64(n), int64(k)) }

func (labelled) connected(ctx context.Context, md model, b bounds) (grid, error) {
	links, loops := md.links(turn{}).fixed, md.loops(false).fixed
	all, parts := make(grid, b.vertices+1), newGrid(b)
	for m := 1; m <= b.vertices; m++ {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		if pairs := m * (m - 1) / 2; md.simple {
			all[m] = binomialSeries(links, pairs, b.arrows)
		} else {
			all[m] = binomialSeries(0, pairs*links+m*loops, b.arrows)
		}
		parts[m].set(all[m])
		for k := 1; k < m; k++ {
			ways := binomial(m-1, k-1)
			parts[m].addProduct(ways.Neg(ways), parts[k], all[m-k])
		}
	}
	return parts, nil
}

func (labelled) unions(ctx context.Context, parts grid, vertices int) (grid, error) {
	all := newGrid(bounds{parts.bounds().arrows, vertices})
	all[0][0].SetInt64(1)
	for m := 1; m <= vertices; m++ {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		for k := 1; k <= m && k < len(parts); k++ {
			all[m].addProduct(binomial(m-1, k-1), parts[k], all[m-k])
		}
	}
	return all, nil
}

// balanced uses that each connected balanced graph comes from a quiver by one
// of the 2^m sign changes in exactly two ways.
func (l labelled) balanced(ctx context.Context, upTo scope.UpTo, f scope.Filter, b bounds) (grid, error) {
	md := quivers(f, false)
	if upTo == scope.Signed {
		md = balancedMultigraphs(f)
	}
	parts, err := l.connected(ctx, md, b)
	if err != nil {
		return nil, err
	}
	for m := 1; m <= b.vertices; m++ {
		for n := range parts[m] {
			parts[m][n].Lsh(&parts[m][n], uint(m-1))
		}
	}
	return parts, nil
}
