package gentle

// Let the columns of I be the forbidden threads with alternating signs, and
// those of J the permitted threads. The paper shows CI = J and C + Cᵀ = JJᵀ. So
// the Coxeter matrix -C⁻¹Cᵀ is 1 - IJᵀ, and by Sylvester's determinant identity
// its characteristic polynomial is (x-1)^(n-m) times that of the m×m matrix
// 1 - JᵀI. That is a signed permutation, and a cycle of length l whose signs
// multiply to s contributes x^l - s. No large determinant is needed.

import (
	"errors"
	"math/big"
	"slices"

	"github.com/bidicat/bidicat/graph"
)

var errCoxeter = errors.New("internal error: the threads do not give a signed permutation")

func coxeterPolynomial(g graph.Graph, permitted []Thread) ([]*big.Int, error) {
	image, sign := make([]int, len(permitted)), make([]int64, len(permitted))
	for u, t := range permitted {
		row := make([]int64, len(permitted))
		row[u] = 1
		for _, i := range t.Vertices {
			for _, e := range g.Arrow(i) {
				row[e.Vertex] -= int64(e.Sign)
			}
		}
		var norm int64
		for v, entry := range row {
			if entry != 0 {
				image[u], sign[u], norm = v, entry, norm+entry*entry
			}
		}
		if norm != 1 {
			return nil, errCoxeter
		}
	}

	p := []*big.Int{big.NewInt(1)}
	seen := make([]bool, len(image))
	for first := range image {
		length, s, u := 0, int64(1), first
		for ; !seen[u]; u = image[u] {
			seen[u], length, s = true, length+1, s*sign[u]
		}
		if u != first {
			return nil, errCoxeter
		}
		if length > 0 {
			p = timesBinomial(p, length, s)
		}
	}
	for len(p) <= g.NumArrows() {
		p = timesBinomial(p, 1, 1)
	}
	if len(p) > g.NumArrows()+1 { // the quiver is a tree and m = n+1: divide by x-1
		for k := 1; k < len(p); k++ {
			p[k].Add(p[k], p[k-1])
		}
		if p[len(p)-1].Sign() != 0 {
			return nil, errCoxeter
		}
		p = p[:len(p)-1]
	}
	return p, nil
}

// timesBinomial multiplies by x^length - s. The leading coefficient comes first.
func timesBinomial(p []*big.Int, length int, s int64) []*big.Int {
	old := len(p)
	for range length {
		p = append(p, new(big.Int))
	}
	for k, c := range slices.Backward(p[:old]) {
		if s > 0 {
			p[k+length].Sub(p[k+length], c)
		} else {
			p[k+length].Add(p[k+length], c)
		}
	}
	return p
}
