package canon

// Peeling. Between two cells, call the weight that more than half of the pairs
// have the usual one (0 if there is none), and tie together every two nodes
// whose weight is unusual. The parts that result are independent: what joins two
// of them is known from the cells alone. So each can be labelled by itself, and
// equal ones can be exchanged. Twins are parts of one node.
//
// A part larger than all others stays in the search, where it profits from
// pruning. The rest have at most half of the nodes each, which bounds the depth
// of the recursion by a logarithm.

import (
	"cmp"
	"slices"
)

// peeler is the workspace of peeling.
type peeler struct {
	tied    forest
	tallies []tally // by cell; zero between uses
	met     []int32 // the cells with a tally
	dense   []int32 // those among them whose usual weight is not 0

	count   []int32 // by the node that stands for a part: its size, then its next free place
	members []int32 // the nodes to peel, part by part
	where   []int32 // by node: its place in members, or -1
	parts   []part
	inside  group     // the generators of all parts
	inner   *labeller // labels one part
}

// tally counts the edges from one cell to another.
type tally struct {
	edges, votes int64
	usual        uint64
}

type part struct {
	nodes    []int32 // a stretch of members
	from, to int     // its generators in inside
}

// peel gives a cell of its own to each node outside the largest part, in an
// order that is canonical up to automorphisms, and returns those nodes. On the
// way to the first leaf it adds these automorphisms to the group.
func (l *labeller) peel() []int32 {
	if l.discrete() {
		return nil
	}
	l.tied = zeroed(l.tied, len(l.order))
	l.tied.separate()
	l.tallies = zeroed(l.tallies, len(l.order))
	// Refinement has left a single node with one weight into each cell.
	for c := int32(0); c < l.size(); c = l.end[c] {
		if l.cellSize(c) > 1 {
			l.findUsualWeights(c)
			l.tieUnusual(c)
		}
	}
	l.collectParts()
	l.inside.reset()
	for i := range l.parts {
		l.labelPart(&l.parts[i])
	}
	slices.SortFunc(l.parts, l.compareParts)
	if !l.found {
		l.addPartSymmetries()
	}
	for _, p := range slices.Backward(l.parts) {
		for _, x := range slices.Backward(p.nodes) {
			l.isolate(x)
		}
	}
	return l.members
}

// findUsualWeights fills the tallies from c to itself and to later cells, by
// the majority vote of Boyer and Moore.
func (l *labeller) findUsualWeights(c int32) {
	l.met, l.dense = l.met[:0], l.dense[:0]
	for _, x := range l.nodes(c) {
		for _, e := range l.row(x) {
			d := l.cell[e.to]
			if d < c || l.cellSize(d) == 1 {
				continue
			}
			t := &l.tallies[d]
			if t.edges == 0 {
				l.met = append(l.met, d)
			}
			t.edges++
			switch {
			case t.votes == 0:
				t.usual, t.votes = e.weight, 1
			case t.usual == e.weight:
				t.votes++
			default:
				t.votes--
			}
		}
	}
	if slices.ContainsFunc(l.met, func(d int32) bool { return l.majority(c, d) }) {
		// The vote only names a candidate: count the edges that have its weight.
		for _, x := range l.nodes(c) {
			for _, e := range l.row(x) {
				if t := &l.tallies[l.cell[e.to]]; t.usual != 0 && t.usual != e.weight {
					t.edges--
				}
			}
		}
	}
	for _, d := range l.met {
		if l.majority(c, d) {
			l.dense = append(l.dense, d)
		} else {
			l.tallies[d] = tally{}
		}
	}
}

// majority reports whether the edges tallied are over half of all possible ones.
func (l *labeller) majority(c, d int32) bool {
	others := int64(l.cellSize(d))
	if c == d {
		others--
	}
	return 2*l.tallies[d].edges > int64(l.cellSize(c))*others
}

// tieUnusual ties the nodes of c, and clears the tallies.
func (l *labeller) tieUnusual(c int32) {
	weight := l.sum // zero before and after
	for _, x := range l.nodes(c) {
		for _, e := range l.row(x) {
			switch d := l.cell[e.to]; {
			case d < c || l.cellSize(d) == 1:
			case l.tallies[d].usual == 0:
				l.tied.join(x, e.to)
			default:
				weight[e.to] = e.weight
			}
		}
		// Missing edges are unusual here, and fewer than those that are there.
		for _, d := range l.dense {
			for _, y := range l.nodes(d) {
				if weight[y] != l.tallies[d].usual {
					l.tied.join(x, y)
				}
				weight[y] = 0
			}
		}
	}
	for _, d := range l.dense {
		l.tallies[d] = tally{}
	}
}

// collectParts lists the parts to peel, each with its nodes in the order of cells.
func (l *labeller) collectParts() {
	l.count = zeroed(l.count, len(l.order))
	var total, most int32
	stays := int32(-1)
	for x := range l.size() {
		if l.cellSize(l.cell[x]) == 1 {
			continue
		}
		root := l.tied.find(x)
		total++
		l.count[root]++
		if l.count[root] > most {
			stays, most = root, l.count[root]
		} else if l.count[root] == most {
			stays = -1
		}
	}
	if stays >= 0 {
		total -= most
		l.count[stays] = 0
	}
	l.parts, l.members = l.parts[:0], zeroed(l.members, int(total))
	if total == 0 {
		return
	}
	var next int32
	for root, size := range l.count {
		if size > 0 {
			l.parts = append(l.parts, part{nodes: l.members[next : next+size]})
			l.count[root] = next
			next += size
		}
	}
	l.where = zeroed(l.where, len(l.order))
	for _, x := range l.order {
		l.where[x] = -1
		if root := l.tied.find(x); root != stays && l.cellSize(l.cell[x]) > 1 {
			l.members[l.count[root]], l.where[x] = x, l.count[root]
			l.count[root]++
		}
	}
}

// labelPart puts the nodes of p in their canonical order.
func (l *labeller) labelPart(p *part) {
	if l.inDistinctCells(p.nodes) {
		return
	}
	if l.inner == nil {
		l.inner = new(labeller)
	}
	inner, base := l.inner, l.where[p.nodes[0]]
	inner.reset(0)
	for _, x := range p.nodes {
		for _, e := range l.row(x) {
			if y := l.where[e.to] - base; 0 <= y && int(y) < len(p.nodes) {
				inner.edges = append(inner.edges, edge{y, e.weight})
			}
		}
		inner.addNode(int64(l.cell[x]))
	}
	// Leaving out usual weights takes the same from every sum in a cell, so
	// there is nothing to refine.
	inner.begin()
	inner.search()

	if !l.found {
		l.group.factors = append(l.group.factors, inner.group.factors...)
		p.from = l.inside.generators()
		for k := range inner.group.generators() {
			for _, m := range inner.group.generator(k) {
				l.inside.move(p.nodes[m.from], p.nodes[m.to])
			}
			l.inside.endGenerator()
		}
		p.to = l.inside.generators()
	}
	for y, x := range p.nodes {
		l.where[x] = base + inner.best.index[y]
	}
	sortNodes(p.nodes, l.where)
}

func (l *labeller) inDistinctCells(nodes []int32) bool {
	for i, x := range nodes[1:] {
		if l.cell[x] == l.cell[nodes[i]] {
			return false
		}
	}
	return true
}

func (l *labeller) compareParts(a, b part) int {
	if c := cmp.Compare(len(a.nodes), len(b.nodes)); c != 0 {
		return c
	}
	for i, x := range a.nodes {
		if c := cmp.Compare(l.cell[x], l.cell[b.nodes[i]]); c != 0 {
			return c
		}
	}
	if len(a.nodes) == 1 {
		return 0
	}
	return l.compareMatrices(listing{a.nodes, l.where}, listing{b.nodes, l.where})
}

// addPartSymmetries adds a wreath product for each run of equal parts: the
// generators of the first, a swap and a rotation.
func (l *labeller) addPartSymmetries() {
	for rest := l.parts; len(rest) > 0; {
		run := 1
		for run < len(rest) && l.compareParts(rest[0], rest[run]) == 0 {
			run++
			l.group.multiply(int32(run))
		}
		for k := rest[0].from; k < rest[0].to; k++ {
			l.group.moves = append(l.group.moves, l.inside.generator(k)...)
			l.group.endGenerator()
		}
		if run > 1 {
			l.addRotation(rest[:2])
		}
		if run > 2 {
			l.addRotation(rest[:run])
		}
		rest = rest[run:]
	}
}

func (l *labeller) addRotation(parts []part) {
	for k, p := range parts {
		next := parts[(k+1)%len(parts)]
		for i, x := range p.nodes {
			l.group.move(x, next.nodes[i])
		}
	}
	l.group.endGenerator()
}

// digest sums up the rows of peeled nodes for the record, so that branches that
// peel different parts are told apart at once rather than at their leaves.
func (l *labeller) digest(peeled []int32) uint64 {
	var total uint64
	for _, x := range peeled {
		var row uint64
		for _, e := range l.row(x) {
			row += e.weight * mix(uint64(l.cell[e.to])+1)
		}
		total += row * mix(uint64(l.cell[x])+1)
	}
	return total
}
