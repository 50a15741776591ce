package count

// Burnside's lemma: the number of classes of graphs on m vertices is the mean,
// over the group, of the number of graphs that an element fixes.
//
// An element of the hyperoctahedral group is a product of cycles of vertices,
// each of which is negative or not by the product of its signs. If j cycles
// have length k and the same sign, they divide its share of the group by
// (2k)^j j!; without signs, by k^j j!. A fixed graph is constant on each orbit
// of arrows, so by number of arrows the fixed graphs have the generating function
// Π 1/(1-x^L), over orbits of length L. For simple graphs an orbit of L pairs
// with f fixed kinds gives 1 + f x^L instead.
//
// The cycle types form a tree, in which a child has one more cycle, no shorter
// than the others. A child's series is its parent's times the factors for the
// sites that meet the new cycle. Those are series in a high power of x for most
// nodes, and so are cheap to multiply by. One walk serves every m, and visits
// about 120,000 nodes for m up to 21.

import (
	"context"
	"math/big"
)

// cycle stands for count equal cycles of vertices.
type cycle struct {
	length   int
	negative bool
	count    int
}

// factor is 1/(1-x^step) if kinds is 0, and 1 + kinds x^step otherwise, to a power.
type factor struct{ step, kinds, power int }

type walk struct {
	model
	bounds
	cycles []cycle // the present cycle type, in order

	// These three are indexed by the number of vertices.
	fixed  grid      // the series of each type on the path from the root
	weight []big.Int // its share of the group, times weight[0]
	sum    grid      // of weight times series, over the types so far

	factors    []factor
	expansions map[factor]series // of factors with step 1
	scratch    big.Int
}

// burnside counts the classes of a model, disconnected graphs and isolated
// vertices included.
func burnside(ctx context.Context, md model, b bounds) (grid, error) {
	w := walk{
		model: md, bounds: b,
		fixed: newGrid(b), weight: make([]big.Int, b.vertices+1), sum: newGrid(b),
		expansions: map[factor]series{},
	}
	// The order of the largest group is a common denominator of all shares.
	order := w.weight[0].MulRange(1, int64(b.vertices))
	order.Lsh(order, uint(b.vertices*oneIf(md.signs)))
	w.fixed[0][0].SetInt64(1)
	if err := w.visit(ctx, 0); err != nil {
		return nil, err
	}
	for _, s := range w.sum {
		s.divide(order)
	}
	return w.sum, nil
}

// visit adds the present cycle type, on m vertices, and all below it to the sums.
func (w *walk) visit(ctx context.Context, m int) error {
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	w.sum[m].addMultiple(&w.weight[m], w.fixed[m], &w.scratch)

	path := w.cycles
	next := cycle{length: 1, count: 1}
	if len(path) > 0 {
		next = path[len(path)-1]
		next.count++
	}
	for ; m+next.length <= w.vertices; next = w.after(next) {
		w.cycles = path
		w.extend(m, next)
		if err := w.descend(ctx, m+next.length, next); err != nil {
			return err
		}
	}
	w.cycles = path
	return nil
}

// descend visits the type that has one more cycle, the c.count-th of its sort.
func (w *walk) descend(ctx context.Context, m int, c cycle) error {
	if c.count == 1 {
		w.cycles = append(w.cycles, c)
		return w.visit(ctx, m)
	}
	last := len(w.cycles) - 1
	w.cycles[last].count++
	err := w.visit(ctx, m)
	w.cycles[last].count--
	return err
}

// after returns the first cycle of the sort that follows c's.
func (w *walk) after(c cycle) cycle {
	if w.signs && !c.negative {
		return cycle{c.length, true, 1}
	}
	return cycle{c.length + 1, false, 1}
}

// extend works out the weight and the series of the present type, on m
// vertices, with the cycle c added.
func (w *walk) extend(m int, c cycle) {
	k := c.length
	w.weight[m+k].Quo(&w.weight[m], w.scratch.SetInt64(int64(k*c.count<<oneIf(w.signs))))

	w.factors = w.factors[:0]
	w.addSites(1, k, w.loops(c.negative))
	w.addPairs((k-1)/2, turn{steps: k, negated: [2]bool{c.negative, c.negative}})
	if k%2 == 0 { // opposite vertices: between them, the two ends go once round
		w.addPairs(1, turn{steps: k / 2, swapped: true, negated: [2]bool{c.negative, false}})
	}
	for _, old := range w.cycles {
		d := gcd(k, old.length)
		rounds, oldRounds := old.length/d, k/d
		negated := [2]bool{c.negative && rounds%2 == 1, old.negative && oldRounds%2 == 1}
		w.addPairs(d*old.count, turn{steps: k * rounds, negated: negated})
	}

	s := w.fixed[m+k]
	s.set(w.fixed[m])
	for _, f := range w.factors {
		s.multiply(w.expand(f), f.step, &w.scratch)
	}
}

func (w *walk) addPairs(orbits int, t turn) { w.addSites(orbits, t.steps, w.links(t)) }

// addSites notes the factors for some orbits of sites, all of one length.
func (w *walk) addSites(orbits, length int, c cycles) {
	if w.simple {
		w.addFactor(factor{length, c.fixed, orbits * oneIf(c.fixed > 0)})
		return
	}
	w.addFactor(factor{step: length, power: orbits * c.fixed})
	w.addFactor(factor{step: 2 * length, power: orbits * c.twos})
	w.addFactor(factor{step: 4 * length, power: orbits * c.fours})
}

func (w *walk) addFactor(f factor) {
	if f.power == 0 || f.step > w.arrows {
		return
	}
	for i, old := range w.factors {
		if old.step == f.step && old.kinds == f.kinds {
			w.factors[i].power += f.power
			return
		}
	}
	w.factors = append(w.factors, f)
}

// expand returns f as a series in x^step.
func (w *walk) expand(f factor) series {
	f.step = 1
	s, ok := w.expansions[f]
	if !ok {
		s = binomialSeries(f.kinds, f.power, w.arrows)
		w.expansions[f] = s
	}
	return s
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
