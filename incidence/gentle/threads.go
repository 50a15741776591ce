package gentle

import "slices"

// Thread is a maximal path in which every two successive arrows are a relation
// (a forbidden thread) or no two are (a permitted thread). A trivial thread has
// one vertex and no arrow. Each vertex of the quiver occurs exactly twice among
// the threads of each kind.
type Thread struct {
	Vertices []int // from first to last; one more than there are arrows
	Arrows   []int
}

// threads returns the threads of one kind, or else a cycle of that kind.
//
// They are ordered by first vertex. At most two start at a vertex, and those
// come in opposite orders for the two kinds. That gives the paper's bijection:
// the threads with one index start at one vertex, along different arrows.
func (b bound) threads(forbidden bool) (threads []Thread, cycle []int) {
	next := slices.Repeat([]int{-1}, len(b.Arrows))
	continues := make([]bool, len(b.Arrows))
	for a, arrow := range b.Arrows {
		for _, c := range b.out[arrow.Target] {
			if b.zero[[2]int{a, c}] == forbidden {
				next[a], continues[c] = c, true
			}
		}
	}
	used := make([]bool, len(b.Arrows))
	follow := func(v, a int) Thread {
		t := Thread{Vertices: []int{v}}
		for ; a >= 0 && !used[a]; a = next[a] {
			used[a] = true
			t.Arrows, t.Vertices = append(t.Arrows, a), append(t.Vertices, b.Arrows[a].Target)
		}
		return t
	}
	for v := range b.Vertices {
		var here []Thread
		for _, a := range b.out[v] {
			if !continues[a] {
				here = append(here, follow(v, a))
			}
		}
		for len(b.in[v])+len(here) < 2 { // each arrow into v is one of its two occurrences
			here = append(here, follow(v, -1))
		}
		if !forbidden {
			slices.Reverse(here)
		}
		threads = append(threads, here...)
	}
	if a := slices.Index(used, false); a >= 0 {
		return nil, follow(b.Arrows[a].Source, a).Arrows
	}
	return threads, nil
}

// pathMatrix counts the trivial paths and all other parts of the threads: a
// path of length l from i to j adds weight^l to row j, column i. A vertex occurs
// only twice, so no entry exceeds 4 in absolute value.
func pathMatrix(n int, threads []Thread, weight int64) [][]int64 {
	m := identity(n)
	for _, t := range threads {
		for s, i := range t.Vertices {
			term := weight
			for _, j := range t.Vertices[s+1:] {
				m[j][i] += term
				term *= weight
			}
		}
	}
	return m
}

func identity(n int) [][]int64 {
	m := make([][]int64, n)
	for i := range m {
		m[i] = make([]int64, n)
		m[i][i] = 1
	}
	return m
}
