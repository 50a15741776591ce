package canon

import "slices"

// refiner is the workspace of refinement. Between calls its lists are empty and
// its tables are zero.
type refiner struct {
	queue   []int32  // cells that wait to split others
	waiting []bool   // by cell: is it in the queue?
	sum     []uint64 // by node: its weights into the splitting cell
	reached []int32  // the nodes that were added to, some more than once
	moved   []int32  // by cell: how many nodes with a non-zero sum stand at its end
	hit     []int32  // the cells that have such nodes
}

func (r *refiner) resize(n int) {
	r.waiting, r.sum, r.moved = zeroed(r.waiting, n), zeroed(r.sum, n), zeroed(r.moved, n)
}

func (r *refiner) enqueue(c int32) {
	if !r.waiting[c] {
		r.waiting[c] = true
		r.queue = append(r.queue, c)
	}
}

// refine splits cells until any two nodes of a cell have the same sum of weights
// into every cell. It gives up, and reports false, once the record shows that
// the search has no use for this branch.
func (l *labeller) refine() bool {
	useful := true
	for head := 0; head < len(l.queue); head++ {
		c := l.queue[head]
		l.waiting[c] = false
		if useful && !l.discrete() {
			l.splitBy(c)
			useful = l.promising()
		}
	}
	l.queue = l.queue[:0]
	return useful
}

// splitBy splits every cell by the sums of weights into the given one, at the
// cost of the edges that leave it.
func (l *labeller) splitBy(splitter int32) {
	reached, hit := l.reached[:0], l.hit[:0]
	sum, cell, end := l.sum, l.cell, l.end
	for _, x := range l.nodes(splitter) {
		for _, e := range l.row(x) {
			if c := cell[e.to]; end[c]-c > 1 {
				if sum[e.to] == 0 {
					reached = append(reached, e.to)
				}
				sum[e.to] += e.weight
			}
		}
	}
	for _, y := range reached {
		c := cell[y]
		at := end[c] - l.moved[c] - 1
		if sum[y] == 0 || l.index[y] > at { // a sum can wrap round to 0, and y then be listed again
			continue
		}
		if l.moved[c] == 0 {
			hit = append(hit, c)
		}
		l.moved[c]++
		l.place(y, at)
	}
	if len(hit) > 1 {
		slices.Sort(hit)
	}
	for _, c := range hit {
		l.split(c)
	}
	for _, y := range reached {
		sum[y] = 0
	}
	l.reached, l.hit = reached[:0], hit[:0]
}

// split cuts c into pieces of equal sum, in increasing order.
func (l *labeller) split(c int32) {
	order, sum := l.order, l.sum
	end := l.end[c]
	from := end - l.moved[c]
	l.moved[c] = 0
	sortNodes(order[from:end], sum)
	for i := end - 1; i >= from; i-- {
		l.index[order[i]] = i
		if i > c && sum[order[i]] != sum[order[i-1]] {
			l.cut(c, i)
		}
	}
	if l.end[c] == end {
		return
	}
	largest := c
	for piece := c; piece < end; piece = l.end[piece] {
		l.record = append(l.record, uint64(piece)+1, sum[order[piece]])
		if l.cellSize(piece) > l.cellSize(largest) {
			largest = piece
		}
	}
	// Hopcroft's rule: if c has done its splitting, the sums into one piece
	// follow from those into the others.
	all := l.waiting[c]
	for piece := c; piece < end; piece = l.end[piece] {
		if all || piece != largest {
			l.enqueue(piece)
		}
	}
}
