package graph

import (
	"fmt"
	"slices"
)

// maxFamilyParameter keeps a mistyped parameter from exhausting memory.
const maxFamilyParameter = 1_000_000

// A returns the paper's graph A(r,c): a path of r arrows, and c arrows from
// its last vertex back to its first. Its form has type A_r and corank c.
func A(r, c int) (Graph, error) {
	if err := checkParameters("A(r,c) needs r >= 1 and c >= 0", r-1, c); err != nil {
		return Graph{}, err
	}
	return New(slices.Concat(path(r), repeat(c, r, Tail, 0, Head)))
}

// D returns the paper's graph D(r,c): a two-head arrow beside the first arrow
// of a path on r vertices, and c two-tail arrows beside the last. Its form has
// type D_r (A3 for r = 3) and corank c.
func D(r, c int) (Graph, error) {
	if err := checkParameters("D(r,c) needs r >= 3 and c >= 0", r-3, c); err != nil {
		return Graph{}, err
	}
	return New(slices.Concat(repeat(1, 0, Head, 1, Head), path(r-1), repeat(c, r-2, Tail, r-1, Tail)))
}

// C returns the paper's graph C(r,c1,c2): a two-head loop at the start of a
// path on r vertices, c1 two-tail arrows beside its last arrow and c2 two-tail
// loops at its end. Its form has type C_r and corank c1+c2.
func C(r, c1, c2 int) (Graph, error) {
	if err := checkParameters("C(r,c1,c2) needs r >= 2, c1 >= 0 and c2 >= 0", r-2, c1, c2); err != nil {
		return Graph{}, err
	}
	return New(slices.Concat(repeat(1, 0, Head, 0, Head), path(r-1),
		repeat(c1, r-2, Tail, r-1, Tail), repeat(c2, r-1, Tail, r-1, Tail)))
}

// L returns the paper's graph L(p,s,t): one vertex with p directed, s two-tail
// and t two-head loops.
func L(p, s, t int) (Graph, error) {
	if err := checkParameters("L(p,s,t) needs p, s, t >= 0 and at least one loop", p, s, t, max(p, s, t)-1); err != nil {
		return Graph{}, err
	}
	return New(slices.Concat(repeat(p, 0, Tail, 0, Head), repeat(s, 0, Tail, 0, Tail), repeat(t, 0, Head, 0, Head)))
}

// checkParameters takes each parameter less its least allowed value.
func checkParameters(rule string, excess ...int) error {
	if slices.Min(excess) < 0 || slices.Max(excess) > maxFamilyParameter {
		return fmt.Errorf("%s, none above %d", rule, maxFamilyParameter)
	}
	return nil
}

func path(arrows int) []Arrow {
	p := make([]Arrow, arrows)
	for i := range p {
		p[i] = Arrow{{i, Tail}, {i + 1, Head}}
	}
	return p
}

func repeat(times, u int, atU Sign, v int, atV Sign) []Arrow {
	return slices.Repeat([]Arrow{{{u, atU}, {v, atV}}}, times)
}
