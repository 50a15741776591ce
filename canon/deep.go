package canon

// A search of depth d needs an automorphism for each depth, and goes down to a
// leaf for each: d²/2 steps in all. For large groups, such as that of the form of
// a complete graph, it is much cheaper to find a few random automorphisms and
// make the others from them, by the random Schreier-Sims method.
//
// All this only supplies true automorphisms early. The search still finds any
// that are missing, so no result depends on luck.

import (
	"math/rand/v2"
	"slices"
)

// deepSearch is the depth from which this pays. Tests lower it.
var deepSearch = 8

const (
	samples       = 3       // random leaves to visit
	triesPerDepth = 16      // on average, to find a step that matches the first path
	quietSifts    = 8       // elements in a row that bring nothing new, before giving up
	minWordLength = 32      // generators to consider between two random elements
	maxChainSize  = 1 << 24 // depth times nodes: bounds the memory
)

// prepareDeepSearch adds generators that fix ever more of the first path. It is
// called at the root.
func (l *labeller) prepareDeepSearch() {
	if len(l.first.path)*len(l.order) > maxChainSize {
		return
	}
	r := rand.New(rand.NewPCG(0, 0))
	if len(l.guide) == 0 { // later passes know the whole group
		for range samples {
			l.sample(r)
		}
	}
	known := l.group.generators()
	if known == 0 {
		return
	}
	nodes := identity(len(l.order))
	element := slices.Clone(nodes)
	stabilisers := newChain(l.first.path, len(nodes))
	for quiet := 0; quiet < quietSifts; quiet++ {
		previous := slices.Clone(element)
		for k := range max(known, minWordLength) {
			if r.IntN(2) == 0 {
				continue
			}
			moves := l.group.generator(k % known)
			for _, m := range moves {
				element[m.from] = previous[m.to]
			}
			for _, m := range moves {
				previous[m.from] = element[m.from]
			}
		}
		if residue := stabilisers.sift(element); residue != nil {
			l.group.addMap(nodes, residue)
			quiet = -1
		}
	}
}

// sample walks at random to a leaf with the record of the first, and keeps the
// automorphism if that gives one.
func (l *labeller) sample(r *rand.Rand) {
	defer l.backTo(l.position())
	for tries := triesPerDepth * len(l.first.path); !l.discrete(); tries-- {
		if tries == 0 {
			return
		}
		here, candidates := l.position(), l.nodes(l.target())
		if !l.choose(candidates[r.IntN(len(candidates))]) || l.first.compareRecord(l.record) != 0 {
			l.backTo(here)
		}
	}
	if !slices.Equal(l.path, l.first.path) && l.compareLeaf(&l.first) == 0 {
		l.group.addMap(l.first.order, l.order)
	}
}

// chain has a link for each node of a path, with what is known of the orbit of
// that node under the stabiliser of those before it.
type chain []link

type link struct {
	base       int32
	generators [][]int32
	inverses   [][]int32
	back       []int32 // by node of the orbit: the inverse that leads towards base; else -1
}

func newChain(path []int32, nodes int) chain {
	c := make(chain, len(path))
	for i, x := range path {
		c[i] = link{base: x, back: slices.Repeat([]int32{-1}, nodes)}
	}
	return c
}

// sift divides p by known elements, to fix one node of the path after another.
// If that fails, what is left enlarges an orbit: sift adds it, and returns it.
func (c chain) sift(p []int32) []int32 {
	p = slices.Clone(p)
	for i := range c {
		for k := &c[i]; p[k.base] != k.base; {
			step := k.back[p[k.base]]
			if step < 0 {
				k.add(p)
				return p
			}
			inverse := k.inverses[step]
			for x, y := range p {
				p[x] = inverse[y]
			}
		}
	}
	return nil
}

// add finds the orbit afresh, breadth first, which keeps the ways back short.
func (k *link) add(p []int32) {
	inverse := make([]int32, len(p))
	for x, y := range p {
		inverse[y], k.back[x] = int32(x), -1
	}
	k.generators, k.inverses = append(k.generators, p), append(k.inverses, inverse)
	orbit := []int32{k.base}
	for i := 0; i < len(orbit); i++ {
		for step, g := range k.generators {
			if y := g[orbit[i]]; y != k.base && k.back[y] < 0 {
				k.back[y] = int32(step)
				orbit = append(orbit, y)
			}
		}
	}
}
