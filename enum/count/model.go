package count

import "github.com/bidicat/bidicat/enum/scope"

// A model describes one sort of graph by the kinds of arrow that can stand at
// each site, a site being a pair of vertices or a single one. A graph is then a
// multiset of arrows, or, if simple, has at most one on each pair.
type model struct {
	signs  bool // the group changes signs as well as renaming vertices
	simple bool
	links  func(turn) cycles
	loops  func(negated bool) cycles
}

// A turn is what a group element has done to a pair of vertices when its
// powers first bring the pair back.
type turn struct {
	steps   int
	swapped bool
	negated [2]bool // at each end
}

// cycles is the cycle type of a permutation of the kinds of arrow at one site.
type cycles struct{ fixed, twos, fours int }

// twoKinds is the cycle type on two kinds, which are either exchanged or kept.
func twoKinds(exchanged bool) cycles {
	if exchanged {
		return cycles{twos: 1}
	}
	return cycles{fixed: 2}
}

// fixedLoops describes kinds of loop that no sign change affects.
func fixedLoops(kinds int) func(bool) cycles {
	return func(bool) cycles { return cycles{fixed: kinds} }
}

func oneIf(b bool) int {
	if b {
		return 1
	}
	return 0
}

// modelOf returns the graphs that pass f, leaving aside balance and vertices.
func modelOf(upTo scope.UpTo, f scope.Filter) model {
	directed := oneIf(f.AllowedLoops() == scope.AllLoops)
	bidirected := oneIf(f.AllowedLoops() != scope.NoLoops)
	switch upTo {
	case scope.Underlying:
		return model{simple: f.Simple, links: plainLinks, loops: fixedLoops(bidirected)}
	case scope.Signed:
		return model{signs: true, simple: f.Simple, links: signedLinks, loops: fixedLoops(directed + bidirected)}
	}
	loops := func(negated bool) cycles {
		c := twoKinds(negated) // two heads, or two tails
		return cycles{fixed: directed + bidirected*c.fixed, twos: bidirected * c.twos}
	}
	return model{signs: true, simple: f.Simple, links: bidirectedLinks, loops: loops}
}

func plainLinks(turn) cycles { return cycles{fixed: 1} }

// signedLinks permutes the two values of the product of a link's signs.
func signedLinks(t turn) cycles { return twoKinds(t.negated[0] != t.negated[1]) }

// bidirectedLinks permutes the four pairs (a, b) of signs.
func bidirectedLinks(t turn) cycles {
	switch {
	case t.swapped && t.negated[0] != t.negated[1]: // to (b, -a)
		return cycles{fours: 1}
	case t.swapped: // to (b, a)
		return cycles{fixed: 2, twos: 1}
	case t.negated[0] || t.negated[1]:
		return cycles{twos: 2}
	}
	return cycles{fixed: 4}
}

// balancedMultigraphs returns the multigraphs that carry a balanced graph which
// passes f. Its loops must be directed.
func balancedMultigraphs(f scope.Filter) model {
	return model{simple: f.Simple, links: plainLinks, loops: fixedLoops(oneIf(f.AllowedLoops() == scope.AllLoops))}
}

// quivers returns the graphs that pass f and have directed arrows only. With
// converse, each renaming of vertices also reverses every arrow, and Burnside's
// sum counts the quivers that are isomorphic to their converse.
func quivers(f scope.Filter, converse bool) model {
	md := balancedMultigraphs(f)
	md.links = func(t turn) cycles { return twoKinds(t.swapped != (converse && t.steps%2 == 1)) }
	return md
}
